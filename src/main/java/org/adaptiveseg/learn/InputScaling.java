package org.adaptiveseg.learn;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.classes.exposure.ModelExposure;
import org.adaptiveseg.classes.fit.measure.FitWarnings;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.classes.parametric.ParameterEntries;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;

/**
 * How an image's values become a learner's input: by one standard for all images, or by each
 * image's own range. Immutable.
 */
public final class InputScaling {
  private static final String CENTRES = "network input centres";
  private static final String RANGES = "network input ranges";
  private static final String NOISE = "network input noise";
  private static final String SHARES = "network input shares";

  /**
   * An image is unlike the standard if its noise differs by this factor, or its median by this many
   * ranges.
   */
  private static final double UNLIKE = 2.5;

  /** An image that is this many times as noisy as the taught ones is taken for empty. */
  private static final double NOISIEST = 3;

  /**
   * If each image is scaled by its own range, this holds the least range, and the most noise at
   * that range. So an empty field is not stretched.
   */
  public final IntensityRange standard;

  /**
   * The classes fitted to a training image, used to detect a change of exposure. Null if there are
   * none.
   */
  private final ClassParameters guide;

  /**
   * Null for one standard. Else, for each channel, the share of an image's values that lie below
   * its centre.
   */
  private final double[] shares;

  private InputScaling(IntensityRange standard, ClassParameters guide, double[] shares) {
    this.standard = standard;
    this.guide = guide;
    this.shares = shares;
  }

  /** The guide may be null. */
  public static InputScaling byStandard(IntensityRange standard, ClassParameters guide) {
    return new InputScaling(standard, guide, null);
  }

  /** For images like those that have these ranges. */
  public static InputScaling byImage(List<IntensityRange> ranges, double[] shares) {
    double[] least = new double[shares.length];
    double[] noise = new double[shares.length];
    for (int c = 0; c < shares.length; c++) {
      int channel = c;
      least[c] = ranges.stream().mapToDouble(one -> one.ranges()[channel]).min().getAsDouble() / 2;
      noise[c] =
          least[c]
              * ranges.stream()
                  .mapToDouble(one -> one.noise()[channel] / one.ranges()[channel])
                  .max()
                  .getAsDouble();
    }
    return new InputScaling(
        new IntensityRange(ranges.get(0).medians(), least, noise), null, shares);
  }

  public boolean isByImage() {
    return shares != null;
  }

  /**
   * The range of each frame of an image. Adds to the notes and warnings of its classes, unless
   * those are null.
   */
  public FrameRanges rangesOf(
      Scene scene, Settings settings, SceneClasses classes, Workers workers) {
    ModelExposure exposure =
        guide == null ? null : new ModelExposure(guide, true, scene, settings, workers);
    IntensityRange range =
        isByImage()
            ? limited(
                IntensityRange.of(scene, 0, shares),
                c -> standard.ranges()[c],
                standard::perNoise,
                classes == null ? new Messages() : classes.messages)
            : exposure == null ? standard : standard.under(exposure.exposure);
    if (classes != null && exposure != null) exposure.report(classes);
    if (classes != null
        && classes.messages.warnings().isEmpty()
        && !isByImage()
        && isUnlike(IntensityRange.of(scene, 0), range))
      classes.messages.warn(
          Message.Kind.MODEL,
          "The image is much brighter, darker or noisier than those that taught the model. Annotate some of it, and go on teaching the model.");
    boolean mayBleach = scene.layout.frames > 1 && settings.get(Keys.DRIFT);
    return new FrameRanges(
        0,
        range,
        mayBleach
            ? new SeriesFit(scene.withoutSeeds(), settings, null, workers, Monitor.NONE)
            : null);
  }

  /**
   * An image's own range for the quick learner, whose noisiest training image had the given one.
   */
  public static IntensityRange ownRange(Scene scene, IntensityRange noisiest, Messages messages) {
    return limited(
        IntensityRange.of(scene, 0), c -> 0, c -> noisiest.perNoise(c) / NOISIEST, messages);
  }

  private static IntensityRange limited(
      IntensityRange own,
      IntToDoubleFunction least,
      IntToDoubleFunction perNoise,
      Messages messages) {
    IntensityRange limited = own.atLeast(least, perNoise);
    if (!Arrays.equals(limited.ranges(), own.ranges()))
      messages.warn(Message.Kind.MODEL, FitWarnings.ADAPTS_TO_ONE_CLASS);
    return limited;
  }

  private static boolean isUnlike(IntensityRange own, IntensityRange standard) {
    for (int c = 0; c < own.medians().length; c++) {
      double range = standard.ranges()[c];
      // Lower noise alone proves nothing: edges inflate the noise estimate, and an empty field has
      // none.
      boolean noisier = own.noise()[c] > UNLIKE * standard.noise()[c] + range / 100;
      double shift = Math.abs(own.medians()[c] - standard.medians()[c]) / range;
      if (noisier || shift > UNLIKE || (shift > 1 && UNLIKE * own.noise()[c] < standard.noise()[c]))
        return true;
    }
    return false;
  }

  /** The same images' standard, moved to one frame's range. */
  public InputScaling at(IntensityRange range) {
    return byStandard(
        range, guide == null ? null : guide.withMap(range.relativeTo(standard).adapt(guide.map)));
  }

  public void write(ModelEntries entries) {
    entries.putExact(CENTRES, standard.medians());
    entries.putExact(RANGES, standard.ranges());
    entries.putExact(NOISE, standard.noise());
    if (shares != null) entries.putExact(SHARES, shares);
    if (guide != null) ParameterEntries.write(guide, entries);
  }

  public static InputScaling read(ModelEntries entries, Settings settings) {
    int channels = entries.count(CENTRES);
    double[] ranges = entries.numbers(RANGES, channels);
    if (Arrays.stream(ranges).anyMatch(range -> range <= 0)) throw ModelEntries.wrong(RANGES);
    double[] shares = entries.has(SHARES) ? entries.numbers(SHARES, channels) : null;
    if (shares != null && Arrays.stream(shares).anyMatch(share -> share < 0 || share > 1))
      throw ModelEntries.wrong(SHARES);
    return new InputScaling(
        new IntensityRange(
            entries.numbers(CENTRES, channels), ranges, entries.numbers(NOISE, channels)),
        ParameterEntries.arePresent(entries) ? ParameterEntries.read(entries, settings) : null,
        shares);
  }
}
