package org.adaptiveseg.objects.edit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.adaptiveseg.classes.ClassSources;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.SolvedBlock;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.tiling.Block;

/**
 * Finds the outline of an object around a click, by solving for two classes: the click's values and
 * those of its surroundings.
 */
final class ClickedObject {
  /** In the finest steps: the click's values are averaged this far around it. */
  private static final int CLICK_RADIUS = 2;

  /** The click must differ from its surroundings by this many standard errors. */
  private static final double LEAST_ERRORS = 3;

  /** What is brighter than this, in the click's contrasts, counts no more. */
  private static final float HIGHEST = 1.5f;

  /** In voxels: how far the light of an object spills over its outline. */
  private static final int HALO = 3;

  private final NumberBox window;
  private final Shape shape;
  private final Workers workers;

  /** For each channel that is segmented. */
  private final double[][] values;

  /** The voxels that have a label and no object. */
  private final BitSet free;

  private ClickedObject(Scene scene, Frame frame, NumberBox window) {
    this.window = window;
    workers = frame.workers;
    Box box = window.box;
    shape = scene.shapeOf(box);
    free = window.voxelsOf(0);
    values = new double[scene.layout.channels][window.numbers.length];
    Scene.Pixels pixels = scene.pixels(box.bandSize());
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame.index);
      pixels.read(patch);
      int to = window.index(patch.x, patch.y, patch.z);
      for (int c = 0; c < values.length; c++)
        System.arraycopy(pixels.values[c], 0, values[c], to, patch.size());
      for (int i = 0; i < patch.size(); i++) {
        if (pixels.excluded[i]) free.clear(to + i);
      }
    }
  }

  /** The object's voxels in the window; none if nothing that fits into it stands out there. */
  static BitSet find(Scene scene, Frame frame, NumberBox window, int x, int y, int z) {
    ClickedObject found = new ClickedObject(scene, frame, window);
    int click = window.index(x, y, z);
    BitSet inside = new BitSet();
    Box near = new Box(x, y, z, 1, 1, 1).grown(CLICK_RADIUS, CLICK_RADIUS, 0).within(window.box);
    for (int row = near.y; row < near.y + near.ny; row++)
      inside.set(window.index(near.x, row, z), window.index(near.x, row, z) + near.nx);
    inside.and(found.free);
    // The second solve takes the values of the whole object, which the click's few pixels only
    // suggest.
    for (int round = 0; round < 2 && !inside.isEmpty(); round++)
      inside = found.withoutHalos(found.withHoles(found.solve(inside)), click);
    if (!inside.isEmpty() && !window.reachesSide(inside, scene.layout.box())) return inside;
    // Among packed objects, one that was missed has no background beside it: it is the gap between
    // them.
    BitSet gap = window.connected(found.free, click);
    return window.reachesSide(gap, scene.layout.box())
            || 2 * gap.cardinality() > window.numbers.length
        ? new BitSet()
        : gap;
  }

  private static double median(double[] all, BitSet voxels) {
    double[] some = voxels.stream().mapToDouble(at -> all[at]).toArray();
    return Quantiles.select(some, some.length / 2);
  }

  /** The free voxels that are more like the given ones than like the rest. */
  private BitSet solve(BitSet inside) {
    double[] likeness = new double[window.numbers.length];
    double contrast = 0;
    for (double[] channel : values) {
      double around = median(channel, free);
      double step = median(channel, inside) - around;
      free.stream().forEach(at -> likeness[at] += step * (channel[at] - around));
      contrast += step * step;
    }
    double noise = median(Arrays.stream(likeness).map(Math::abs).toArray(), free) / 0.6745;
    if (!(contrast > LEAST_ERRORS * noise / Math.sqrt(inside.cardinality()))) return new BitSet();
    PlaneCanvas image = new PlaneCanvas(new Layout(shape.nx, shape.ny, 1, shape.nz, 1), false);
    int plane = shape.nx * shape.ny;
    for (int i = 0; i < likeness.length; i++)
      ((float[]) image.plane(i / plane))[i % plane] =
          (float) Math.max(-HIGHEST, Math.min(HIGHEST, likeness[i] / contrast));
    BitSet second =
        secondClass(
            new Scene(
                image, new double[] {shape.hx, shape.hy, shape.hz}, new int[0], false, null, null));
    second.and(free);
    return second;
  }

  private BitSet secondClass(Scene scene) {
    Settings settings = Settings.DEFAULTS.with(Keys.VALUES, "0,1");
    Box all = scene.layout.box();
    BitSet second = new BitSet();
    try (SceneClasses classes =
            ClassSources.classesOf(null, scene, settings, workers, Monitor.NONE);
        BlockCosts costs = classes.costs(new Block(scene, 0, all, all, all), settings, workers)) {
      SolvedBlock solved = BlockSolver.solve(costs, settings, workers, Monitor.NONE);
      RowSource memberships = solved.memberships();
      float[][] rows = new float[2][shape.nx];
      for (int row = 0; costs.classes() == 2 && row < shape.rows(); row++) {
        memberships.read(row % shape.ny, row / shape.ny, rows);
        for (int x = 0; x < shape.nx; x++) second.set(row * shape.nx + x, rows[1][x] > rows[0][x]);
      }
      solved.release();
    }
    return second;
  }

  /** The part that is connected to the click, without the thin halos along other objects. */
  private BitSet withoutHalos(BitSet voxels, int click) {
    BitSet near = window.voxelsOf(0);
    near.flip(0, window.numbers.length);
    for (int step = 0; step < HALO; step++) near = window.grown(near);
    BitSet body = (BitSet) voxels.clone();
    if (!near.get(click)) body.andNot(near);
    body = window.connected(body, click);
    for (int step = 0; step < HALO; step++) {
      body = window.grown(body);
      body.and(voxels);
    }
    return body;
  }

  /** With the free voxels that they enclose. */
  private BitSet withHoles(BitSet voxels) {
    BitSet others = (BitSet) voxels.clone();
    others.flip(0, window.numbers.length);
    List<BitSet> parts = window.parts(others);
    BitSet filled = (BitSet) voxels.clone();
    parts.stream()
        .skip(1)
        .filter(part -> part.cardinality() < voxels.cardinality())
        .forEach(filled::or);
    filled.and(free);
    return filled;
  }
}
