package org.adaptiveseg.solver.tiling;

import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.SolverMethod;

/** How far around a tile the pixels lie that can change its labels. Immutable. */
public final class Margin {
  /** In pixels: beyond this, neither local class means nor the default smoothing change a label. */
  static final int USUAL = 32;

  /** In pixels of the finest axis: the width that is solved around a tile. */
  final double width;

  /** Whether the margin may be narrowed when memory forces very small tiles. */
  final boolean mayNarrow;

  /**
   * Whether a large volume uses the narrowest margin even with enough memory, as that moves only a
   * few outlines at the seams.
   */
  final boolean startsNarrow;

  /** In pixels: how much further the source reads within each plane, without solving there. */
  public final int readAround;

  /** Whether the source must measure the whole image before it can label any tile. */
  public final boolean needsWholeImage;

  private Margin(
      double width,
      boolean mayNarrow,
      boolean startsNarrow,
      int readAround,
      boolean needsWholeImage) {
    this.startsNarrow = startsNarrow;
    this.width = width;
    this.mayNarrow = mayNarrow;
    this.readAround = readAround;
    this.needsWholeImage = needsWholeImage;
  }

  /** For costs that depend on the nearest pixels only. */
  public static Margin narrow(Scene scene, Settings settings) {
    return new Margin(
        USUAL * smoothingFactor(settings),
        mayNarrow(scene, settings),
        mayNarrow(scene, settings),
        0,
        false);
  }

  /** For costs or smoothing that reach far. It is doubled only in a plane, where that is cheap. */
  public static Margin wide(Scene scene, Settings settings) {
    return new Margin(
        USUAL * (scene.deep ? 1 : 2) * smoothingFactor(settings), false, false, 0, false);
  }

  /** The same, but it narrows where memory forces tiles on a volume that would be mostly margin. */
  public static Margin wideWhereCheap(Scene scene, Settings settings) {
    return new Margin(wide(scene, settings).width, mayNarrow(scene, settings), false, 0, false);
  }

  private static boolean mayNarrow(Scene scene, Settings settings) {
    return scene.deep && settings.get(Keys.SMOOTHNESS) <= 1 && SolverMethod.of(settings).isLocal();
  }

  private static double smoothingFactor(Settings settings) {
    return Math.min(3, Math.sqrt(Math.max(1, settings.get(Keys.SMOOTHNESS))));
  }

  /** This margin, widened to the other where that is wider. */
  public Margin atLeast(Margin other) {
    return new Margin(
        Math.max(width, other.width),
        mayNarrow && other.mayNarrow,
        startsNarrow && other.startsNarrow,
        readAround,
        needsWholeImage);
  }

  public Margin readingAround(int pixels) {
    return new Margin(width, mayNarrow, startsNarrow, pixels, needsWholeImage);
  }

  public Margin needingWholeImage() {
    return new Margin(width, mayNarrow, startsNarrow, readAround, true);
  }
}
