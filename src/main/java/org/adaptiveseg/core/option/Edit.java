package org.adaptiveseg.core.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Text;

/** One change to the objects. Its text is {@code action,slice,frame:x,y,x,y}. */
public final class Edit {
  /** What is done with the points. */
  public enum Action {
    /** Removes the objects that the line through them meets. */
    DELETE,
    /** Makes one object of those. */
    MERGE,
    /** Parts objects along the line. */
    CUT,
    /** Finds a new object around the first. */
    ADD,
    /** Makes their polygon an object, or the new outline of the one that it mostly covers. */
    DRAW
  }

  public final Action action;

  /** From 0. */
  public final int z;

  public final int frame;

  /** The x and y of each point, in pixels. */
  public final int[] points;

  public Edit(Action action, int z, int frame, int[] points) {
    this.action = action;
    this.z = z;
    this.frame = frame;
    this.points = points;
  }

  /** Edits apart by slashes; null if the text is anything else. */
  static Edit[] parseAll(String text) {
    List<Edit> edits = new ArrayList<>();
    for (String one : Text.split(text, "/")) {
      String[] parts = one.split("[,:]", 2);
      Action action =
          Arrays.stream(Action.values())
              .filter(known -> known.name().equalsIgnoreCase(parts[0].trim()))
              .findFirst()
              .orElse(null);
      // After its action, an edit is written as a stroke is after its class and its width.
      Stroke[] rest =
          action == null || parts.length < 2 ? null : Stroke.parseAll("1,1," + parts[1]);
      if (rest == null) return null;
      edits.add(new Edit(action, rest[0].z, rest[0].frame, rest[0].points));
    }
    return edits.isEmpty() ? null : edits.toArray(new Edit[0]);
  }

  public static String format(List<Edit> edits) {
    return edits.stream().map(Edit::toString).collect(Collectors.joining("/"));
  }

  @Override
  public String toString() {
    return Text.lower(action.name())
        + ","
        + (z + 1)
        + ","
        + (frame + 1)
        + ":"
        + Arrays.stream(points).mapToObj(String::valueOf).collect(Collectors.joining(","));
  }
}
