package org.adaptiveseg.io.common;

import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;

/** A palette that holds a picture's colours, as opposed to one that only displays values. */
public final class Palette {
  /**
   * In 8-bit levels: neighbours in a display table such as Fire or Viridis lie closer than this.
   */
  private static final int SMOOTH_STEP = 12;

  /** In 8-bit levels: rounding makes second differences of up to this in a straight ramp. */
  private static final int SMOOTH_BEND = 2;

  /** With no more colours, a palette is too short to show that it is smooth. */
  private static final int FEW_COLOURS = 16;

  private final int[][] colours;

  private Palette(int[][] colours) {
    this.colours = isGrey(colours) ? new int[][] {colours[0]} : colours;
  }

  private static boolean isGrey(int[][] colours) {
    return Arrays.equals(colours[0], colours[1]) && Arrays.equals(colours[0], colours[2]);
  }

  /** Null if the palette is a display table. */
  public static Palette ofPicture(IndexColorModel model) {
    int[][] colours = new int[3][model.getMapSize()];
    for (int i = 0; i < model.getMapSize(); i++) {
      for (int c = 0; c < 3; c++) colours[c][i] = model.getRGB(i) >> (16 - 8 * c) & 0xff;
    }
    return ofPicture(colours, false);
  }

  /** The same for a TIFF's map: all reds, all greens, all blues, in 16 bits. */
  public static Palette ofPicture(long[] map) {
    int shift = Arrays.stream(map).allMatch(value -> value < 256) ? 0 : 8;
    int[][] colours = new int[3][map.length / 3];
    for (int c = 0; c < 3; c++) {
      for (int i = 0; i < colours[c].length; i++)
        colours[c][i] = (int) (map[c * colours[c].length + i] >> shift);
    }
    return ofPicture(colours, true);
  }

  /**
   * A grey ramp from white to black is a table only where {@code mayInvert}, since programs also
   * sort the greys of a picture that way.
   */
  private static Palette ofPicture(int[][] colours, boolean mayInvert) {
    // Writers fill a short palette up with black, or with its last colour.
    int used = colours[0].length;
    while (used > 1
        && (step(colours, used - 1) == 0
            || colours[0][used - 1] + colours[1][used - 1] + colours[2][used - 1] == 0)) used--;
    boolean ramp = true;
    for (int[] channel : colours) {
      boolean rises = false;
      boolean falls = false;
      for (int i = 1; i < used; i++) {
        rises |= channel[i] > channel[i - 1];
        falls |= channel[i] < channel[i - 1];
      }
      ramp &= !(rises && falls);
    }

    // A grey picture's palette may be sorted too, but its steps are uneven.
    boolean even = ramp && isEven(colours, used) && (mayInvert || !darkens(colours, used));
    boolean smooth = !isGrey(colours) && isSmooth(colours, used) && !darkens(colours, used);
    return isMarkedRamp(colours) || even || smooth ? null : new Palette(colours);
  }

  /** A table bends or jumps at a few entries, and a picture's sorted colours do so at most. */
  private static boolean isSmooth(int[][] colours, int used) {
    int jumps = 0;
    int bends = 0;
    for (int i = 1; i < used; i++) {
      int bend = 0;
      for (int c = 0; i > 1 && c < colours.length; c++)
        bend = Math.max(bend, Math.abs(colours[c][i] - 2 * colours[c][i - 1] + colours[c][i - 2]));
      if (step(colours, i) > SMOOTH_STEP) jumps++;
      if (bend > SMOOTH_BEND) bends++;
    }
    return used > FEW_COLOURS && jumps <= used / 32 && bends <= used / 8;
  }

  /** Whether no channel is brighter in the second half than in the first. */
  private static boolean darkens(int[][] colours, int used) {
    return Arrays.stream(colours)
        .allMatch(
            channel ->
                Arrays.stream(channel, used - used / 2, used).sum()
                    <= Arrays.stream(channel, 0, used / 2).sum());
  }

  /** Instruments keep a few entries of the plain grey ramp for their markers' colours. */
  private static boolean isMarkedRamp(int[][] colours) {
    long plain =
        IntStream.range(0, colours[0].length)
            .filter(i -> colours[0][i] == i && colours[1][i] == i && colours[2][i] == i)
            .count();
    return plain > 0.75 * colours[0].length && (plain == colours[0].length || !isGrey(colours));
  }

  private static boolean isEven(int[][] colours, int used) {
    return isGrey(colours)
        && IntStream.range(2, used)
            .allMatch(i -> Math.abs(step(colours, i) - step(colours, 1)) <= (used > 128 ? 0 : 1))
        && step(colours, 1) * (used - 1) >= 240
        && colours[0][0] % 255 == 0;
  }

  private static int step(int[][] colours, int i) {
    int step = 0;
    for (int[] channel : colours) step = Math.max(step, Math.abs(channel[i] - channel[i - 1]));
    return step;
  }

  public int channels() {
    return colours.length;
  }

  /** Replaces indices by one channel of their colours. */
  public void lookUp(int channel, double[] values, int count) {
    int[] table = colours[channel];
    for (int i = 0; i < count; i++)
      values[i] = table[Math.max(0, Math.min((int) values[i], table.length - 1))];
  }

  /** The colour picture that a raster of indices stands for. */
  public Raster expand(Raster indices) {
    Layout layout = indices.layout().withChannels(indices.layout().channels * channels());
    return Rasters.of(
        layout,
        true,
        (channel, patch, out) -> {
          indices.read(channel / channels(), patch, out);
          lookUp(channel % channels(), out, patch.size());
        },
        channels() == 1 ? indices : null);
  }
}
