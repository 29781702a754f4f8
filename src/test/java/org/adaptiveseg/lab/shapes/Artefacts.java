package org.adaptiveseg.lab.shapes;

import java.util.Arrays;

/** What shows in images and is no object. */
final class Artefacts {
  private Artefacts() {}

  /** The dark border of a well or of a field stop, which takes a corner or a side. */
  static Picture wellEdge(Picture field, Dice dice) {
    float radius = field.width * dice.uniform(0.8, 4);
    float angle = dice.angle();
    float away = radius - field.width * dice.uniform(0.2, 0.55);
    double x = field.width / 2.0 + away * Math.cos(angle);
    double y = field.height / 2.0 + away * Math.sin(angle);
    float softness = dice.logUniform(2, 20);
    return field.map(
        i -> {
          double dx = i % field.width - x;
          double dy = (double) (i / field.width) - y;
          return -1 / (1 + Math.exp((radius - Math.sqrt(dx * dx + dy * dy)) / softness));
        });
  }

  /** A few hairs or stains far out of focus, about 1 high. */
  static Picture ghosts(Picture field, float width, Dice dice) {
    Scatter.Kind kind = dice.chance(0.5) ? Scatter.Kind.WORMS : Scatter.Kind.BLOBS;
    int[] objects = new Scatter(field.width, width, kind, dice).objects();
    int kept = 1 + dice.below(3);
    return field
        .map(i -> objects[i] > 0 && objects[i] <= kept ? 1 : 0)
        .blurred(width * dice.uniform(0.15, 0.4));
  }

  /**
   * Writes a line of made-up letters and a scale bar on an image, perhaps on a plain box. No object
   * is left under them.
   */
  static void caption(Specimen specimen, Dice dice) {
    Picture image = specimen.image;
    float[] spread = Exposure.quantiles(image, 0, 1);
    float ink = spread[dice.below(2)];
    float size = dice.logUniform(3, 16);
    int letters = 2 + dice.below(12);
    float left = dice.uniform(0, 0.7 * image.width);
    float top = dice.uniform(0, image.height - size);
    Picture cover = new Picture(image.width, image.height);
    float pen = Math.max(0.4f, size * dice.uniform(0.05, 0.12));
    for (int letter = 0; letter < letters; letter++) {
      float x = left + 0.8f * size * letter;
      int[] from = {dice.below(3), dice.below(3)};
      for (int strokes = dice.chance(0.15) ? 0 : 3 + dice.below(3); strokes > 0; strokes--) {
        int[] to = Arrays.copyOf(from, 2);
        int axis = dice.below(2);
        to[axis] = (to[axis] + 1 + dice.below(2)) % 3;
        float wide = size / 4;
        float high = size / 2;
        line(
            cover,
            x + wide * from[0],
            top + high * from[1],
            x + wide * to[0],
            top + high * to[1],
            pen);
        from = to;
      }
    }
    float right = left + 0.8f * size * letters;
    line(cover, left, top + 1.5f * size, right, top + 1.5f * size, pen * dice.uniform(1, 2.5));
    boolean isBoxed = dice.chance(0.4);
    for (int i = 0; i < cover.values.length; i++) {
      int x = i % image.width;
      int y = i / image.width;
      if (isBoxed && x > left - size && x < right + size && Math.abs(y - top - size) < 1.5 * size) {
        image.values[i] = spread[0] + spread[1] - ink;
        specimen.numbers[i] = 0;
      }
      image.values[i] += cover.values[i] * (ink - image.values[i]);
    }
  }

  /** A level or upright line, with soft edges. */
  private static void line(Picture cover, float x0, float y0, float x1, float y1, float pen) {
    for (int y = (int) Math.max(0, Math.min(y0, y1) - pen - 1);
        y < Math.min(cover.height, Math.max(y0, y1) + pen + 1);
        y++) {
      for (int x = (int) Math.max(0, Math.min(x0, x1) - pen - 1);
          x < Math.min(cover.width, Math.max(x0, x1) + pen + 1);
          x++) {
        float dx = Math.max(0, Math.abs(x - (x0 + x1) / 2) - Math.abs(x1 - x0) / 2);
        float dy = Math.max(0, Math.abs(y - (y0 + y1) / 2) - Math.abs(y1 - y0) / 2);
        float share = Math.min(1, pen + 0.5f - (float) Math.sqrt(dx * dx + dy * dy));
        cover.values[y * cover.width + x] = Math.max(cover.values[y * cover.width + x], share);
      }
    }
  }
}
