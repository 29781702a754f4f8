package org.adaptiveseg.solver.features;

import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Orientation;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.admm.Domain;

/** Reads one frame of a scene in an orientation. All boxes are in the coordinates of that view. */
public final class FrameView {
  /** The box around the voxels that count. Nothing outside it is read. */
  public final Box extent;

  /** The whole frame, also beyond the extent. */
  public final Box frame;

  private final Scene scene;
  private final int time;
  private final Orientation orientation;

  /** The extent is in the image's coordinates. */
  public FrameView(Scene scene, int time, Box extent, Orientation orientation) {
    this.scene = scene;
    this.time = time;
    this.orientation = orientation;
    this.extent = orientation.toView(extent);
    frame = orientation.toView(scene.layout.box());
  }

  /** The numbers are each class's label, for the seeds; null leaves the seeds out. */
  public FeatureBlock read(Projection projection, Box box, int[] numbers, Workers workers) {
    FeatureBlock stored = projection.read(scene, time, orientation.toImage(box), numbers, workers);
    if (orientation.isAsStored()) return stored;
    try (FeatureBlock source = stored) {
      return turned(source, box, workers);
    }
  }

  private FeatureBlock turned(FeatureBlock source, Box box, Workers workers) {
    Domain domain = source.domain;
    Shape shape = orientation.toView(domain.shape);
    int[] indices = orientation.indices(domain.shape);
    float[] in = new float[indices.length];
    float[] out = new float[indices.length];
    PackedField features = new PackedField(shape, source.features.layers, workers);
    RowVolume valid = domain.valid == null ? null : RowVolume.zeros(shape, workers);
    byte[][] pins = domain.hasPins() ? new byte[shape.rows()][] : null;
    for (int z = 0; z < shape.nz; z++) {
      int from = orientation.mirrors(2) ? shape.nz - 1 - z : z;
      for (int f = 0; f < features.layers; f++) {
        ScalarLoops.lookUp(source.features.read(f, 0, from, in), 0, indices, 0, out.length, out);
        features.write(f, 0, z, out);
      }
      if (valid != null) {
        ScalarLoops.lookUp(domain.valid.read(0, from, in), 0, indices, 0, out.length, out);
        for (int y = 0; y < shape.ny; y++)
          System.arraycopy(out, y * shape.nx, valid.row(y, z), 0, shape.nx);
      }
      for (int y = 0; pins != null && y < shape.ny; y++)
        pins[z * shape.ny + y] = pinsAt(domain, from, indices, y * shape.nx, shape.nx);
    }
    return new FeatureBlock(box, new Domain(shape, valid, pins), features);
  }

  /** The pins at a run of the indices into one plane; null if there are none. */
  private static byte[] pinsAt(Domain domain, int z, int[] indices, int first, int count) {
    byte[] pins = null;
    for (int i = 0; i < count; i++) {
      byte[] row = domain.pins(indices[first + i] / domain.shape.nx, z);
      byte pin = row == null ? 0 : row[indices[first + i] % domain.shape.nx];
      if (pin == 0) continue;
      if (pins == null) pins = new byte[count];
      pins[i] = pin;
    }
    return pins;
  }
}
