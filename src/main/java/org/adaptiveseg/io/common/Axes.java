package org.adaptiveseg.io.common;

import java.io.IOException;
import org.adaptiveseg.core.option.Keys;

/** How a run of planes is arranged into channels, slices and frames. */
public final class Axes {
  public final int channels;
  public final int slices;
  public final int frames;
  private final int[] strides = new int[3];

  /** The order names the axes C, Z and T, fastest first. */
  public Axes(String order, long channels, long slices, long frames) throws IOException {
    if (channels < 1
        || slices < 1
        || frames < 1
        || (double) channels * slices * frames > Integer.MAX_VALUE) {
      throw Bytes.damaged(
          "it claims " + channels + " channels, " + slices + " slices and " + frames + " frames");
    }
    this.channels = (int) channels;
    this.slices = (int) slices;
    this.frames = (int) frames;
    int[] sizes = {this.channels, this.slices, this.frames};
    int stride = 1;
    for (int i = 0; i < order.length(); i++) {
      int axis = "CZT".indexOf(order.charAt(i));
      strides[axis] = stride;
      stride *= sizes[axis];
    }
  }

  /** Pages that name no axes, taken as a value of {@link Keys#PAGES} says. */
  public static Axes of(long pages, String meaning) throws IOException {
    return new Axes(
        "CZT",
        meaning.equals("channels") ? pages : 1,
        meaning.equals("z") ? pages : 1,
        meaning.equals("time") ? pages : 1);
  }

  public int planes() {
    return channels * slices * frames;
  }

  public int plane(int c, int z, int t) {
    return c * strides[0] + z * strides[1] + t * strides[2];
  }
}
