package org.adaptiveseg.lab.shapes;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One object's shape around its own centre, before it has a place. */
final class Figure {
  /** For each pixel inside: its offset, and a level from 0 on the spine to 1 at the outline. */
  final int[] xs;

  final int[] ys;
  final float[] levels;

  private Figure(int reach, float[] grid) {
    int side = 2 * reach + 1;
    int[] inside = IntStream.range(0, grid.length).filter(i -> grid[i] < 1).toArray();
    xs = Arrays.stream(inside).map(i -> i % side - reach).toArray();
    ys = Arrays.stream(inside).map(i -> i / side - reach).toArray();
    levels = new float[inside.length];
    for (int i = 0; i < inside.length; i++) levels[i] = grid[inside[i]];
  }

  /** An ellipse that is bent, tapered and dented by up to {@code rough}. */
  static Figure blob(float radius, float aspect, float angle, float rough, Dice dice) {
    float bend = rough * dice.normal();
    float taper = 0.6f * rough * dice.normal();
    float[] dents = new float[4];
    for (int k = 0; k < dents.length; k++) dents[k] = 0.2f * rough * dice.normal();
    return sampled(
        radius,
        aspect,
        angle,
        (u, along) -> {
          float v = (along + bend * (u * u - 0.3f)) * Math.max(0.5f, 1 + taper * u);
          float length = (float) Math.sqrt(u * u + v * v) + 1e-6f;
          float cos = u / length;
          float sin = v / length;
          float third = dents[0] * cos * (4 * cos * cos - 3) + dents[1] * sin * (3 - 4 * sin * sin);
          float fourth =
              dents[2] * (8 * cos * cos * sin * sin - 1)
                  + 4 * dents[3] * sin * cos * (cos * cos - sin * sin);
          return length * (1 + third + 0.6f * fourth);
        });
  }

  /** A convex polygon with slightly rounded corners. */
  static Figure polygon(float radius, float aspect, float angle, int corners, Dice dice) {
    float[][] normals = new float[corners][];
    float skew = dice.sometimes(0.6, 0, 0.2);
    for (int k = 0; k < corners; k++) {
      double turn = 2 * Math.PI * (k + dice.uniform(-skew, skew)) / corners;
      normals[k] = new float[] {(float) Math.cos(turn), (float) Math.sin(turn)};
    }
    return sampled(
        radius,
        aspect,
        angle,
        (u, v) -> {
          float level = 0.65f * (float) Math.sqrt(u * u + v * v);
          for (float[] normal : normals) level = Math.max(level, u * normal[0] + v * normal[1]);
          return level;
        });
  }

  private interface Level {
    float at(float u, float v);
  }

  private static Figure sampled(float radius, float aspect, float angle, Level level) {
    int reach = (int) (1.6 * radius * aspect) + 1;
    int side = 2 * reach + 1;
    float cos = (float) Math.cos(angle) / radius;
    float sin = (float) Math.sin(angle) / radius;
    float[] grid = new float[side * side];
    for (int y = -reach, i = 0; y <= reach; y++) {
      for (int x = -reach; x <= reach; x++) {
        float u = (cos * x + sin * y) / aspect;
        float v = cos * y - sin * x;
        grid[i++] = u * u + v * v > 2.56f ? 1 : level.at(u, v);
      }
    }
    return new Figure(reach, grid);
  }

  /**
   * A rod or a worm: two arms in opposite directions.
   *
   * @param tip the radius at the ends, as a share of that in the middle
   */
  static Figure tube(float radius, float aspect, float angle, float curl, float tip, Dice dice) {
    Arms arms = new Arms(radius * aspect + 2);
    for (int end = 0; end < 2; end++)
      arms.add(radius, radius * (aspect - tip), angle + end * (float) Math.PI, curl, tip, 3, dice);
    return new Figure(arms.reach, arms.grid);
  }

  /** A cell that has spread on glass: a body with pointed arms. */
  static Figure spread(float radius, float aspect, float angle, Dice dice) {
    Arms arms = new Arms(2 * radius * aspect + radius + 2);
    int count = 2 + dice.below(4);
    for (int arm = 0; arm < count; arm++)
      arms.add(
          radius,
          radius * aspect * (arm < 2 ? dice.uniform(0.9, 2) : dice.uniform(0.5, 1.2)),
          arm < 2 ? angle + arm * (float) Math.PI + 0.3f * dice.normal() : dice.angle(),
          0.1f,
          dice.uniform(0.15, 0.6),
          dice.uniform(0.5, 1.3),
          dice);
    return new Figure(arms.reach, arms.grid);
  }

  /** Discs along curves that start at the centre. */
  private static final class Arms {
    final int reach;
    final float[] grid;

    Arms(float extent) {
      reach = (int) extent + 2;
      grid = new float[(2 * reach + 1) * (2 * reach + 1)];
      Arrays.fill(grid, 1);
    }

    void add(
        float radius, float length, float start, float curl, float tip, float power, Dice dice) {
      float x = 0;
      float y = 0;
      float angle = start;
      float curvature = curl * dice.normal();
      for (float done = 0; done < length; ) {
        float own = radius * (1 - (1 - tip) * (float) Math.pow(done / length, power));
        disc(x, y, Math.max(1, own));
        float step = Math.max(1, own / 3);
        curvature += 0.25f * (curl * dice.normal() - 0.15f * curvature);
        angle += curvature * step / radius;
        x += step * (float) Math.cos(angle);
        y += step * (float) Math.sin(angle);
        done += step;
      }
      disc(0, 0, radius);
    }

    private void disc(float x, float y, float radius) {
      for (int j = (int) (y - radius); j <= y + radius; j++) {
        for (int i = (int) (x - radius); i <= x + radius; i++) {
          if (Math.abs(i) > reach || Math.abs(j) > reach) continue;
          int at = (j + reach) * (2 * reach + 1) + i + reach;
          float level = (float) Math.sqrt((i - x) * (i - x) + (j - y) * (j - y)) / radius;
          if (level < grid[at]) grid[at] = level;
        }
      }
    }
  }
}
