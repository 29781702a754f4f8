package org.adaptiveseg.lab.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cells or grains that tile a field, or a part of it: a warped and relaxed power diagram. */
final class Mosaic {
  private final int side;
  private final int[] numbers;
  private final float[] powers;

  /** Where each pixel lies in the plane of the seeds. */
  private final float[] us;

  private final float[] vs;

  /** Each one's place in pixels, and its radius. */
  private final List<float[]> seeds = new ArrayList<>();

  private final float stretch;

  private Mosaic(int side, float width, Dice dice) {
    this.side = side;
    numbers = new int[side * side];
    powers = new float[side * side];
    Picture field = new Picture(side, side);
    float angle = dice.angle();
    float cos = (float) Math.cos(angle);
    float sin = (float) Math.sin(angle);
    stretch = 1 + dice.sometimes(0.5, 0, 0.6) + dice.sometimes(0.12, 0, 1.5);
    Picture u = field.map(i -> (cos * (i % side) + sin * (float) (i / side)) / stretch);
    Picture v = field.map(i -> cos * (float) (i / side) - sin * (i % side));
    float sway = width * dice.sometimes(0.7, 0, 0.25);
    float wiggle = width * dice.sometimes(0.5, 0, 0.06);
    for (Picture axis : Arrays.asList(u, v))
      axis.add(sway, field.noise(width, dice)).add(wiggle, field.noise(width / 6, dice));
    us = u.values;
    vs = v.values;
    sow(width, dice);
  }

  /** A number for each object's pixels, and 0 elsewhere. */
  static int[] objects(int side, float width, Dice dice) {
    Mosaic mosaic = new Mosaic(side, width, dice);
    for (int left = dice.below(4); left > 0; left--) mosaic.assign().centreSeeds();
    mosaic.assign();
    if (dice.chance(0.3)) mosaic.roundCorners(dice.uniform(1.15, 1.7));
    if (dice.chance(0.3)) mosaic.clearPart(width, dice);
    return mosaic.numbers;
  }

  private void sow(float width, Dice dice) {
    float spread = dice.uniform(0.03, 0.45);
    float[] local = new Picture(side, side).gains(dice.sometimes(0.55, 0, 0.5), 30, dice).values;
    for (int tries = (int) (8 * side * side / (width * width)); tries > 0; tries--) {
      int at = dice.below(numbers.length);
      float radius =
          0.5f * width * Math.max(0.35f, Math.min(3.5f, local[at] * dice.logNormal(spread)));
      if (seeds.stream()
          .allMatch(seed -> squaredDistance(seed, at) > Math.pow(0.88 * (radius + seed[2]), 2)))
        seeds.add(new float[] {at % side, at / side, radius});
    }
  }

  private float squaredDistance(float[] seed, int at) {
    int own = (int) seed[1] * side + (int) seed[0];
    return (us[at] - us[own]) * (us[at] - us[own]) + (vs[at] - vs[own]) * (vs[at] - vs[own]);
  }

  private Mosaic assign() {
    Arrays.fill(powers, Float.MAX_VALUE);
    for (int n = 0; n < seeds.size(); n++) {
      float[] seed = seeds.get(n);
      float reach = 3 * seed[2] * stretch + 4;
      for (int y = (int) Math.max(0, seed[1] - reach); y < side && y < seed[1] + reach; y++) {
        for (int x = (int) Math.max(0, seed[0] - reach); x < side && x < seed[0] + reach; x++) {
          float power = squaredDistance(seed, y * side + x) - seed[2] * seed[2];
          if (power >= powers[y * side + x]) continue;
          powers[y * side + x] = power;
          numbers[y * side + x] = n + 1;
        }
      }
    }
    return this;
  }

  /** A step of Lloyd's relaxation, which makes the cells more like hexagons. */
  private void centreSeeds() {
    int[][] sums = new int[seeds.size() + 1][3];
    for (int i = 0; i < numbers.length; i++) {
      sums[numbers[i]][0] += i % side;
      sums[numbers[i]][1] += i / side;
      sums[numbers[i]][2]++;
    }
    for (int n = 1; n < sums.length; n++) {
      for (int axis = 0; axis < 2 && sums[n][2] > 0; axis++)
        seeds.get(n - 1)[axis] = sums[n][axis] / (float) sums[n][2];
    }
  }

  private void roundCorners(float radii) {
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == 0) continue;
      float[] seed = seeds.get(numbers[i] - 1);
      if (squaredDistance(seed, i) > radii * radii * seed[2] * seed[2]) numbers[i] = 0;
    }
  }

  private void clearPart(float width, Dice dice) {
    float[] land = new Picture(side, side).noise(2 * width, dice).values;
    float shore = dice.uniform(-1, 0.3);
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == 0) continue;
      float[] seed = seeds.get(numbers[i] - 1);
      if (land[(int) seed[1] * side + (int) seed[0]] < shore
          || (land[i] < shore && squaredDistance(seed, i) > 1.5f * seed[2] * seed[2]))
        numbers[i] = 0;
    }
  }
}
