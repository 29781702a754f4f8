package org.adaptiveseg.classes.fit.cluster;

import static org.junit.Assert.assertArrayEquals;

import org.junit.Test;

public class PointStatisticsTest {
  @Test
  public void pointsUpToALimitKeepTheirOrderAndIncludeTheLimit() {
    float[] keys = {3, 1, 2, Float.NaN, 0, 5};
    float[][] points = {{10, 11, 12, 13, 14, 15}, {20, 21, 22, 23, 24, 25}};
    assertArrayEquals(
        new float[][] {{11, 12, 14}, {21, 22, 24}}, PointStatistics.upTo(2, keys, points));
    assertArrayEquals(new float[2][0], PointStatistics.upTo(-1, keys, points));
    assertArrayEquals(points, PointStatistics.upTo(25, points[1], points));
  }
}
