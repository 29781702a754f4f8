package org.adaptiveseg.imagej.preview;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.view.LabelColours;
import org.adaptiveseg.view.Outlines;

/**
 * What the dialog draws over the image. Closing takes it away, and leaves the overlay as it was.
 */
public final class PreviewLayer implements AutoCloseable {
  /** Roi.equals compares only bounds, so ours are known by their name. */
  private static final String NAME = Product.NAME + " preview";

  // The palette: outlines in the labels' colours, then strokes in the same, then doubt.
  private static final int STROKES = Keys.MOST_LABELS;
  private static final int DOUBT = 2 * Keys.MOST_LABELS + 1;

  /** A place is unsure from a third of the way between two classes. */
  private static final float UNSURE = 0.5f;

  private static final IndexColorModel PALETTE =
      new IndexColorModel(
          8,
          DOUBT + 1,
          IntStream.rangeClosed(0, DOUBT)
              .map(
                  i ->
                      i == 0
                          ? 0
                          : i == DOUBT
                              ? 0x90ff2090
                              : i > STROKES
                                  ? 0xd0000000 | LabelColours.of(i - STROKES)
                                  : 0xff000000 | LabelColours.of(i))
              .toArray(),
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

  public void redraw() {
    picture = null;
    if (!hidden && image.getProcessor() != null) {
      BufferedImage drawn =
          new BufferedImage(
              image.getWidth(), image.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, PALETTE);
      byte[] pixels = ((java.awt.image.DataBufferByte) drawn.getRaster().getDataBuffer()).getData();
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

  /** Shows the stroke in hand, which may be null, over the rest. */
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
