package org.adaptiveseg.classes.drawn;

import java.util.List;
import java.util.function.Supplier;
import org.adaptiveseg.core.raster.Box;

/**
 * Connected pixels of one value. Specimen has noise, and blurred borders in all directions. What
 * was drawn on an image is flat, and has straight, sharp borders to the noisy specimen.
 */
final class FlatRegion {
  /** In pixels: anything smaller may be straight by chance. */
  static final int LEAST_AREA = 20;

  /**
   * In pixels: the width of the ramp at an edge that is sharp, that was interpolated once, or that
   * was enlarged for print.
   */
  static final float SHARP = 0.15f;

  private static final float INTERPOLATED = 0.6f;
  private static final float ENLARGED = 2.3f;

  /** The share of a border that is straight: in a straight shape, and in lettering. */
  private static final double RULED = 0.72;

  static final double LETTERED = 0.2;

  /**
   * Border contrasts in units of the noise: the least that is significant, and one that clipped
   * specks do not reach.
   */
  private static final double CLEAR_STEP = 3;

  private static final double LEGIBLE = 7;

  /** In a specimen with any noise, at least this share of neighbouring pixels differ. */
  private static final double NOISY = 0.15;

  /**
   * Drawn marks differ from their background by at least this share of the range. The flat blocks
   * of a JPEG do not.
   */
  private static final double BOLD = 0.2;

  /** In pixels: half the width of the boldest lettering. */
  private static final double STROKE = 6;

  /**
   * The radius of a round field of view, such as a tomogram's, is at least this share of the
   * image's side.
   */
  private static final double ROUND_FIELD = 0.3;

  final int area;

  /** In the window's own coordinates. */
  final Box box;

  /** Whether this is a bar, or the ground of a caption, whose lettering goes with it. */
  final boolean rectangle;

  final Border border;
  private final GreyWindow window;
  private final DrawnValue drawnValue;

  /**
   * The numbers of pixels that equal the drawn value exactly, and that equal their left neighbour.
   */
  private int exact;

  private int repeated;
  private boolean seeded;

  /** The first run is in the top row. */
  FlatRegion(GreyWindow window, DrawnValue drawnValue, Runs runs) {
    this.window = window;
    this.drawnValue = drawnValue;
    area = runs.area;
    box = survey(runs);
    rectangle = fillsItsBox();
    border = new Border(window, drawnValue);
    if (!isFlat()) return;
    for (int run = 0; run < runs.count; run++)
      crossAround(runs.row(run), runs.start(run), runs.end(run));
  }

  private Box survey(Runs runs) {
    int nx = window.box.nx;
    int left = nx;
    int right = 0;
    int bottom = 0;
    for (int run = 0; run < runs.count; run++) {
      left = Math.min(left, runs.start(run));
      right = Math.max(right, runs.end(run));
      bottom = Math.max(bottom, runs.row(run));
      count(runs.row(run) * nx + runs.start(run), runs.row(run) * nx + runs.end(run));
    }
    return new Box(left, runs.row(0), 0, right - left, bottom - runs.row(0) + 1, 1);
  }

  private void count(int from, int end) {
    float[] values = window.values;
    for (int at = from; at < end; at++) {
      if (values[at] == drawnValue.value) exact++;
      if (at > 0 && values[at] == values[at - 1]) repeated++;
      seeded |= window.seeded != null && window.seeded[at];
    }
  }

  /**
   * Whether enough pixels repeat exactly, which noise does not do. A region that holds a seed is
   * always specimen.
   */
  private boolean isFlat() {
    return !seeded && (LEAST_AREA * (long) exact >= area || 3L * repeated > area);
  }

  private boolean fillsItsBox() {
    if (2L * area < box.voxels() || 3 * box.voxels() > window.box.voxels()) return false;
    int right = box.x + box.nx - 1;
    int bottom = box.y + box.ny - 1;
    int lined =
        lined(box.x, box.y, 1, 0, box.nx)
            + lined(box.x, bottom, 1, 0, box.nx)
            + lined(box.x, box.y, 0, 1, box.ny)
            + lined(right, box.y, 0, 1, box.ny);
    return lined > (1 + RULED) * (box.nx + box.ny);
  }

  /** How much of a side of the box was drawn. Resampling frays an edge by a pixel. */
  private int lined(int x, int y, int dx, int dy, int length) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      int px = x + i * dx;
      int py = y + i * dy;
      if (hasDrawnValue(px, py)
          || hasDrawnValue(px + dy, py + dx)
          || hasDrawnValue(px - dy, py - dx)) count++;
    }
    return count;
  }

  private boolean hasDrawnValue(int x, int y) {
    return drawnValue.matches(window.at(x, y));
  }

  private void crossAround(int y, int start, int end) {
    cross(start, y, -1, 0);
    cross(end - 1, y, 1, 0);
    for (int x = start; x < end; x++) {
      if (!hasDrawnValue(x, y - 1)) cross(x, y, 0, -1);
      if (!hasDrawnValue(x, y + 1)) cross(x, y, 0, 1);
    }
  }

  /** The lettering within a rectangle is no part of its border. */
  private void cross(int x, int y, int dx, int dy) {
    if (!rectangle || !box.grown(-2, -2, 0).holds(x, y, 0)) border.cross(x, y, dx, dy);
  }

  private boolean isThin() {
    return area < STROKE * border.length;
  }

  /** Whether this alone shows that its value was drawn. */
  boolean provesDrawnValue() {
    if (border.length < 2 * LEAST_AREA || !standsOut(CLEAR_STEP) || border.roughness() < NOISY)
      return false;
    float ramp = border.ramp();
    boolean bar = Math.max(box.nx, box.ny) > STROKE * Math.min(box.nx, box.ny);
    // A blurred border can be straight by chance over a longer distance.
    boolean ruled = ramp < ENLARGED && border.length >= 2 * LEAST_AREA * (1 + ramp);
    if (rectangle) return ruled && (bar || 2 * repeated > area);
    if (drawnValue.tolerance > 0)
      return border.axisAlignment() > RULED && isThin() && isLetter(ENLARGED);
    if (border.meetsEdge && ramp < INTERPOLATED && regularity() > RULED) return true;
    return isLetter(2 * SHARP);
  }

  /** 1 for a border that is square, or that surrounds a round field of view. */
  double regularity() {
    return border.surroundsCircle(ROUND_FIELD * Math.min(window.box.nx, window.box.ny))
        ? 1
        : border.squareness();
  }

  /**
   * A saturated channel or layer is also flat and straight, but its border is soft, and it is no
   * margin.
   */
  boolean mayBeSaturated() {
    Box all = window.box;
    boolean isMargin =
        box.nx > box.ny
            ? box.y == 0 || box.y + box.ny == all.ny
            : box.x == 0 || box.x + box.nx == all.nx;
    return border.ramp() >= INTERPOLATED && !isMargin && !isThin();
  }

  /** An area at the image's edge that is cut off sharply, but whose shape proves nothing. */
  boolean mayBePadding() {
    return drawnValue.tolerance == 0
        && border.meetsEdge
        && border.ramp() < SHARP
        && standsOut(LEGIBLE)
        && border.roughness() > NOISY;
  }

  /**
   * Whether this was drawn, given that its value was drawn. A saturated rim looks like a resampled
   * letter, so such letters count only beside a region that proves the value, such as their scale
   * bar.
   */
  boolean isDrawn(Supplier<List<Box>> proofs) {
    if (!isFlat()) return false;
    if (border.length == 0 || provesDrawnValue()) return true;
    if (drawnValue.tolerance == 0
        && border.ramp() < drawnValue.ramp + SHARP
        && drawnValue.ramp < INTERPOLATED)
      return standsOut(CLEAR_STEP) && (isThin() || border.meetsEdge);
    return isLetter(drawnValue.ramp + 1) && proofs.get().stream().anyMatch(this::isBeside);
  }

  private boolean isBeside(Box other) {
    int gapX = Math.max(other.x - box.x - box.nx, box.x - other.x - other.nx);
    int gapY = Math.max(other.y - box.y - box.ny, box.y - other.y - other.ny);
    return gapX < other.nx && gapY < Math.max(other.nx / 2, other.ny);
  }

  private boolean isLetter(float mostRamp) {
    return area >= LEAST_AREA
        && isThin()
        && standsOut(LEGIBLE)
        && border.ramp() < mostRamp
        && border.axisAlignment() > LETTERED;
  }

  private boolean standsOut(double leastStep) {
    // Unless the noise can be measured reliably, also require a large contrast: a few grey levels
    // could look significant.
    boolean plain =
        drawnValue.tolerance == 0 && border.ramp() < INTERPOLATED && border.roughness() > 0.5;
    return border.stepOverNoise() > leastStep
        && (plain || border.drop() > BOLD * (window.white - window.black));
  }
}
