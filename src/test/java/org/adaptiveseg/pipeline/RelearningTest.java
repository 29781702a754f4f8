package org.adaptiveseg.pipeline;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Matches;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.objects.edit.KeptEdits;
import org.adaptiveseg.result.RunReport;
import org.junit.Test;

public class RelearningTest {
  private static final Canvases EDITABLE =
      new Canvases() {
        @Override
        public Canvas create(ResultImage kind, Layout layout, String info) {
          return new Image(layout);
        }

        @Override
        public boolean areEditable() {
          return true;
        }
      };

  private static Image objects(RunReport report) {
    return Image.copyOf(report.images.get(ResultImage.OBJECTS));
  }

  /** Bright and dark objects alternate, and the user deletes the dark ones in the left half. */
  @Test
  public void whatIsMendedInTheCheckedPartIsLearnedForTheRest() throws IOException {
    Image all = Phantoms.nuclei(9, 4, 32, 1);
    Image picture = Optics.camera(all.map(n -> n == 0 ? 300 : n % 2 == 0 ? 480 : 120), 8, 1);
    StringBuilder edits = new StringBuilder("draw,1,1:250,28,262,28,262,35,250,35");
    for (int i = 0; i < 36; i++) {
      int x = i % 9 * 32 + 16;
      int y = i / 9 * 32 + 16;
      if (x < 128 && all.at(x, y) % 2 == 1) edits.append("/delete,1,1:" + x + "," + y);
    }
    Function<RunSpec, Scene> scenes = spec -> spec.scene(picture, picture.scale, null, null);
    RunSpec first = RunSpec.of(Settings.parse("signal=shape max-size=9999 edits=" + edits));
    RunReport before =
        new Run(scenes.apply(first), picture.scale, first, Monitor.NONE).solve(EDITABLE);
    Relearning steps = new Relearning(before, scenes, Monitor.NONE);
    CheckedParts left = CheckedParts.NONE.with(new int[] {0, 0, 127, 127}, 0, 0, 0, all.layout);
    RunReport after =
        steps.run(RunSpec.of(steps.teach(left, message -> {}), steps.settings), EDITABLE);

    Image found = objects(after);
    assertAtLeast("the bright ones", 0.9, Matches.score(found, all.map(n -> n % 2 == 0 ? n : 0)));
    double drawn = found.at(255, 30);
    assertEquals(13 * 8, Arrays.stream(found.values).filter(n -> n == drawn).count());
    assertEquals(Collections.emptyList(), after.warnings());
  }

  /** Two touching squares, and three apart. The other result cuts or joins each differently. */
  @Test
  public void editedObjectsComeOutTheSameOnOtherObjects() throws IOException {
    Image picture =
        Image.plane(
            200,
            40,
            (x, y) ->
                y >= 10 && y < 30 && (x % 40 >= 10 && x % 40 < 30 || (x > 20 && x < 60))
                    ? 200
                    : 20);
    String options = "values=20,200 objects=2 ";
    List<Edit> edits =
        Settings.parse("edits=cut,1,1:40,5,40,35/merge,1,1:100,20,140,20/delete,1,1:180,20")
            .edits();
    RunReport edited = new Trial(picture, options + "split=0 edits=" + Edit.format(edits)).report();
    Image other =
        Image.plane(
            200, 40, (x, y) -> Math.abs(y - 20) < 2 && x < 120 ? 20 : picture.at((int) x, (int) y));
    List<Edit> kept =
        KeptEdits.of(
            edits,
            objects(new Trial(picture, options + "split=0").report()),
            objects(edited),
            edited.objects,
            objects(new Trial(other, options).report()));
    RunReport carried = new Trial(other, options + "edits=" + Edit.format(kept)).report();
    for (Message message : carried.messages) {
      if (message.severity == Message.Severity.WARNING)
        assertEquals(message.text, Message.Kind.SECOND_OPINION, message.kind);
    }
    assertEquals(1, Matches.score(objects(carried), objects(edited)), 0);
    assertArrayEquals(
        objects(edited).map(Math::signum).values, objects(carried).map(Math::signum).values, 0);
  }

  @Test
  public void anEditInsideACheckedPartAddsNoOther() {
    Layout size = new Layout(100, 100, 1, 2, 1);
    List<Edit> edits = Settings.parse("edits=add,1,1:5,50/add,1,1:20,60/add,2,1:20,60").edits();
    CheckedParts parts = CheckedParts.NONE.around(edits, 20, size);
    assertEquals(2, parts.parts.size());
    Image marks = Image.copyOf(parts.annotations(Image.of(size, (x, y, c, z, t) -> 3)));
    assertEquals(26 * 41 + 41 * 41, Arrays.stream(marks.values).filter(n -> n == 3).count());
    assertEquals(Double.NaN, marks.at(26, 50), 0);
  }
}
