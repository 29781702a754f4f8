package org.adaptiveseg.core.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Text;

/**
 * One stroke of a round brush. Its text is {@code class,width,slice,frame:x,y,x,y}, and class 0
 * erases.
 */
public final class Stroke {
  public static final int WIDEST = 200;
  private static final int FARTHEST = 10_000_000;

  public final int label;
  public final int width;

  /** From 0. */
  public final int z;

  public final int frame;

  /** The x and y of each corner, in pixels. */
  public final int[] points;

  public Stroke(int label, int width, int z, int frame, int[] points) {
    this.label = label;
    this.width = width;
    this.z = z;
    this.frame = frame;
    this.points = points;
  }

  /** Parses strokes separated by slashes; null if the text is anything else. */
  static Stroke[] parseAll(String text) {
    List<Stroke> strokes = new ArrayList<>();
    for (String one : Text.split(text, "/")) {
      String[] parts = one.split(":", -1);
      int[] head = numbers(parts[0]);
      int[] points = numbers(parts[parts.length - 1]);
      if (parts.length != 2 || head.length != 4 || points.length < 2 || points.length % 2 == 1)
        return null;
      if (head[0] < 0
          || head[0] > Keys.MOST_LABELS
          || head[1] < 1
          || head[1] > WIDEST
          || head[2] < 1
          || head[3] < 1) return null;
      strokes.add(new Stroke(head[0], head[1], head[2] - 1, head[3] - 1, points));
    }
    return strokes.isEmpty() ? null : strokes.toArray(new Stroke[0]);
  }

  /** Parses whole numbers separated by commas; empty if any is invalid. */
  private static int[] numbers(String list) {
    double[] values = Text.split(list, ",").stream().mapToDouble(Text::parse).toArray();
    boolean whole =
        Arrays.stream(values)
            .allMatch(value -> value == Math.rint(value) && Math.abs(value) <= FARTHEST);
    return whole ? Arrays.stream(values).mapToInt(value -> (int) value).toArray() : new int[0];
  }

  public static String format(List<Stroke> strokes) {
    return strokes.stream().map(Stroke::toString).collect(Collectors.joining("/"));
  }

  @Override
  public String toString() {
    return label
        + ","
        + width
        + ","
        + (z + 1)
        + ","
        + (frame + 1)
        + ":"
        + Arrays.stream(points).mapToObj(String::valueOf).collect(Collectors.joining(","));
  }
}
