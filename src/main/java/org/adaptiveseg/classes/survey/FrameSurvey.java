package org.adaptiveseg.classes.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Search;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.features.Projection;

/** What one pass over a frame shows: where its valid voxels and seeds are, and their range. */
public final class FrameSurvey {
  /** Enough voxels for each channel's median and deciles. */
  private static final int PROBES = 2048;

  /** A frame with more voxels is probed in only one group of bands out of {@link #SKIP}. */
  private static final long LARGE = 1 << 17;

  private static final int SKIP = 7;

  /** In a frame with more voxels, only the first band of each probed group is read. */
  private static final long HUGE = 1L << 30;

  public final int frame;

  /** The box around the valid voxels; null if there is none. */
  public Box extent;

  public final double[] least;
  final double[] greatest;

  /** For each channel, a voxel with its least and one with its greatest value. */
  public final Box[] extremes;

  /** For each label, some voxel that is marked with it, or null. */
  public final Box[] marked = new Box[Keys.MOST_LABELS + 1];

  /** Brings each channel's bulk to about 0 and 1, so that floats lose nothing of it. */
  public Projection levels;

  /** Whether the probes of every channel differ enough to give its scale. */
  private boolean hasBulk = true;

  /** For each band that was probed, a row per channel. */
  private List<double[][]> probes = new ArrayList<>();

  private FrameSurvey(int frame, int channels) {
    this.frame = frame;
    least = new double[channels];
    greatest = new double[channels];
    extremes = new Box[2 * channels];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
  }

  /** Reads every voxel. */
  public static FrameSurvey of(Scene scene, int frame, Workers workers) {
    return of(scene, frame, false, workers);
  }

  /** The labels that any of these frames marks. */
  public static BitSet marks(FrameSurvey[] surveys) {
    BitSet marks = new BitSet();
    for (FrameSurvey survey : surveys) marks.or(survey.marks());
    return marks;
  }

  /** Surveys of the frames that the seeds cover, whether or not they mark a pixel there. */
  public static FrameSurvey[] ofSeededFrames(Scene scene, Workers workers) {
    return IntStream.range(0, scene.layout.frames)
        .filter(scene::hasSeeds)
        .mapToObj(t -> of(scene, t, workers))
        .toArray(FrameSurvey[]::new);
  }

  /**
   * Reads only a sample of a large frame in which every voxel counts. The range may then be too
   * narrow, but a constant frame is still recognized.
   */
  public static FrameSurvey sampled(Scene scene, int frame, Workers workers) {
    boolean plain = scene.isWhole() && !scene.hasSeeds(frame);
    // One machine would take as long to read a huge frame as a cluster takes to solve it.
    boolean huge = scene.layout.box().voxels() > HUGE && !scene.hasMask() && !scene.hasSeeds(frame);
    if (!(plain || huge) || scene.layout.box().voxels() <= LARGE) return of(scene, frame, workers);
    FrameSurvey part = of(scene, frame, true, workers);
    part.extent = scene.layout.box();
    return part.hasBulk ? part : of(scene, frame, workers);
  }

  private static FrameSurvey of(Scene scene, int frame, boolean probedOnly, Workers workers) {
    Box box = scene.layout.box();
    int channels = scene.layout.channels;
    int skip = box.voxels() > LARGE ? SKIP : 1;
    int groups = Math.min(box.bands(), PROBES / 2);
    boolean sparse = probedOnly && box.voxels() > HUGE;
    int stride =
        (int)
            Math.min(
                Integer.MAX_VALUE,
                (sparse ? (long) groups * box.bandSize() : box.voxels()) / skip / PROBES | 1);
    FrameSurvey[] parts = new FrameSurvey[groups];
    workers.each(
        groups,
        box.voxels(),
        () -> {
          Scene.Pixels pixels = scene.pixels(box.bandSize());
          return group -> {
            FrameSurvey part = new FrameSurvey(frame, channels);
            long bands = box.bands();
            boolean probed = group % skip == 0;
            for (int band = (int) (bands * group / groups);
                band < bands * (group + 1) / groups && (probed || !probedOnly);
                band++) {
              Patch patch = box.band(band, frame);
              part.scan(scene, pixels, patch);
              if (probed) part.probe(pixels, patch.size(), stride);
              if (sparse) break;
            }
            parts[group] = part;
          };
        });
    FrameSurvey all = new FrameSurvey(frame, channels);
    for (FrameSurvey part : parts) all.absorb(part);
    all.levels = all.measureLevels();
    // Free the probes, as a long series keeps a survey per frame.
    all.probes = Collections.emptyList();
    return all;
  }

  private void scan(Scene scene, Scene.Pixels pixels, Patch patch) {
    Box found =
        pixels.read(patch)
            ? validPart(pixels.excluded, patch)
            : new Box(patch.x, patch.y, patch.z, patch.width, patch.height, 1);
    if (found == null) return;
    extent = extent == null ? found : extent.with(found);
    for (int c = 0; c < least.length; c++) scanRange(c, pixels.values[c], pixels.excluded, patch);
    if (scene.hasSeeds(frame)) scanSeeds(pixels, patch);
  }

  private void probe(Scene.Pixels pixels, int size, int stride) {
    int[] places = new int[size / stride + 1];
    int count = 0;
    for (long i = probes.isEmpty() ? 0 : stride; i < size; i += stride) {
      if (!pixels.excluded[(int) i]) places[count++] = (int) i;
    }
    double[][] rows = new double[least.length][count];
    for (int c = 0; c < rows.length; c++) {
      for (int i = 0; i < count; i++) rows[c][i] = pixels.values[c][places[i]];
    }
    if (count > 0) probes.add(rows);
  }

  private static Box validPart(boolean[] excluded, Patch patch) {
    Box found = null;
    for (int j = 0; j < patch.height; j++) {
      int first = 0;
      int last = patch.width - 1;
      while (first <= last && excluded[j * patch.width + first]) first++;
      while (last > first && excluded[j * patch.width + last]) last--;
      if (first > last) continue;
      Box row = new Box(patch.x + first, patch.y + j, patch.z, last - first + 1, 1, 1);
      found = found == null ? row : found.with(row);
    }
    return found;
  }

  private void scanRange(int c, double[] values, boolean[] excluded, Patch patch) {
    int size = patch.size();
    for (int i = 0; (i = Search.nextOutside(values, i, size, least[c], greatest[c])) < size; i++) {
      if (excluded[i]) continue;
      if (values[i] < least[c]) extremes[2 * c] = voxel(patch, i);
      if (values[i] > greatest[c]) extremes[2 * c + 1] = voxel(patch, i);
      least[c] = Math.min(least[c], values[i]);
      greatest[c] = Math.max(greatest[c], values[i]);
    }
  }

  private void scanSeeds(Scene.Pixels pixels, Patch patch) {
    for (int i = 0; i < patch.size(); i++) {
      double mark = pixels.marks[i];
      if (mark == 0 || Double.isNaN(mark) || pixels.excluded[i]) continue;
      if (mark != Math.rint(mark) || mark < 0 || mark > Keys.MOST_LABELS) {
        throw new Refusal(
            "The seeds hold the value "
                + mark
                + ". Mark each class with its number, from 1 to the number of labels, and leave the rest 0."
                + (mark == 255
                    ? " If 255 means to ignore a pixel, make it 0."
                    : mark > Keys.MOST_LABELS
                        ? " If each object has its own number, give the image as 'annotations'."
                        : ""));
      }
      if (marked[(int) mark] == null) marked[(int) mark] = voxel(patch, i);
    }
  }

  private static Box voxel(Patch patch, int index) {
    return new Box(patch.x + index % patch.width, patch.y + index / patch.width, patch.z, 1, 1, 1);
  }

  private void absorb(FrameSurvey part) {
    if (part.extent == null) return;
    extent = extent == null ? part.extent : extent.with(part.extent);
    for (int c = 0; c < least.length; c++) {
      if (part.least[c] < least[c]) extremes[2 * c] = part.extremes[2 * c];
      if (part.greatest[c] > greatest[c]) extremes[2 * c + 1] = part.extremes[2 * c + 1];
      least[c] = Math.min(least[c], part.least[c]);
      greatest[c] = Math.max(greatest[c], part.greatest[c]);
    }
    for (int label = 0; label < marked.length; label++) {
      if (marked[label] == null) marked[label] = part.marked[label];
    }
    probes.addAll(part.probes);
  }

  /** The first of these frames in which a pixel is marked, or else 0. */
  public static int firstMarked(FrameSurvey[] surveys) {
    return Arrays.stream(surveys)
        .filter(survey -> survey.highestMark() > 0)
        .mapToInt(survey -> survey.frame)
        .findFirst()
        .orElse(0);
  }

  /** Whether the frame has no two valid pixels that differ. */
  public boolean isBlank() {
    for (int c = 0; c < least.length; c++) {
      if (greatest[c] > least[c]) return false;
    }
    return true;
  }

  /** The labels that are seeded. */
  public BitSet marks() {
    BitSet marks = new BitSet();
    for (int label = 1; label < marked.length; label++) marks.set(label, marked[label] != null);
    return marks;
  }

  /** The highest seed number, or 0. */
  public int highestMark() {
    int label = marked.length - 1;
    while (label > 0 && marked[label] == null) label--;
    return label;
  }

  public double lowestValue() {
    return Arrays.stream(least).min().orElse(0);
  }

  private Projection measureLevels() {
    double[] origin = new double[least.length];
    double[] scale = new double[least.length];
    for (int c = 0; c < least.length; c++) {
      double[] values = probed(c);
      int count = values.length;
      origin[c] = count > 0 ? Quantiles.select(values, count / 2) : extent == null ? 0 : least[c];
      double bulk =
          count > 0
              ? Quantiles.select(values, count - 1 - count / 10)
                  - Quantiles.select(values, count / 10)
              : 0;
      hasBulk &= bulk > 0;
      scale[c] = inverse(bulk > 0 ? bulk : greatest[c] - least[c]);
    }
    return Projection.of(origin, scale);
  }

  private double[] probed(int channel) {
    int count = 0;
    for (double[][] rows : probes) count += rows[channel].length;
    double[] values = new double[count];
    for (double[][] rows : probes) {
      count -= rows[channel].length;
      System.arraycopy(rows[channel], 0, values, count, rows[channel].length);
    }
    return values;
  }

  /** Maps the range of all channels together to 0 to the given top. */
  public Projection range(double top) {
    double lowest = extent == null ? 0 : lowestValue();
    return Projection.uniform(
        least.length, lowest, top * inverse(Arrays.stream(greatest).max().orElse(0) - lowest));
  }

  private static double inverse(double width) {
    return width > 0 ? 1 / Math.max(1e-300, Math.min(width, 1e300)) : 1;
  }
}
