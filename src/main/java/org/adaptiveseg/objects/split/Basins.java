package org.adaptiveseg.objects.split;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.adaptiveseg.objects.geometry.Moments;

/** The watershed's basins with the passes between them, and their merging into objects. */
final class Basins {
  /** One basin, or several that were merged. */
  static final class Basin {
    final Moments moments = new Moments();
    float peak;

    /** The depth of the highest pass to each neighbour. */
    private final Map<Integer, Float> passes = new TreeMap<>();
  }

  /** How strongly two neighbours seem to be two objects. */
  interface Evidence {
    double of(Basin first, Basin second, double pass);
  }

  private static final class Contact {
    final int first;
    final int second;
    final double evidence;

    Contact(int first, int second, double evidence) {
      this.first = first;
      this.second = second;
      this.evidence = evidence;
    }
  }

  private final Slices space;

  private final UnionFind merged = new UnionFind();
  private final List<Basin> basins = new ArrayList<>(Collections.singletonList(null));

  Basins(Slices space) {
    this.space = space;
  }

  int addPeak(float depth) {
    Basin basin = new Basin();
    basin.peak = depth;
    basins.add(basin);
    return merged.add();
  }

  void addRun(int basin, int from, int end, int row, int slice) {
    space.addRun(basins.get(basin).moments, from, end, row, slice);
  }

  void raisePass(int first, int second, float depth) {
    Float known = basins.get(first).passes.get(second);
    if (known != null && known >= depth) return;
    basins.get(first).passes.put(second, depth);
    basins.get(second).passes.put(first, depth);
  }

  /** The voxels of each basin that is left. */
  double[] counts() {
    return basins.stream()
        .filter(Objects::nonNull)
        .mapToDouble(basin -> basin.moments.count)
        .toArray();
  }

  /**
   * The weakest contacts go first. A merge changes others, which are judged again when their turn
   * comes.
   */
  void mergeBelow(double cut, Evidence rule) {
    PriorityQueue<Contact> queue =
        new PriorityQueue<>((a, b) -> Double.compare(a.evidence, b.evidence));
    do {
      while (!queue.isEmpty()) {
        Contact old = queue.poll();
        int first = merged.root(old.first);
        int second = merged.root(old.second);
        if (first == second) continue;
        double evidence = evidence(rule, first, second);
        if (evidence <= old.evidence) join(first, second);
        else if (evidence <= cut) queue.add(new Contact(first, second, evidence));
      }
      space.checkCancelled();
      queue.addAll(contactsBelow(cut, rule));
    } while (!queue.isEmpty());
  }

  private List<Contact> contactsBelow(double cut, Evidence rule) {
    List<Contact> contacts = new ArrayList<>();
    for (int first = 1; first < basins.size(); first++) {
      if (basins.get(first) == null) continue;
      for (int second : basins.get(first).passes.keySet()) {
        if (second < first) continue;
        double evidence = evidence(rule, first, second);
        if (evidence <= cut) contacts.add(new Contact(first, second, evidence));
      }
    }
    return contacts;
  }

  private double evidence(Evidence rule, int first, int second) {
    return rule.of(basins.get(first), basins.get(second), basins.get(first).passes.get(second));
  }

  /**
   * Finds the groups that contacts of no more evidence than the cut connect, and merges those that
   * pass a test as a whole.
   */
  void mergeGroups(double cut, Evidence rule, Predicate<Basin> test) {
    List<Contact> contacts = contactsBelow(cut, rule);
    UnionFind groups = new UnionFind();
    while (groups.last() < last()) groups.add();
    Set<Integer> members = new TreeSet<>();
    for (Contact contact : contacts) {
      groups.join(groups.root(contact.first), groups.root(contact.second));
      Collections.addAll(members, contact.first, contact.second);
    }
    Map<Integer, Basin> wholes = new HashMap<>();
    for (int member : members) {
      Basin whole = wholes.computeIfAbsent(groups.root(member), unused -> new Basin());
      whole.moments.add(basins.get(member).moments);
      whole.peak = Math.max(whole.peak, basins.get(member).peak);
    }
    for (Contact contact : contacts) {
      int first = merged.root(contact.first);
      int second = merged.root(contact.second);
      if (first != second && test.test(wholes.get(groups.root(contact.first)))) join(first, second);
    }
  }

  private void join(int first, int second) {
    boolean firstStays = basins.get(first).passes.size() >= basins.get(second).passes.size();
    int kept = firstStays ? first : second;
    int lost = firstStays ? second : first;
    Basin basin = basins.get(kept);
    Basin other = basins.set(lost, null);
    basin.moments.add(other.moments);
    basin.peak = Math.max(basin.peak, other.peak);
    other.passes.forEach(
        (neighbour, depth) -> {
          basins.get(neighbour).passes.remove(lost);
          if (neighbour != kept) raisePass(kept, neighbour, depth);
        });
    merged.join(kept, lost);
  }

  int last() {
    return merged.last();
  }

  /** The basin that stands for this one's object; 0 for 0. */
  int objectOf(int basin) {
    return merged.root(basin);
  }

  /** The greatest depth in a basin's object. */
  double peak(int basin) {
    return basins.get(objectOf(basin)).peak;
  }
}
