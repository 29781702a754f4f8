package org.adaptiveseg.objects.cells;

import static org.junit.Assert.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.adaptiveseg.core.base.Monitor;
import org.junit.Test;

public class FrontierTest {
  private static final int SIDE = 400;

  private static float[] cheapestPaths(float[] steps, boolean inOneSection) {
    float[] costs = new float[steps.length];
    Arrays.fill(costs, Float.POSITIVE_INFINITY);
    Frontier frontier = new Frontier(costs, inOneSection);
    new Random(1).ints(9, 0, steps.length).forEach(seed -> frontier.lower(seed, 0));
    frontier.drain(
        from -> {
          for (int to : new int[] {from - 1, from + 1, from - SIDE, from + SIDE}) {
            if (to >= 0 && to < costs.length && costs[from] + steps[to] < costs[to])
              frontier.lower(to, costs[from] + steps[to]);
          }
        },
        Monitor.NONE);
    return costs;
  }

  @Test
  public void sectionsGiveTheCostsOfTheStrictOrder() {
    Random random = new Random(2);
    float[] steps = new float[SIDE * SIDE];
    for (int i = 0; i < steps.length; i++)
      steps[i] = 1 + random.nextInt(random.nextInt(9) == 0 ? 400 : 5);
    assertArrayEquals(cheapestPaths(steps, true), cheapestPaths(steps, false), 0);
  }
}
