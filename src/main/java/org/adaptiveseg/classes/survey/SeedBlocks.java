package org.adaptiveseg.classes.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;

/**
 * The blocks of a frame that hold its seeds: all of a small frame, or some parts of a large one.
 */
public final class SeedBlocks {
  private static final long WHOLE = 3 << 19;
  private static final int[] SIDE = {256, 64};
  private static final int MOST = 24;

  private static final int MOST_FRAMES = 8;

  private SeedBlocks() {}

  /** A few of the frames with seeds, evenly spread, and any other frame that marks a new label. */
  public static List<FrameSurvey> frames(FrameSurvey[] surveys) {
    FrameSurvey[] seeded =
        Arrays.stream(surveys)
            .filter(survey -> survey.highestMark() > 0)
            .toArray(FrameSurvey[]::new);
    List<FrameSurvey> chosen = new ArrayList<>();
    BitSet marked = new BitSet();
    for (int i = 0; i < seeded.length; i++) {
      int known = marked.cardinality();
      marked.or(seeded[i].marks());
      if ((long) i * MOST_FRAMES % seeded.length < MOST_FRAMES || marked.cardinality() > known)
        chosen.add(seeded[i]);
    }
    return chosen;
  }

  /** The cores, which depend on the seeds alone and never on the memory. */
  public static List<Box> of(Scene scene, int frame, Box extent) {
    if (extent.voxels() <= WHOLE && (scene.deep || extent.nz == 1))
      return new ArrayList<>(Collections.singletonList(extent));
    int side = SIDE[scene.deep ? 1 : 0];
    int depth = scene.deep ? Math.max(1, CoarseGrid.voxelsPerEdge(side, scene.shape.hz) / 2) : 1;
    // For each part, by its place in z, y and x, the labels in it.
    Map<Long, BitSet> parts = new TreeMap<>();
    double[] marks = new double[extent.bandSize()];
    for (int band = 0; band < extent.bands(); band++) {
      Patch patch = extent.band(band, frame);
      scene.readSeeds(patch, marks);
      long row = ((long) ((patch.z - extent.z) / depth) << 20 | (patch.y - extent.y) / side) << 20;
      for (int i = 0; i < patch.size(); i++) {
        if (!(marks[i] >= 1 && marks[i] <= Keys.MOST_LABELS)
            || (i % side > 0 && marks[i] == marks[i - 1])) continue;
        parts
            .computeIfAbsent(row | i % patch.width / side, unused -> new BitSet())
            .set((int) marks[i]);
      }
    }
    List<Box> cores = new ArrayList<>();
    BitSet seen = new BitSet();
    long index = 0;
    for (Map.Entry<Long, BitSet> part : parts.entrySet()) {
      boolean due = index++ * MOST % parts.size() < MOST;
      int known = seen.cardinality();
      seen.or(part.getValue());
      if (!due && seen.cardinality() == known) continue;
      long place = part.getKey();
      cores.add(
          new Box(
                  extent.x + (int) (place & 0xfffff) * side,
                  extent.y + (int) (place >> 20 & 0xfffff) * side,
                  extent.z + (int) (place >> 40) * depth,
                  side,
                  side,
                  depth)
              .within(extent));
    }
    return cores;
  }
}
