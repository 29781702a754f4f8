package org.adaptiveseg.lab.shapes;

import java.util.ArrayList;
import java.util.List;

/** Places figures on a field: apart, in clumps, or piled on one another. */
final class Scatter {
  /** The kinds of figure. */
  enum Kind {
    BLOBS,
    POLYGONS,
    RODS,
    WORMS,
    SPREAD
  }

  private final int side;
  private final Kind kind;
  private final Dice dice;
  private final int[] numbers;
  private final float[] levels;

  /** Each placed figure's centre and angle. */
  private final List<float[]> placed = new ArrayList<>();

  private final float radius;
  private final float sizeSpread;
  private final float aspect;
  private final float rough;
  private final float tip;
  private final int corners;

  /** The share of a figure that may lie on earlier ones. */
  private final float overlap;

  private final boolean piles;
  private int covered;

  Scatter(int side, float width, Kind kind, Dice dice) {
    this.side = side;
    this.kind = kind;
    this.dice = dice;
    numbers = new int[side * side];
    levels = new float[side * side];
    radius = width / 2;
    boolean isTube = kind == Kind.RODS || kind == Kind.WORMS;
    sizeSpread =
        isTube ? dice.uniform(0.02, 0.13) : dice.uniform(0.03, dice.chance(0.25) ? 0.55 : 0.3);
    aspect = typicalAspect();
    rough = dice.sometimes(0.75, 0.03, 0.3);
    tip = kind == Kind.WORMS && dice.chance(0.75) ? dice.uniform(0.15, 0.45) : 1;
    corners = 3 + dice.pick(1, 4, 1.5, 2);
    overlap = dice.logUniform(0.01, isTube ? 0.13 : 0.28);
    piles = dice.chance(isTube ? 0.1 : 0.3);
  }

  private float typicalAspect() {
    switch (kind) {
      case RODS:
        return dice.logUniform(1.9, 6);
      case WORMS:
        return dice.uniform(8, 17);
      case SPREAD:
        return dice.uniform(1.3, 3);
      default:
        return 1 + dice.sometimes(0.8, 0.05, 0.7) + dice.sometimes(0.12, 0, 1.5);
    }
  }

  /** A number for each object's pixels, and 0 elsewhere. */
  int[] objects() {
    float cover = kind == Kind.WORMS ? dice.uniform(0.06, 0.35) : dice.uniform(0.17, 0.92);
    if (kind != Kind.WORMS) cover *= cover;
    float clinging = kind == Kind.RODS ? dice.uniform(0.6, 1) : dice.sometimes(0.8, 0.1, 1);
    float disorder = dice.chance(kind == Kind.RODS || kind == Kind.WORMS ? 0.7 : 0.3) ? 0.15f : 3;
    if (kind == Kind.RODS && dice.chance(0.5)) {
      for (int left = 2 + dice.below(8); left > 0; left--) addRaft();
    }
    for (int failures = 0; covered < cover * numbers.length && failures < 60; ) {
      boolean clings = !placed.isEmpty() && dice.chance(clinging);
      float[] start =
          clings
              ? placed.get(dice.below(placed.size()))
              : new float[] {dice.below(side), dice.below(side), dice.angle()};
      float angle = start[2] + disorder * dice.normal();
      Figure figure = figure(angle);
      // Rods divide along their length, so many lie end to end.
      float heading =
          kind == Kind.RODS && dice.chance(0.35)
              ? start[2] + dice.below(2) * (float) Math.PI + 0.08f * dice.normal()
              : dice.angle();
      if (!slide(figure, start, heading, angle)) failures++;
    }
    if (dice.chance(kind == Kind.RODS ? 0.4 : 0.12)) fillCrevices();
    return numbers;
  }

  /** Rods side by side and end to end, as a colony packs them. Lanes fan out a little. */
  private void addRaft() {
    float centreX = side * dice.uniform(0.15, 0.85);
    float centreY = side * dice.uniform(0.15, 0.85);
    float reach = radius * dice.uniform(4, 12);
    float direction = dice.angle();
    float fan = dice.sometimes(0.6, -0.15, 0.15) / reach;
    float pitch = 2 * radius * dice.uniform(0.95, 1.12);
    float stagger = dice.sometimes(0.7, 0, 2) * radius * aspect;
    for (float across = -reach; across < reach; across += pitch) {
      float angle = direction + fan * across;
      float cos = (float) Math.cos(angle);
      float sin = (float) Math.sin(angle);
      for (float along = -reach - dice.uniform(0, stagger); along < reach; ) {
        float half = radius * (1 + (aspect - 1) * dice.logNormal(0.25));
        Figure rod =
            Figure.tube(radius, half / radius, angle + 0.03f * dice.normal(), rough / 10, 1, dice);
        int x = Math.round(centreX + cos * (along + half) - (float) Math.sin(direction) * across);
        int y = Math.round(centreY + sin * (along + half) + (float) Math.cos(direction) * across);
        along += 2 * half - dice.uniform(0, radius / 2);
        if (Math.hypot(x - centreX, y - centreY) > reach || !hasRoom(rod, x, y, 0.12f)) continue;
        placed.add(new float[] {x, y, angle});
        paint(rod, x, y);
      }
    }
  }

  /** Soft objects that press on one another leave no narrow gaps. */
  private void fillCrevices() {
    Picture crowding = new Picture(side, side).map(i -> numbers[i] > 0 ? 1 : 0).blurred(radius / 2);
    for (int pass = 0; pass < radius / 3; pass++) {
      int[] before = numbers.clone();
      for (int i = side; i < numbers.length - side; i++) {
        if (before[i] > 0 || crowding.values[i] < 0.6f) continue;
        numbers[i] =
            Math.max(
                Math.max(before[i - side], before[i + side]),
                i % side == 0 || i % side == side - 1 ? 0 : Math.max(before[i - 1], before[i + 1]));
      }
    }
  }

  private Figure figure(float angle) {
    float own = Math.max(2, radius * Math.min(3, dice.logNormal(sizeSpread)));
    float stretch = 1 + (aspect - 1) * dice.logNormal(kind == Kind.WORMS ? 0.12 : 0.35);
    switch (kind) {
      case POLYGONS:
        return Figure.polygon(own, stretch, angle, corners, dice);
      case RODS:
        return Figure.tube(own, stretch, angle, rough / 5, tip, dice);
      case WORMS:
        return Figure.tube(own, stretch, angle, rough / 2 + 0.02f, tip, dice);
      case SPREAD:
        return Figure.spread(own, stretch, angle, dice);
      default:
        return Figure.blob(own, stretch, angle, rough, dice);
    }
  }

  /** Moves a figure from a start until it has room, and leaves it there. False if it finds none. */
  private boolean slide(Figure figure, float[] start, float heading, float angle) {
    float dx = (float) Math.cos(heading);
    float dy = (float) Math.sin(heading);
    for (int step = 0; step < side; step++) {
      int x = Math.round(start[0] + step * dx);
      int y = Math.round(start[1] + step * dy);
      if (Math.min(x, y) < -radius || Math.max(x, y) > side + radius) return false;
      if (hasRoom(figure, x, y, overlap)) {
        placed.add(new float[] {x, y, angle});
        return paint(figure, x, y);
      }
    }
    return false;
  }

  private boolean hasRoom(Figure figure, int x, int y, float share) {
    int stride = 3;
    float allowed = share * figure.xs.length / stride;
    for (int i = 0; i < figure.xs.length && allowed >= 0; i += stride) {
      int at = index(x + figure.xs[i], y + figure.ys[i]);
      // A middle that lay on another object would hide it, or cut it in two.
      if (at >= 0 && numbers[at] > 0) allowed -= figure.levels[i] + levels[at] < 0.8f ? 6 : 1;
    }
    return allowed >= 0;
  }

  private boolean paint(Figure figure, int x, int y) {
    int before = covered;
    for (int i = 0; i < figure.xs.length; i++) {
      int at = index(x + figure.xs[i], y + figure.ys[i]);
      if (at < 0 || (numbers[at] > 0 && !piles && levels[at] < figure.levels[i])) continue;
      if (numbers[at] == 0) covered++;
      numbers[at] = placed.size();
      levels[at] = figure.levels[i];
    }
    return covered > before + radius;
  }

  private int index(int x, int y) {
    return x < 0 || y < 0 || x >= side || y >= side ? -1 : y * side + x;
  }
}
