package org.adaptiveseg.app.imagej.results;

import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import java.awt.Dimension;
import java.awt.Insets;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;

/** Where windows open: beside the image, and on its screen. */
public final class Placement {
  private static final int GAP = 6;
  private static final int CASCADE = 28;
  private static final Dimension TABLE = new Dimension(480, 170);

  private Placement() {}

  private static Rectangle screenOf(Window window) {
    Rectangle all = window.getGraphicsConfiguration().getBounds();
    Insets bars = window.getToolkit().getScreenInsets(window.getGraphicsConfiguration());
    return new Rectangle(
        all.x + bars.left,
        all.y + bars.top,
        all.width - bars.left - bars.right,
        all.height - bars.top - bars.bottom);
  }

  /**
   * To the right or else the left of a neighbour, which moves aside if that makes room. Null is
   * none.
   */
  public static void beside(Window neighbour, Window window) {
    if (neighbour == null) {
      window.setLocationRelativeTo(null);
      return;
    }
    Point place = placeBeside(neighbour, window);
    moveWithin(screenOf(neighbour), window, place.x, place.y);
  }

  private static Point placeBeside(Window neighbour, Window window) {
    Rectangle screen = screenOf(neighbour);
    Rectangle taken = neighbour.getBounds();
    int width = window.getWidth() + GAP;
    boolean fitsRight = taken.x + taken.width + width <= screen.x + screen.width;
    boolean fitsLeft = taken.x - width >= screen.x;
    if (!fitsRight && !fitsLeft) {
      taken.x = Math.max(screen.x, screen.x + screen.width - width - taken.width);
      neighbour.setLocation(taken.x, taken.y);
    }
    return new Point(
        !fitsRight && fitsLeft ? taken.x - width : taken.x + taken.width + GAP, taken.y);
  }

  public static void keepOnScreen(Window window) {
    moveWithin(screenOf(window), window, window.getX(), window.getY());
  }

  /** In one move, as a window manager may answer two out of order. */
  private static void moveWithin(Rectangle screen, Window window, int x, int y) {
    window.setLocation(
        Math.max(screen.x, Math.min(x, screen.x + screen.width - window.getWidth())),
        Math.max(screen.y, Math.min(y, screen.y + screen.height - window.getHeight() - CASCADE)));
  }

  /**
   * Shows the same part at the same zoom beside the input, a step further down for each earlier
   * result.
   */
  static void asResult(ImagePlus input, ImagePlus result, int earlier) {
    ImageWindow window = result.getWindow();
    if (window == null || input.getWindow() == null) return;
    ImageCanvas model = input.getCanvas();
    window.getCanvas().setSize(model.getWidth(), model.getHeight());
    window.getCanvas().setSourceRect(new Rectangle(model.getSrcRect()));
    window.getCanvas().setMagnification(model.getMagnification());
    window.pack();
    Point place = placeBeside(input.getWindow(), window);
    moveWithin(
        screenOf(input.getWindow()),
        window,
        place.x + earlier * CASCADE,
        place.y + earlier * CASCADE);
  }

  /**
   * Places a window at the screen's lower edge, {@code distance} pixels from the left. Returns the
   * distance for the next one.
   */
  static int atBottom(ImagePlus input, Window window, int distance) {
    if (window == null || input.getWindow() == null) return distance;
    Rectangle screen = screenOf(input.getWindow());
    if (!(window instanceof ImageWindow)) window.setSize(TABLE);
    moveWithin(screen, window, screen.x + distance, screen.y + screen.height);
    return distance + (window instanceof ImageWindow ? window.getWidth() : TABLE.width) + GAP;
  }
}
