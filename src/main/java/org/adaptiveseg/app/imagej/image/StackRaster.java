package org.adaptiveseg.app.imagej.image;

import ij.ImagePlus;
import ij.ImageStack;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.raster.Cache;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Raster;

/** An ImageJ image, without a copy. Of a virtual stack only a few planes are held at a time. */
public final class StackRaster implements Raster {
  private final ImageStack stack;
  private final Layout planes;
  private final boolean rgb;

  /** What each stored value stands for, as in signed or density-calibrated images; may be null. */
  private final float[] meaning;

  private final Cache<Object> loaded;

  public StackRaster(ImagePlus image) {
    stack = image.getStack();
    planes =
        new Layout(
            image.getWidth(),
            image.getHeight(),
            image.getNChannels(),
            image.getNSlices(),
            image.getNFrames());
    rgb = image.getBitDepth() == 24;
    meaning = rgb || image.getBitDepth() == 32 ? null : image.getCalibration().getCTable();
    loaded = new Cache<>(2 * planes.channels);
  }

  @Override
  public Layout layout() {
    return rgb ? planes.withChannels(3 * planes.channels) : planes;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    Object pixels = pixels(planes.plane(rgb ? channel / 3 : channel, patch.z, patch.frame) + 1);
    if (rgb) {
      int shift = 16 - 8 * (channel % 3);
      for (int j = 0, i = 0; j < patch.height; j++) {
        int start = (patch.y + j) * planes.nx + patch.x;
        for (int x = 0; x < patch.width; x++)
          out[i++] = ((int[]) pixels)[start + x] >> shift & 0xff;
      }
      return;
    }
    PlaneCanvas.readPlane(pixels, planes.nx, patch, out);
    for (int i = 0; meaning != null && i < patch.size(); i++) out[i] = meaning[(int) out[i]];
  }

  private Object pixels(int number) {
    if (!stack.isVirtual()) return stack.getPixels(number);
    return loaded.get(
        number,
        4L * planes.nx * planes.ny,
        () -> {
          // Virtual stacks share one open file between their planes.
          synchronized (stack) {
            Object pixels = stack.getPixels(number);
            if (pixels == null)
              throw new Refusal(
                  "Plane "
                      + number
                      + " of the virtual stack cannot be read. Check that its file is still there.");
            return pixels;
          }
        });
  }
}
