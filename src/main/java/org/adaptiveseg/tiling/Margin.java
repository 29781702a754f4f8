package org.adaptiveseg.tiling;

import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;

/** How far around a tile the pixels lie that can change its labels. Immutable. */
public final class Margin {
  /** In pixels: beyond this, neither local class means nor the default smoothing change a label. */
  static final int USUAL = 32;

  /** In pixels of the finest axis: the width that is solved around a tile. */
  final double width;

  /** Whether the margin may be narrowed when memory forces very small tiles. */
  final boolean mayNarrow;

  /** In pixels: how much further the source reads within each plane, without solving there. */
  public final int readAround;

  /** Whether the source must measure the whole image before it can label any tile. */
  public final boolean needsWholeImage;

  private Margin(double width, boolean mayNarrow, int readAround, boolean needsWholeImage) {
    this.width = width;
    this.mayNarrow = mayNarrow;
    this.readAround = readAround;
    this.needsWholeImage = needsWholeImage;
  }

  /** For costs that depend on the nearest pixels only. */
  public static Margin narrow(Scene scene, Settings settings) {
    return new Margin(
        USUAL * smoothingFactor(settings),
        scene.deep && settings.get(Keys.SMOOTHNESS) <= 1,
        0,
        false);
  }

  /** For costs or smoothing that reach far. It is doubled only in a plane, where that is cheap. */
  public static Margin wide(Scene scene, Settings settings) {
    return new Margin(USUAL * (scene.deep ? 1 : 2) * smoothingFactor(settings), false, 0, false);
  }

  private static double smoothingFactor(Settings settings) {
    return Math.min(3, Math.sqrt(Math.max(1, settings.get(Keys.SMOOTHNESS))));
  }

  /** This margin, widened to the other where that is wider. */
  public Margin atLeast(Margin other) {
    return new Margin(
        Math.max(width, other.width), mayNarrow && other.mayNarrow, readAround, needsWholeImage);
  }

  public Margin readingAround(int pixels) {
    return new Margin(width, mayNarrow, pixels, needsWholeImage);
  }

  public Margin needingWholeImage() {
    return new Margin(width, mayNarrow, readAround, true);
  }
}
