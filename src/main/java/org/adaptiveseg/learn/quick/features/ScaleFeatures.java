package org.adaptiveseg.learn.quick.features;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/**
 * What a block looks like around each voxel: values, slopes, curvatures and textures at sigmas of
 * 1, 2, 4 and, in a plane, 8 of the finest step. Each scale is kept on a grid as coarse as its
 * sigma. The mean of the channels gets all of these, and each single channel its values and the
 * strength of its texture.
 *
 * <p>Saved models rest on this list and its order, so a change needs a new format.
 */
public final class ScaleFeatures implements AutoCloseable {

  /**
   * In cells: the windows over which texture is pooled, on the second coarsest grid and on the
   * coarsest.
   */
  private static final double[] WINDOWS = {1.2, 1.5};

  /** With more channels than this, each gives only its blurs. */
  private static final int MOST_TEXTURED = 8;

  /** What a feature is about. The simplest that explain the seeds are preferred. */
  public enum Kind {
    /** The labels that are found without learning. */
    GUIDE,
    VALUE,
    CONTEXT
  }

  private static final class Feature {
    final PackedField field;
    final int layer;
    final int level;
    final Kind kind;

    Feature(PackedField field, int layer, int level, Kind kind) {
      this.field = field;
      this.layer = layer;
      this.level = level;
      this.kind = kind;
    }
  }

  public final Shape shape;
  private final int axes;
  private final int top;
  private final Workers workers;
  private final List<Feature> features = new ArrayList<>();

  /**
   * The channels are in the units of their {@code IntensityRange}; the guide has a membership per
   * label, and is kept.
   */
  public ScaleFeatures(PackedField channels, PackedField guide, boolean deep, Workers workers) {
    this.workers = workers;
    shape = channels.shape;
    axes = deep ? 3 : 2;
    top = top(deep);
    add(guide, 0, Kind.GUIDE);
    addPyramid(mean(channels, 0, channels.layers), Texture.FEATURES);
    for (int c = 0; channels.layers > 1 && c < channels.layers; c++)
      addPyramid(mean(channels, c, 1), channels.layers <= MOST_TEXTURED ? 1 : 0);
  }

  private static int top(boolean deep) {
    return deep ? 2 : 3;
  }

  /** The number of features. */
  public static int count(int channels, int labels, boolean deep) {
    int top = top(deep);
    int ofMean = 1 + (top + 1) * (1 + Derivatives.LOCAL) + top * WINDOWS.length * Texture.FEATURES;
    int ofChannel = top + 2 + (channels <= MOST_TEXTURED ? WINDOWS.length : 0);
    return labels + ofMean + (channels > 1 ? channels * ofChannel : 0);
  }

  /** What the features and their making take, at most. */
  public static double bytesPerVoxel(
      int channels, int labels, Shape shape, boolean deep, int hiddenUnits) {
    Shape probe = shape.resized(64, 64, deep ? 64 : 1);
    double pooled =
        new CoarseGrid(probe, 1 << (top(deep) - 1)).coarse.voxels() / (double) probe.voxels();
    return 4
        * (2.0 * labels
            + 8
            + 4 * channels
            + pooled
                * (Texture.FEATURES * top(deep)
                    + hiddenUnits
                    + 2 * Derivatives.terms(3)
                    + 2 * channels));
  }

  private PackedField mean(PackedField channels, int first, int count) {
    PackedField mean = new PackedField(shape, 1, workers);
    workers.eachRow(
        shape,
        () -> {
          float[] row = new float[shape.nx];
          float[] sum = new float[shape.nx];
          return (y, z) -> {
            Rows.fill(0, sum);
            for (int c = first; c < first + count; c++)
              Rows.add(1f / count, channels.read(c, y, z, row), sum);
            mean.write(0, y, z, sum);
          };
        });
    return mean;
  }

  private void add(PackedField field, int level, Kind kind) {
    for (int layer = 0; layer < field.layers; layer++)
      features.add(new Feature(field, layer, level, kind));
  }

  private void addPyramid(PackedField base, int textures) {
    boolean full = textures == Texture.FEATURES;
    add(base, 0, Kind.VALUE);
    PackedField sharp = base;
    for (int level = 0; level <= top; level++) {
      PackedField blurred = Blur.gaussian(sharp, 1 << level, workers);
      add(blurred, level, level < 2 ? Kind.VALUE : Kind.CONTEXT);
      if (full || (textures > 0 && level == 0)) addDerivatives(sharp, blurred, level, textures);
      PackedField coarser = level < top ? halved(sharp, level + 1) : null;
      if (sharp != base) sharp.close();
      sharp = coarser;
    }
  }

  private void addDerivatives(PackedField sharp, PackedField blurred, int level, int textures) {
    PackedField local =
        textures == Texture.FEATURES
            ? new PackedField(blurred.shape, Derivatives.LOCAL, workers)
            : null;
    PackedField terms =
        new CoarseGrid(blurred.shape, 1 << (top - 1))
            .average(
                Derivatives.terms(axes),
                () -> new Derivatives(sharp, blurred, 1 << level, axes, local),
                workers);
    if (local != null) add(local, level, Kind.CONTEXT);
    for (int window = 0; level < top && window < WINDOWS.length; window++) {
      int pooling = top - 1 + window;
      if (window > 0) {
        PackedField finer = terms;
        terms = new CoarseGrid(finer.shape, 1 << pooling).average(finer, workers);
        finer.close();
      }
      try (PackedField pooled = Blur.gaussian(terms, WINDOWS[window] * (1 << pooling), workers)) {
        add(Texture.of(pooled, axes, textures, workers), pooling, Kind.CONTEXT);
      }
    }
    terms.close();
  }

  /** The means of a level's cells, of which those at the edge are not full. */
  private PackedField halved(PackedField field, int level) {
    CoarseGrid grid = new CoarseGrid(field.shape, 1 << level);
    PackedField means = grid.average(field, workers);
    try (PackedField coverage = grid.coverage(null, workers)) {
      workers.eachRow(
          grid.coarse,
          () -> {
            float[] row = new float[grid.coarse.nx];
            float[] share = new float[row.length];
            return (y, z) -> {
              Rows.divide(means.read(0, y, z, row), coverage.read(0, y, z, share), row);
              means.write(0, y, z, row);
            };
          });
    }
    return means;
  }

  /** A feature's grid has cells of 2 to this power. */
  public int level(int index) {
    return features.get(index).level;
  }

  /** A row of a feature on its own grid. */
  public float[] readCoarse(int index, int y, int z, float[] out) {
    return features.get(index).field.read(features.get(index).layer, y, z, out);
  }

  public Kind[] kinds() {
    return features.stream().map(feature -> feature.kind).toArray(Kind[]::new);
  }

  /** Reads rows of features at full resolution. One reader serves one thread. */
  public final class Reader {
    private final CoarseGrid.Reader[] widened = new CoarseGrid.Reader[features.size()];

    public Reader() {
      for (int f = 0; f < widened.length; f++) {
        Feature feature = features.get(f);
        if (feature.level > 0)
          widened[f] =
              feature.layer > 0
                  ? widened[f - 1]
                  : new CoarseGrid(shape, 1 << feature.level).reader(feature.field);
      }
    }

    public float[] read(int index, int y, int z, float[] out) {
      Feature feature = features.get(index);
      return feature.level == 0
          ? feature.field.read(feature.layer, y, z, out)
          : widened[index].read(feature.layer, y, z, out);
    }
  }

  @Override
  public void close() {
    for (Feature feature : features) feature.field.close();
  }
}
