package org.adaptiveseg.objects.edit;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;

/**
 * The stage that applies the option {@code edits} to the objects of any source, and marks them in
 * the table.
 */
public final class Edits {
  private static final String OUTCOME = "edited";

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
    edits = context.settings.edits().toArray(new Edit[0]);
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

  public boolean isNeeded() {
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
    Unedited.restore(context, frame, Unedited.OBJECTS);
    Outcome outcome = new Outcome();
    Editor editor = null;
    for (int i = 0; i < edits.length; i++) {
      if (edits[i].frame != frame.index) continue;
      if (editor == null) editor = new Editor(context, frame);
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

  /** After the stage: the rising numbers of the objects that were changed, made or removed. */
  public int[] numbers(int frame) throws IOException {
    return context.entries(frame).get(OUTCOME, Outcome.class).numbers;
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
