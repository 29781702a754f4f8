package org.adaptiveseg.classes.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;

/** What the seeds say about the classes and their numbers. */
final class SeedMarks {
  /** The share of a number's marks that must lie in one class for the two to agree. */
  private static final double AGREEMENT = 0.5;

  private final int labels;

  /** The numbers that are marked, rising. */
  private final int[] marked;

  /** For each seed point, the index of its number. */
  private final int[] groups;

  SeedMarks(int[] marks, int labels) {
    this.labels = labels;
    marked = Arrays.stream(marks).distinct().sorted().toArray();
    groups = Arrays.stream(marks).map(mark -> Arrays.binarySearch(marked, mark)).toArray();
  }

  /** The mean features under each marked number. */
  float[][] means(float[][] values) {
    return PointStatistics.means(values, groups, new float[marked.length][values.length]);
  }

  /**
   * The mean share of each number's marks that lie in the class with that number; 1 unless all are
   * marked.
   */
  double agreement(Clusters atSeeds, int[] numbers) {
    if (marked.length < labels) return 1;
    int[] totals = PointStatistics.counts(groups, marked.length);
    double sum = 0;
    for (int i = 0; i < groups.length; i++) {
      if (numbers[atSeeds.groups[i]] == marked[groups[i]]) sum += 1.0 / totals[groups[i]];
    }
    return sum / marked.length;
  }

  /** A number for each class, if each marked number lies in a class of its own; else null. */
  int[] name(Clusters atSeeds) {
    int[] numbers = new int[atSeeds.size()];
    int[] totals = PointStatistics.counts(groups, marked.length);
    int[][] votes = new int[marked.length][numbers.length];
    for (int i = 0; i < groups.length; i++) votes[groups[i]][atSeeds.groups[i]]++;
    for (int m = 0; m < marked.length; m++) {
      int winner = 0;
      for (int k = 1; k < numbers.length; k++) {
        if (votes[m][k] > votes[m][winner]) winner = k;
      }
      if (numbers[winner] != 0 || votes[m][winner] < AGREEMENT * totals[m]) return null;
      numbers[winner] = marked[m];
    }
    int[] free = free();
    for (int k = 0, next = 0; k < numbers.length; k++) {
      if (numbers[k] == 0) numbers[k] = free[next++];
    }
    return numbers;
  }

  /**
   * Numbers for classes of which the marked come first; the rest get what is free, darkest first.
   */
  int[] number(double[] brightness) {
    int[] numbers = Arrays.copyOf(marked, brightness.length);
    int[] ranks =
        ClassParameters.ranks(Arrays.copyOfRange(brightness, marked.length, brightness.length));
    int[] free = free();
    for (int i = 0; i < ranks.length; i++) numbers[marked.length + i] = free[ranks[i] - 1];
    return numbers;
  }

  private int[] free() {
    return IntStream.rangeClosed(1, labels)
        .filter(number -> Arrays.binarySearch(marked, number) < 0)
        .toArray();
  }
}
