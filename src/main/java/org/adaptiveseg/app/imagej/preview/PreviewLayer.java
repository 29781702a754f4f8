package org.adaptiveseg.app.imagej.preview;

import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.LabelColours;
import org.adaptiveseg.result.view.ObjectLooks;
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
  private static final int CELL = DOUBT + 1;
  private static final int POSITIVE = DOUBT + 2;
  private static final int SPOT = DOUBT + 3;

  /**
   * A pixel is shown as unsure above this doubt, which is a third of the way from one class to the
   * next.
   */
  private static final float UNSURE = 0.5f;

  private static final IndexColorModel PALETTE =
      new IndexColorModel(
          8,
          SPOT + 1,
          IntStream.rangeClosed(0, SPOT).map(PreviewLayer::colour).toArray(),
          0,
          true,
          0,
          java.awt.image.DataBuffer.TYPE_BYTE);

  /** The plane's result and its seeds; each may be null. */
  private PlanePreview result;

  byte[] seeds;

  /**
   * Each pixel's colour, from 1, or 0: in the last result that had objects, and in the one that is
   * shown.
   */
  private byte[] colours;

  private byte[] shown;

  /** What an earlier run drew, which is taken off meanwhile. */
  private final List<Roi> earlier = new ArrayList<>();

  private final boolean drewLabels;
  public boolean hidden;

  private final ImagePlus image;
  private final boolean hadOverlay;
  private final boolean wasHidden;
  private Roi picture;

  public PreviewLayer(ImagePlus image) {
    this.image = image;
    hadOverlay = image.getOverlay() != null;
    wasHidden = image.getHideOverlay();
    drewLabels = hadOverlay && image.getOverlay().getDrawLabels();
    if (!hadOverlay) return;
    Overlay overlay = image.getOverlay();
    Roi[] all = overlay.toArray();
    overlay.clear();
    // Outlines that have a group may serve as strokes, and stay.
    for (Roi roi : all) {
      if (roi.getProperty(Outlines.PROPERTY) != null && roi.getGroup() == 0) earlier.add(roi);
      else overlay.add(roi);
    }
    overlay.drawLabels(false);
  }

  /**
   * The result may be null. An object keeps the colour that its first pixels had, so a stroke does
   * not recolour the others.
   */
  void show(PlanePreview next) {
    result = next;
    if (next == null) return;
    boolean keeps =
        next.report.objects != null && colours != null && colours.length == next.regions.length;
    Map<Integer, Integer> kept = new HashMap<>();
    for (int i = 0; keeps && i < colours.length; i++) {
      if (next.regions[i] > 0
          && colours[i] > 0
          && (i == 0 || next.regions[i] != next.regions[i - 1] || colours[i - 1] == 0))
        kept.putIfAbsent((int) next.regions[i], (int) colours[i]);
    }
    byte[] now = new byte[next.regions.length];
    for (int i = 0; i < now.length; i++) {
      int number = (int) next.regions[i];
      if (number > 0)
        now[i] =
            i > 0 && next.regions[i - 1] == number
                ? now[i - 1]
                : kept.getOrDefault(number, 1 + (number - 1) % Keys.MOST_LABELS).byteValue();
    }
    shown = now;
    colours = next.report.objects == null ? null : now;
  }

  /** As ARGB. */
  private static int colour(int index) {
    if (index == 0) return 0;
    if (index == DOUBT) return 0x90ff2090;
    if (index == CELL) return 0xd0ffffff;
    if (index == POSITIVE) return 0xa0000000 | ObjectLooks.POSITIVE;
    if (index == SPOT) return 0xff000000 | ObjectLooks.SPOT;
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
      if (result != null && result.regions.length == pixels.length) drawResult(pixels);
      for (int i = 0; seeds != null && seeds.length == pixels.length && i < pixels.length; i++) {
        if (seeds[i] > 0 && seeds[i] <= Keys.MOST_LABELS) pixels[i] = (byte) (STROKES + seeds[i]);
      }
      picture = new ImageRoi(0, 0, drawn);
    }
    sketch(null);
  }

  private void drawResult(byte[] pixels) {
    boolean isPositive = false;
    for (int i = 0; i < pixels.length; i++) {
      if (i == 0 || result.regions[i] != result.regions[i - 1])
        isPositive = result.looks.isPositive(1, (int) result.regions[i]);
      if (shown[i] > 0) pixels[i] = (byte) (isPositive ? POSITIVE : FILLS + shown[i]);
      if (result.doubt != null && result.doubt[i] > UNSURE) pixels[i] = (byte) DOUBT;
    }
    if (result.cells != null)
      Outlines.visit(
          result.cells, image.getWidth(), (place, number) -> pixels[place] = (byte) CELL);
    Outlines.visit(
        result.regions, image.getWidth(), (place, number) -> pixels[place] = shown[place]);
    for (double[] spot : result.spots)
      Outlines.circle(
          spot[0], spot[1], image.getWidth(), image.getHeight(), at -> pixels[at] = (byte) SPOT);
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
    if (!hadOverlay) return;
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    earlier.forEach(overlay::add);
    overlay.drawLabels(drewLabels);
    image.setOverlay(overlay);
  }
}
