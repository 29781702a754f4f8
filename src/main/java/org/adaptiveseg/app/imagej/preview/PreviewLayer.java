package org.adaptiveseg.app.imagej.preview;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.LabelColours;
import org.adaptiveseg.result.view.Outlines;

/**
 * What the dialog draws over the image. Closing takes it away, and leaves the overlay as it was.
 */
public final class PreviewLayer implements AutoCloseable {
  /** Roi.equals compares only bounds, so ours are known by their name. */
  private static final String NAME = Product.NAME + " preview";

  // The palette has the labels' colours three times: as outlines, as strokes and as fills.
  private static final int STROKES = Keys.MOST_LABELS;
  private static final int FILLS = 2 * Keys.MOST_LABELS;
  private static final int DOUBT = 3 * Keys.MOST_LABELS + 1;

  /**
   * A pixel is shown as unsure above this doubt, which is a third of the way from one class to the
   * next.
   */
  private static final float UNSURE = 0.5f;

  private static final IndexColorModel PALETTE =
      new IndexColorModel(
          8,
          DOUBT + 1,
          IntStream.rangeClosed(0, DOUBT).map(PreviewLayer::colour).toArray(),
          0,
          true,
          0,
          java.awt.image.DataBuffer.TYPE_BYTE);

  /** The plane's labels or objects, its doubt, and its seeds; each may be null. */
  float[] regions;

  float[] doubt;
  byte[] seeds;
  public boolean hidden;

  private final ImagePlus image;
  private final boolean hadOverlay;
  private final boolean wasHidden;
  private Roi picture;

  public PreviewLayer(ImagePlus image) {
    this.image = image;
    hadOverlay = image.getOverlay() != null;
    wasHidden = image.getHideOverlay();
  }

  /** As ARGB. */
  private static int colour(int index) {
    if (index == 0) return 0;
    if (index == DOUBT) return 0x90ff2090;
    int alpha = index > FILLS ? 0x48 : index > STROKES ? 0xd0 : 0xff;
    return alpha << 24 | LabelColours.of(1 + (index - 1) % Keys.MOST_LABELS);
  }

  public void redraw() {
    picture = null;
    if (!hidden && image.getProcessor() != null) {
      BufferedImage drawn =
          new BufferedImage(
              image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, PALETTE);
      byte[] pixels = ((java.awt.image.DataBufferByte) drawn.getRaster().getDataBuffer()).getData();
      for (int i = 0;
          regions != null && regions.length == pixels.length && i < pixels.length;
          i++) {
        if (regions[i] > 0)
          pixels[i] = (byte) (FILLS + 1 + ((int) regions[i] - 1) % Keys.MOST_LABELS);
      }
      for (int i = 0; doubt != null && doubt.length == pixels.length && i < pixels.length; i++) {
        if (doubt[i] > UNSURE) pixels[i] = (byte) DOUBT;
      }
      if (regions != null && regions.length == pixels.length)
        Outlines.visit(
            regions,
            image.getWidth(),
            (place, number) -> pixels[place] = (byte) (1 + (number - 1) % Keys.MOST_LABELS));
      for (int i = 0; seeds != null && seeds.length == pixels.length && i < pixels.length; i++) {
        if (seeds[i] > 0 && seeds[i] <= Keys.MOST_LABELS) pixels[i] = (byte) (STROKES + seeds[i]);
      }
      picture = new ImageRoi(0, 0, drawn);
    }
    sketch(null);
  }

  /** Draws the stroke in progress, which may be null, on top. */
  public void sketch(Roi stroke) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (int i = overlay.size() - 1; i >= 0; i--) {
      if (NAME.equals(overlay.get(i).getName())) overlay.remove(i);
    }
    for (Roi roi : Arrays.asList(picture, stroke)) {
      if (roi != null) overlay.add(roi, NAME);
    }
    image.setOverlay(overlay.size() == 0 && !hadOverlay ? null : overlay);
    image.setHideOverlay(wasHidden && picture == null && stroke == null);
  }

  @Override
  public void close() {
    hidden = true;
    redraw();
  }
}
