package org.adaptiveseg.core.raster;

/**
 * One rectangle of a plane, in memory, that is written and read with the coordinates of the whole
 * image.
 */
public final class WindowCanvas implements Canvas {
  /** The rectangle as an image of its own. */
  public final PlaneCanvas pixels;

  private final Layout whole;
  private final Box window;

  public WindowCanvas(Layout whole, Box window, boolean bytes) {
    this.whole = whole;
    this.window = window;
    pixels = new PlaneCanvas(new Layout(window.nx, window.ny, whole.channels, 1, 1), bytes);
  }

  @Override
  public Layout layout() {
    return whole;
  }

  private Patch moved(Patch patch) {
    return new Patch(patch.x - window.x, patch.y - window.y, 0, 0, patch.width, patch.height);
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    pixels.read(channel, moved(patch), out);
  }

  @Override
  public void write(int channel, Patch patch, float[] values) {
    pixels.write(channel, moved(patch), values);
  }
}
