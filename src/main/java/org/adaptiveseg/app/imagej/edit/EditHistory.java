package org.adaptiveseg.app.imagej.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Stroke;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.pipeline.CheckedParts;

/** What the user has done before the strokes that the brush holds. Immutable. */
final class EditHistory {
  /** The brush knows a tool by its place here, from 1, which is also its key. */
  static final List<Edit.Action> ACTIONS = Arrays.asList(Edit.Action.values());

  /** The tool after those, which frames what the user has checked. */
  static final int CHECKED = ACTIONS.size() + 1;

  static final EditHistory NONE =
      new EditHistory(null, Collections.emptyList(), Collections.emptyList(), CheckedParts.NONE);

  /** The history and the strokes that the latest lesson was learned from; null before any. */
  final EditHistory earlier;

  final List<Stroke> learned;

  /** The edits that put the edited objects into that lesson's result. They are undone with it. */
  private final List<Edit> carried;

  private final CheckedParts taught;

  private EditHistory(
      EditHistory earlier, List<Stroke> learned, List<Edit> carried, CheckedParts taught) {
    this.earlier = earlier;
    this.learned = learned;
    this.carried = carried;
    this.taught = taught;
  }

  EditHistory afterLesson(List<Stroke> strokes, List<Edit> kept, CheckedParts checked) {
    return new EditHistory(this, new ArrayList<>(strokes), kept, checked);
  }

  static Stroke strokeOf(Edit edit) {
    return new Stroke(ACTIONS.indexOf(edit.action) + 1, 1, edit.z, edit.frame, edit.points);
  }

  static List<Edit> editsOf(List<Stroke> strokes) {
    return strokes.stream()
        .filter(stroke -> stroke.label != CHECKED)
        .map(
            stroke ->
                new Edit(ACTIONS.get(stroke.label - 1), stroke.z, stroke.frame, stroke.points))
        .collect(Collectors.toList());
  }

  List<Edit> allEdits(List<Stroke> strokes) {
    List<Edit> all = new ArrayList<>(carried);
    all.addAll(editsOf(strokes));
    return all;
  }

  /**
   * What was taught before, and the frames that were drawn since or else the edits' surroundings.
   */
  CheckedParts checked(List<Stroke> strokes, int margin, Layout image) {
    CheckedParts drawn = taught;
    for (Stroke stroke : strokes) {
      if (stroke.label == CHECKED && stroke.points.length > 2)
        drawn = drawn.with(stroke.points, 0, stroke.z, stroke.frame, image);
    }
    return drawn.parts.size() > taught.parts.size()
        ? drawn
        : taught.around(editsOf(strokes), margin, image);
  }
}
