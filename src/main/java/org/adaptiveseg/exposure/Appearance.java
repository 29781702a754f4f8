package org.adaptiveseg.exposure;

import java.util.Arrays;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.raster.Scene;

/**
 * What the things in a reference image look like, but not how much there is of each. It tells a
 * change of exposure from a change of the specimen: only the former moves everything in the image
 * by one gain and offset, its noise included.
 */
public final class Appearance {
  private static final String KEY = "appearance of channel ";

  /** Fewer cells cannot show an exposure. */
  private static final int FEWEST_CELLS = 32;

  /** In nats per cell: by how much a change must explain an image better, to be believed. */
  private static final double EVIDENCE = 0.6;

  /** The share of the cells that a change of exposure must explain. */
  private static final double NEARLY_ALL = 0.85;

  /** Wider gains are not tried: for an exposure, and for a specimen, whose contrast says less. */
  private static final double WIDEST_GAIN = 20;

  private static final double WIDEST_SPECIMEN_GAIN = 4;

  /** From one frame to the next, a frame of one kind changes by no more than this factor. */
  private static final double WIDEST_FRAME_GAIN = 1.5;

  /** What {@link #compare} found. */
  public enum Verdict {
    UNCHANGED,
    OTHER_EXPOSURE,
    /** The image differs, and either the exposure or the specimen may be the cause. */
    UNCLEAR
  }

  /** A verdict, with the exposure that the image has if that is {@link Verdict#OTHER_EXPOSURE}. */
  public static final class Comparison {
    public final Verdict verdict;
    public final Exposure exposure;

    private Comparison(Verdict verdict, Exposure exposure) {
      this.verdict = verdict;
      this.exposure = exposure;
    }
  }

  private final CellSample[] samples;

  /** Found when first needed, as most runs neither save nor apply a model. */
  private ChannelAppearance[] channels;

  private Appearance(CellSample[] samples, ChannelAppearance[] channels) {
    this.samples = samples;
    this.channels = channels;
  }

  /** Null if the frame is too small. */
  public static Appearance of(Scene scene, int frame) {
    CellSample[] samples = CellSample.of(scene, frame);
    return samples[0].size() < FEWEST_CELLS ? null : new Appearance(samples, null);
  }

  private synchronized ChannelAppearance[] channels() {
    if (channels == null)
      channels =
          Arrays.stream(samples).map(ChannelAppearance::of).toArray(ChannelAppearance[]::new);
    return channels;
  }

  public void write(ModelEntries entries) {
    for (int c = 0; c < channels().length; c++)
      entries.putExact(KEY + (c + 1), channels()[c].toNumbers(1, 0));
  }

  /** Null if the model has none, as those of formats 1 and 2. */
  public static Appearance read(ModelEntries entries, int count) {
    if (!entries.has(KEY + 1)) return null;
    ChannelAppearance[] channels = new ChannelAppearance[count];
    for (int c = 0; c < count; c++) {
      String key = KEY + (c + 1);
      channels[c] = new ChannelAppearance(entries.numbers(key, entries.count(key)));
      if (!channels[c].isValid()) throw ModelEntries.wrong(key);
    }
    return new Appearance(null, channels);
  }

  public Appearance under(Exposure exposure) {
    ChannelAppearance[] moved = new ChannelAppearance[channels().length];
    Arrays.setAll(
        moved,
        c ->
            new ChannelAppearance(channels()[c].toNumbers(exposure.gains[c], exposure.offsets[c])));
    return new Appearance(null, moved);
  }

  /** Compares the first frame of another image with the reference. */
  public Comparison compare(Scene scene) {
    CellSample[] cells = CellSample.of(scene, 0);
    Exposure exposure = Exposure.unchanged(cells.length);
    Verdict verdict = Verdict.UNCHANGED;
    for (int c = 0; c < cells.length && cells[c].size() >= FEWEST_CELLS; c++) {
      ExposureSearch search = new ExposureSearch(channels()[c], cells[c], ExposureSearch.CAMERA);
      ChannelAppearance.Fit unchanged = search.unchanged();
      ChannelAppearance.Fit best = search.best(WIDEST_GAIN);
      if (isEvident(best, unchanged, EVIDENCE)) {
        verdict = Verdict.OTHER_EXPOSURE;
        exposure.gains[c] = best.gain;
        exposure.offsets[c] = best.offset;
      } else if (unchanged.explained < 0.5
          || isEvident(
              new ExposureSearch(channels()[c], cells[c], ExposureSearch.SPECIMEN)
                  .best(WIDEST_SPECIMEN_GAIN),
              unchanged,
              EVIDENCE)) {
        return new Comparison(Verdict.UNCLEAR, Exposure.unchanged(cells.length));
      }
    }
    return new Comparison(verdict, exposure);
  }

  private static boolean isEvident(
      ChannelAppearance.Fit changed, ChannelAppearance.Fit unchanged, double evidence) {
    return unchanged.cost - changed.cost > evidence
        && changed.explained > NEARLY_ALL
        && changed.showsDifferentKinds()
        && changed.movesAllValuesOneWay();
  }

  /**
   * The exposure of each frame of a series, relative to the frame that has this appearance.
   * Bleaching is expected here, so less evidence is enough, and a frame of one kind follows a small
   * gain.
   */
  public Exposure[] ofFrames(Scene scene, int reference) {
    Exposure[] exposures = new Exposure[scene.layout.frames];
    exposures[reference] = Exposure.unchanged(scene.layout.channels);
    for (int step = 1; step < exposures.length; step++) {
      int t = step <= reference ? reference - step : step;
      Exposure last = exposures[t < reference ? t + 1 : t - 1];
      exposures[t] = last.then(under(last).changeTo(CellSample.of(scene, t)));
    }
    return exposures;
  }

  private Exposure changeTo(CellSample[] cells) {
    Exposure change = Exposure.unchanged(cells.length);
    for (int c = 0; c < cells.length && cells[c].size() >= FEWEST_CELLS; c++) {
      ExposureSearch search = new ExposureSearch(channels()[c], cells[c], ExposureSearch.SPECIMEN);
      ChannelAppearance.Fit nearest = search.nearestGain(WIDEST_FRAME_GAIN);
      ChannelAppearance.Fit best = search.best(WIDEST_SPECIMEN_GAIN);
      ChannelAppearance.Fit fit = isEvident(best, nearest, EVIDENCE / 2) ? best : nearest;
      change.gains[c] = fit.gain;
      change.offsets[c] = fit.offset;
    }
    return change;
  }
}
