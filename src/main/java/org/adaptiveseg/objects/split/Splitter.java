package org.adaptiveseg.objects.split;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Raster;

/**
 * Splits a class into objects within one space, and then numbers them slice by slice, in the order
 * of their first voxels.
 */
public final class Splitter implements NumberedSlices, Closeable {
  /** A depth must be positive, to be told from a gap. */
  private static final float LEAST_DEPTH = 1e-6f;

  /**
   * A factor on a store's size that allows for the basins, and for heap fragmentation between large
   * arrays.
   */
  private static final double ALLOWANCE = 2.15;

  private final Slices space;
  private final ChosenClass chosen;
  private final SliceStore depths;
  private final SliceStore basinNumbers;
  private final int[] labels;
  private BackgroundRegions gaps;
  private Basins basins;
  private int[] numberOfBasin;

  /** Null if holes stay open. */
  private int[] enclosers;

  private int count;

  /** What does not fit into the budget of bytes goes to temporary files. */
  public Splitter(Slices space, ChosenClass chosen, long budget) throws IOException {
    this.space = space;
    this.chosen = chosen;
    double perStore = ALLOWANCE * SliceStore.bytes(space);
    depths = new SliceStore(space, perStore <= (double) budget);
    basinNumbers = new SliceStore(space, 2 * perStore <= (double) budget);
    labels = space.newNumbers();
  }

  /**
   * The first step. Returns the greatest distance from the background, in the finest steps; 0 with
   * a cue, for which the space must be a plane.
   */
  public double measureDepths(Raster image) throws IOException {
    gaps = new BackgroundRegions(space, chosen, image, depths);
    if (chosen.cue == null) return DistanceTransform.measure(space, gaps, depths);
    readDepths();
    return 0;
  }

  /** The second step, after which the slices can be numbered. */
  public void split(Settings settings) throws IOException {
    basins = new Basins(space);
    Watershed.run(space, depths, basinNumbers, basins);
    double readiness = settings.get(Keys.SPLIT);
    if (chosen.cue == null) NeckRule.merge(basins, space, readiness);
    else mergeByCue(chosen.cue.thresholds, readiness);
    numberOfBasin = new int[basins.last() + 1];
    enclosers = settings.get(Keys.FILL_HOLES) ? gaps.enclosers(depths, basinNumbers, basins) : null;
  }

  private void readDepths() throws IOException {
    double[] pixels = space.newPixels();
    for (int s = 0; s < space.count; s++) {
      int[] here = depths.get(s);
      chosen.cue.depths.read(0, space.patch(s), pixels);
      for (int x = 0, i = space.start(0); x < space.width; x++, i++) {
        if (here[i] == 0)
          here[i] = Float.floatToRawIntBits(Math.max(LEAST_DEPTH, (float) pixels[x]));
      }
      depths.put(s, here);
    }
  }

  private void mergeByCue(ObjectCue.Thresholds limits, double readiness) {
    double highestPass = readiness == 0 ? 0 : StrictMath.pow(limits.pass, 1 / readiness);
    basins.mergeBelow(
        0,
        (a, b, pass) -> {
          double lesser = Math.min(a.peak, b.peak);
          // A low peak joins the neighbour to which it has the highest pass.
          if (lesser < limits.peak) return -pass;
          return Math.min(highestPass - pass, readiness * (lesser - pass) - limits.prominence);
        });
  }

  @Override
  public int[] numbers(int slice) throws IOException {
    int[] here = basinNumbers.get(slice);
    if (enclosers != null) fill(here, slice);
    chosen.labels.readNumbers(space.patch(slice), labels);
    for (int row = 0; row < space.rows; row++) number(here, row);
    return here;
  }

  private void fill(int[] here, int slice) throws IOException {
    for (int[] run : gaps.enclosedRuns(depths, slice)) {
      int start = space.start(run[2]);
      if (enclosers[run[3]] > 0)
        Arrays.fill(here, start + run[0], start + run[1], enclosers[run[3]]);
    }
  }

  private void number(int[] here, int row) {
    int start = space.start(row);
    int shift = row * space.width - start;
    int limit = start + space.width;
    for (int i = start, end, endOfLabel = start; i < limit; i = end) {
      if (i == endOfLabel) endOfLabel = RunLengths.runEnd(labels, i + shift, limit + shift) - shift;
      end = RunLengths.runEnd(here, i, endOfLabel);
      int label = labels[i + shift];
      boolean counts = label == chosen.label || (enclosers != null && !chosen.kept.get(label));
      int number = here[i] == 0 ? (label == 0 ? UNKNOWN : 0) : counts ? numberOf(here[i]) : 0;
      if (number != here[i]) Arrays.fill(here, i, end, number);
    }
  }

  private int numberOf(int basin) {
    if (numberOfBasin[basin] > 0) return numberOfBasin[basin];
    if (chosen.cue != null && basins.peak(basin) < chosen.cue.thresholds.peak) return 0;
    int root = basins.objectOf(basin);
    if (numberOfBasin[root] == 0) numberOfBasin[root] = ++count;
    numberOfBasin[basin] = numberOfBasin[root];
    return numberOfBasin[root];
  }

  @Override
  public void close() throws IOException {
    try {
      depths.close();
    } finally {
      basinNumbers.close();
    }
  }
}
