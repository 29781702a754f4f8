package org.adaptiveseg.objects.edit;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.TileEntries;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;

/**
 * The stage that applies the option {@code edits} to the objects of any source, and marks them in
 * the table.
 */
public final class Edits {
  private static final String OUTCOME = "edited";
  private static final String UNEDITED = "unedited";

  /** What the edits of one frame did. */
  private static final class Outcome implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Rising. */
    int[] numbers = new int[0];

    final Messages misses = new Messages();
  }

  private final ObjectContext context;
  private final Edit[] edits;
  private final Messages messages = new Messages();

  /** Refuses edits of a slice or a frame that the image lacks. */
  public Edits(ObjectContext context) {
    this.context = context;
    edits = context.settings.has(Keys.EDITS) ? context.settings.get(Keys.EDITS) : new Edit[0];
    Layout layout = context.scene.layout;
    for (Edit edit : edits) {
      if (edit.z >= layout.nz || edit.frame >= layout.frames)
        throw new Refusal(
            "An edit lies in slice "
                + (edit.z + 1)
                + " of frame "
                + (edit.frame + 1)
                + ", but the image is "
                + layout
                + ". Edits belong to the image that they were made on.");
    }
  }

  private boolean isNeeded() {
    return edits.length > 0 || context.isEditable;
  }

  /** None if there is nothing to do. */
  public List<Stage> stages() {
    return isNeeded()
        ? Collections.singletonList(
            Stage.byFrame("edit", this::apply).painting(ResultImage.OBJECTS))
        : Collections.emptyList();
  }

  private void apply(Frame frame) throws IOException {
    if (context.isEditable) startFromUnedited(frame);
    Outcome outcome = new Outcome();
    Editor editor = null;
    for (int i = 0; i < edits.length; i++) {
      if (edits[i].frame != frame.index) continue;
      if (editor == null) editor = new Editor(context.scene, frame);
      String cause = editor.apply(edits[i]);
      if (cause != null)
        outcome.misses.warn(
            Message.Kind.OBJECTS,
            "Edit "
                + (i + 1)
                + " ("
                + Text.lower(edits[i].action.name())
                + " at "
                + edits[i].points[0]
                + ","
                + edits[i].points[1]
                + ") changed nothing: "
                + cause
                + ".");
    }
    if (editor != null)
      outcome.numbers = editor.edited.stream().mapToInt(number -> number).toArray();
    context.entries(frame.index).put(OUTCOME, outcome);
  }

  /** The first time, it keeps the objects as their source gave them. Later, it puts those back. */
  private void startFromUnedited(Frame frame) throws IOException {
    TileEntries entries = context.entries(frame.index);
    Box all = context.scene.layout.box();
    if (!entries.has(UNEDITED)) {
      IntStream.Builder runs = IntStream.builder();
      NumberRuns.forEach(
          frame.canvas,
          frame.index,
          all,
          (number, from, end, y, z) -> runs.add(number).add(from).add(end).add(z * all.ny + y));
      entries.put(UNEDITED, runs.build().toArray());
      return;
    }
    int[] runs = entries.get(UNEDITED, int[].class);
    int[] numbers = new int[all.bandSize()];
    for (int band = 0, next = 0; band < all.bands(); band++) {
      Patch patch = all.band(band, frame.index);
      int firstRow = patch.z * all.ny + patch.y;
      Arrays.fill(numbers, 0);
      for (; next < runs.length && runs[next + 3] < firstRow + patch.height; next += 4) {
        int start = (runs[next + 3] - firstRow) * all.nx;
        Arrays.fill(numbers, start + runs[next + 1], start + runs[next + 2], runs[next]);
      }
      frame.canvas.writeNumbers(patch, numbers);
    }
  }

  /** Marks a frame's rows, which are those from an index to the table's end. */
  public void gather(int frame, ObjectTable table, long first) throws IOException {
    if (!isNeeded()) return;
    Outcome outcome = context.entries(frame).get(OUTCOME, Outcome.class);
    messages.addAll(outcome.misses);
    if (outcome.numbers.length > 0)
      table.update(
          first,
          table.count(),
          row ->
              row.set(
                  Quantity.EDITED,
                  Arrays.binarySearch(outcome.numbers, (int) row.get(Quantity.OBJECT)) >= 0
                      ? 1
                      : 0));
  }

  public void report(Messages out) {
    out.addAll(messages);
  }
}
