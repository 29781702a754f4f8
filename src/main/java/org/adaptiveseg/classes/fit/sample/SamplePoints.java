package org.adaptiveseg.classes.fit.sample;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.solver.admm.Domain;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.light.SmoothGain;

/** Some voxels of a sample's patches. Their values come as a row per feature. */
public final class SamplePoints {
  /**
   * In pixels: the distance between the points of a pair. Blur and noise do not reach so far, and
   * the light hardly changes over it.
   */
  public static final int PAIR_DISTANCE = 20;

  /** An image with more bright spots than this has enough points on them without close-ups. */
  public static final int MOST_CLOSE_UPS = 8;

  /**
   * The usual numbers of points and of pairs. A class of one percent still gets more than a hundred
   * points.
   */
  private static final int USUAL = 1 << 14;

  private static final int PAIRS = 10000;

  /** All close-ups together get about half as many points as the rest. */
  private static final int PER_CLOSE_UP = USUAL / (2 * MOST_CLOSE_UPS);

  /** For each patch, where its points end. */
  private final int[] ends;

  /** Each point's column, and its row counted through all planes of its patch. */
  private int[] columns;

  private int[] rows;

  private int count;
  private boolean paired;

  /** Caches of what is derived from these points. */
  private final Map<Integer, SamplePoints> fewer = new HashMap<>();

  private final Map<Integer, int[]> indicesByOffset = new HashMap<>();
  private float[][] places;

  private SamplePoints(int patches, int capacity) {
    ends = new int[patches];
    columns = new int[capacity];
    rows = new int[capacity];
  }

  public int size() {
    return count;
  }

  private void add(int x, int row) {
    if (count == rows.length) {
      columns = Arrays.copyOf(columns, 2 * count + 1);
      rows = Arrays.copyOf(rows, 2 * count + 1);
    }
    columns[count] = x;
    rows[count++] = row;
  }

  /**
   * Valid voxels at random steps, so that a periodic pattern cannot alias with them. The last few
   * blocks are close-ups, which are sampled densely.
   */
  static SamplePoints spread(List<FeatureBlock> blocks, boolean all, int closeUps) {
    int wide = blocks.size() - closeUps;
    double valid = 0;
    for (FeatureBlock block : blocks.subList(0, wide)) valid += validVoxels(block.domain);
    int step = all ? 1 : (int) Math.max(1, valid / USUAL);
    Random random = new Random(0);
    SamplePoints points = new SamplePoints(blocks.size(), (int) (1.02 * valid / step));
    for (int patch = 0; patch < blocks.size(); patch++) {
      Domain domain = blocks.get(patch).domain;
      int own = patch < wide ? step : (int) Math.max(1, validVoxels(domain) / PER_CLOSE_UP);
      int x = 0;
      for (int row = 0; row < domain.shape.rows(); row++)
        x = points.walk(domain, row, x, own, random);
      points.ends[patch] = points.count;
    }
    return points;
  }

  private static double validVoxels(Domain domain) {
    if (domain.valid == null) return domain.shape.voxels();
    double valid = 0;
    for (int row = 0; row < domain.shape.rows(); row++) valid += Rows.sum(domain.valid.row(row, 0));
    return valid;
  }

  /**
   * Some of these points, each followed by a partner that lies the lag away, in x and y by turns.
   * These same points if there is no room for enough pairs.
   */
  SamplePoints paired(List<FeatureBlock> blocks, int lag) {
    SamplePoints anchors = picked(Math.min(PAIRS, count));
    SamplePoints pairs = new SamplePoints(ends.length, 2 * anchors.count);
    for (int patch = 0; patch < ends.length; patch++) {
      Domain domain = blocks.get(patch).domain;
      for (int i = anchors.first(patch); i < anchors.ends[patch]; i++)
        pairs.addPair(domain, anchors.columns[i], anchors.rows[i], lag * (i % 2), lag);
      pairs.ends[patch] = pairs.count;
    }
    pairs.paired = true;
    return pairs.count > Math.max(Quantiles.ENOUGH, anchors.count) ? pairs : this;
  }

  private void addPair(Domain domain, int x, int row, int dx, int lag) {
    int sign = isThere(domain, x, row, dx, lag - dx) ? 1 : -1;
    if (!isThere(domain, x, row, sign * dx, sign * (lag - dx))) return;
    add(x, row);
    add(x + sign * dx, row + sign * (lag - dx));
  }

  /** Whether points 2 i and 2 i + 1 are partners. */
  public boolean isPaired() {
    return paired;
  }

  private static boolean isThere(Domain domain, int x, int row, int dx, int dy) {
    int y = row % domain.shape.ny + dy;
    return x + dx >= 0
        && x + dx < domain.shape.nx
        && y >= 0
        && y < domain.shape.ny
        && (domain.valid == null || domain.valid.row(row + dy, 0)[x + dx] > 0);
  }

  /** A row per axis of the points' coordinates in their frame, given the patches' boxes. */
  float[][] places(List<Box> boxes, Box frame) {
    if (places == null) {
      places = new float[3][count];
      for (int patch = 0; patch < ends.length; patch++)
        place(patch, boxes.get(patch), frame, places);
    }
    return places;
  }

  private void place(int patch, Box box, Box frame, float[][] out) {
    for (int i = first(patch); i < ends[patch]; i++) {
      out[0][i] = SmoothGain.coordinate(box.x + columns[i], frame.nx);
      out[1][i] = SmoothGain.coordinate(box.y + rows[i] % box.ny, frame.ny);
      out[2][i] = SmoothGain.coordinate(box.z + rows[i] / box.ny, frame.nz);
    }
  }

  /** Samples a field at the points of one patch that lie in a range of its planes. */
  public void sample(
      int patch, int ny, int fromPlane, int toPlane, CoarseGrid.Sampler field, float[] out) {
    for (int i = first(patch); i < ends[patch]; i++) {
      if (rows[i] >= fromPlane * ny && rows[i] < toPlane * ny)
        out[i] = field.at(columns[i], rows[i] % ny, rows[i] / ny);
    }
  }

  /** Adds a row's points, and returns the column at which the next row's start. */
  private int walk(Domain domain, int row, int from, int step, Random random) {
    int x = from;
    for (; x < domain.shape.nx; x += 1 + random.nextInt(2 * step - 1)) {
      if (domain.valid == null || domain.valid.row(row, 0)[x] > 0) add(x, row);
    }
    return x - domain.shape.nx;
  }

  /** Pinned voxels: all of a short stroke, and ever fewer of a large area. */
  static SamplePoints marked(List<FeatureBlock> blocks) {
    SamplePoints points = new SamplePoints(blocks.size(), 0);
    int[] seen = new int[Keys.MOST_LABELS + 1];
    for (int patch = 0; patch < blocks.size(); patch++) {
      Domain domain = blocks.get(patch).domain;
      for (int row = 0; domain.hasPins() && row < domain.shape.rows(); row++) {
        byte[] pins = domain.pins(row, 0);
        for (int x = 0; pins != null && x < pins.length; x++) {
          int number = seen[pins[x]]++;
          if (pins[x] > 0 && number % (1 + number / PointStatistics.FEW) == 0) points.add(x, row);
        }
      }
      points.ends[patch] = points.count;
    }
    return points;
  }

  /** At most {@code most} of the points, evenly spread. */
  SamplePoints thinned(int most) {
    if (!fewer.containsKey(most)) fewer.put(most, picked(Math.min(most, count)));
    return fewer.get(most);
  }

  private SamplePoints picked(int kept) {
    SamplePoints few = new SamplePoints(ends.length, kept);
    for (int patch = 0; patch < ends.length; patch++) {
      while ((long) few.count * count < (long) ends[patch] * kept) {
        int i = (int) ((long) few.count * count / kept);
        few.add(columns[i], rows[i]);
      }
      few.ends[patch] = few.count;
    }
    return few;
  }

  /** The seed number of each point. */
  public int[] marks(List<FeatureBlock> blocks) {
    int[] marks = new int[count];
    for (int patch = 0; patch < ends.length; patch++) {
      for (int i = first(patch); i < ends[patch]; i++)
        marks[i] = blocks.get(patch).domain.pins(rows[i], 0)[columns[i]];
    }
    return marks;
  }

  private int first(int patch) {
    return patch == 0 ? 0 : ends[patch - 1];
  }

  /** The values at an offset to the right and down; NaN where that voxel is not there. */
  float[][] atOffset(List<FeatureBlock> blocks, int dx, int dy, float[][] out) {
    int[] indices = indices(blocks, dx, dy);
    for (int patch = 0; patch < ends.length; patch++) {
      for (int f = 0; f < out.length; f++)
        blocks.get(patch).features.gather(f, indices, first(patch), ends[patch], out[f]);
    }
    return out;
  }

  private int[] indices(List<FeatureBlock> blocks, int dx, int dy) {
    int offset = (dy << Short.SIZE) + dx;
    int[] indices = indicesByOffset.get(offset);
    if (indices != null) return indices;
    indices = new int[count];
    for (int patch = 0; patch < ends.length; patch++)
      locate(blocks.get(patch).domain, dx, dy, first(patch), ends[patch], indices);
    // Not cached when every voxel is a point, which would take too much memory.
    if (count <= 2 * USUAL) indicesByOffset.put(offset, indices);
    return indices;
  }

  private void locate(Domain domain, int dx, int dy, int first, int end, int[] indices) {
    int nx = domain.shape.nx;
    // A whole plane needs no division, and no look at the mask.
    boolean plain = domain.valid == null && domain.shape.nz == 1;
    for (int i = first; i < end; i++) {
      int x = columns[i] + dx;
      int row = rows[i] + dy;
      boolean there =
          plain
              ? x >= 0 && x < nx && row >= 0 && row < domain.shape.ny
              : isThere(domain, columns[i], rows[i], dx, dy);
      indices[i] = there ? row * nx + x : -1;
    }
  }
}
