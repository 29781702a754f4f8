package org.adaptiveseg.learn.shape;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.learn.network.WeightEntries;
import org.adaptiveseg.learn.unet.Outputs;
import org.adaptiveseg.learn.unet.UNet;

/**
 * The networks that were trained beforehand. An object's width is the diameter of the largest disc
 * that fits into it.
 */
public enum Shipped {
  /** Finds objects, and each pixel's depth in them. */
  OBJECTS(new Outputs(2, true), 15),

  /**
   * Its classes are the background, and objects that are much narrower, half an octave narrower,
   * half an octave wider and much wider than its width.
   */
  SIZES(new Outputs(5, false), 9);

  /** In bins: a smaller object is a speck. */
  private static final double LEAST_AREA = 20;

  @SuppressWarnings("ImmutableEnumChecker") // Its fields are final numbers.
  public final Outputs outputs;

  /** In bins: the width of the objects that it was trained for. */
  public final double width;

  @SuppressWarnings("ImmutableEnumChecker") // Read once, and never changed.
  private UNet grey;

  Shipped(Outputs outputs, double width) {
    this.outputs = outputs;
    this.width = width;
  }

  /** The name of its resource, beside this class. */
  public String file() {
    return Text.lower(name()) + ".weights";
  }

  /** It must not be changed. */
  synchronized UNet grey() {
    if (grey == null)
      grey =
          WeightEntries.read(
              ModelEntries.parse(Text.resource(Shipped.class, file())), 1, outputs.count());
    return grey;
  }

  /** A copy that sees the sum of channels with these ranges. */
  public UNet on(IntensityRange range) {
    return WeightEntries.round(grey().onMixture(shares(range)));
  }

  /** What each channel adds to the sum, once it is scaled by its range. */
  static double[] shares(IntensityRange range) {
    // A constant channel has no noise, and its range is only a placeholder.
    boolean anyVaries = Arrays.stream(range.noise()).anyMatch(noise -> noise > 0);
    double[] parts =
        IntStream.range(0, range.ranges().length)
            .mapToDouble(c -> anyVaries && range.noise()[c] == 0 ? 0 : range.ranges()[c])
            .toArray();
    double sum = Arrays.stream(parts).sum();
    return Arrays.stream(parts).map(part -> part / sum).toArray();
  }

  /** The thresholds that suit {@link #OBJECTS} on bins of this side. */
  public static ObjectCue.Thresholds thresholds(double binning) {
    return new ObjectCue.Thresholds(0.65, 0.2, 0.48, LEAST_AREA * binning * binning, 0.1);
  }
}
