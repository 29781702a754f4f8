package org.adaptiveseg.lab.shapes;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Seeded random numbers of the distributions that the simulation draws from. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  float uniform(double low, double high) {
    return (float) (low + (high - low) * random.nextDouble());
  }

  float logUniform(double low, double high) {
    return (float) Math.exp(uniform(Math.log(low), Math.log(high)));
  }

  /** Uniform with the given probability, and otherwise 0. */
  float sometimes(double probability, double low, double high) {
    return chance(probability) ? uniform(low, high) : 0;
  }

  float angle() {
    return uniform(0, 2 * Math.PI);
  }

  /** Nearly normal, with a deviation of 1: the sum of four uniform numbers. */
  float normal() {
    long bits = random.nextLong();
    long sum = (bits & 0xffff) + (bits >>> 16 & 0xffff) + (bits >>> 32 & 0xffff) + (bits >>> 48);
    return (sum - 2 * 0xffff) / 37837f;
  }

  float logNormal(double deviation) {
    return (float) Math.exp(deviation * normal());
  }

  /** An index, with a probability in proportion to its weight. */
  int pick(double... weights) {
    double left = uniform(0, Arrays.stream(weights).sum());
    int index = 0;
    while (index + 1 < weights.length && (left -= weights[index]) >= 0) index++;
    return index;
  }
}
