package org.adaptiveseg.objects.track;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Gives each row a column of its own or none, at the least total cost, by shortest augmenting paths
 * (Jonker and Volgenant, Computing 38, 1987) on sparse costs.
 */
final class Assignment {
  private final List<Map<Integer, Double>> costs;

  /** Each row has a further column, below 0, that stands for none. */
  private final Map<Integer, Integer> rowOf = new HashMap<>();

  private final Map<Integer, Double> prices = new HashMap<>();
  private final int[] columns;
  private final double costOfNone;

  private Assignment(List<Map<Integer, Double>> costs, double costOfNone) {
    this.costs = costs;
    this.costOfNone = costOfNone;
    columns = new int[costs.size()];
  }

  /**
   * Each row lists the costs of the columns that it may take. Returns each row's column, which is
   * negative for none.
   */
  static int[] solve(List<Map<Integer, Double>> costs, double costOfNone) {
    Assignment assignment = new Assignment(costs, costOfNone);
    for (int row = 0; row < costs.size(); row++) assignment.add(row);
    return assignment.columns;
  }

  private double reduced(int row, int column) {
    return (column < 0 ? costOfNone : costs.get(row).get(column))
        - prices.getOrDefault(column, 0.0);
  }

  private void add(int start) {
    Map<Integer, Double> settled = new HashMap<>();
    Map<Integer, Integer> reachedFrom = new HashMap<>();
    // An entry is a distance, a column, and the row that leads to it.
    PriorityQueue<double[]> queue =
        new PriorityQueue<>(
            Comparator.<double[]>comparingDouble(entry -> entry[0])
                .thenComparingDouble(entry -> entry[1]));
    offer(start, 0, queue);
    int column;
    while (true) {
      double[] next = queue.remove();
      column = (int) next[1];
      if (settled.putIfAbsent(column, next[0]) != null) continue;
      reachedFrom.put(column, (int) next[2]);
      if (!rowOf.containsKey(column)) break;
      offer(rowOf.get(column), next[0] - reduced(rowOf.get(column), column), queue);
    }
    double length = settled.get(column);
    settled.forEach((taken, distance) -> prices.merge(taken, distance - length, Double::sum));
    for (int row = -1; row != start; ) {
      row = reachedFrom.get(column);
      int freed = columns[row];
      rowOf.put(column, row);
      columns[row] = column;
      column = freed;
    }
  }

  private void offer(int row, double distance, PriorityQueue<double[]> queue) {
    queue.add(new double[] {distance + reduced(row, ~row), ~row, row});
    for (int column : costs.get(row).keySet())
      queue.add(new double[] {distance + reduced(row, column), column, row});
  }
}
