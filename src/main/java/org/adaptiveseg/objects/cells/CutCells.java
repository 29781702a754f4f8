package org.adaptiveseg.objects.cells;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.BorderTest;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.Stage;

/** The stages that drop each object whose cell the border cuts. The others keep their numbers. */
final class CutCells {
  private static final String CUT = "cut cells";

  private final ObjectContext context;

  CutCells(ObjectContext context) {
    this.context = context;
  }

  List<Stage> stages() {
    return Arrays.asList(
        Stage.byTile("find cut cells", context.tiles, this::find),
        Stage.byFrame("list cut cells", this::list),
        dropping(ResultImage.OBJECTS),
        dropping(ResultImage.CELLS));
  }

  private void find(Frame frame, int tile) throws IOException {
    Box box = context.tiles.box(tile);
    BorderTest border =
        new BorderTest(
            frame.images.get(ResultImage.LABELS),
            frame.index,
            box,
            context.scene.deep,
            context.settings.get(Keys.Z_BORDER));
    context
        .entries(frame.index)
        .put(CUT + tile, border.touching(frame.images.get(ResultImage.CELLS), frame.index, box));
  }

  private void list(Frame frame) throws IOException {
    IntStream.Builder all = IntStream.builder();
    for (int tile = 0; tile < context.tiles.count(); tile++)
      Arrays.stream(context.entries(frame.index).get(CUT + tile, int[].class)).forEach(all);
    context.entries(frame.index).put(CUT, all.build().sorted().distinct().toArray());
  }

  /** After the stages: those that were dropped, rising. */
  int[] numbers(int frame) throws IOException {
    return context.entries(frame).get(CUT, int[].class);
  }

  private Stage dropping(ResultImage image) {
    return Stage.byTile(
            "drop cut cells",
            context.tiles,
            (frame, tile) -> {
              int[] cut = numbers(frame.index);
              Box box = context.tiles.box(tile);
              double[] numbers = new double[box.bandSize()];
              int[] kept = new int[numbers.length];
              for (int band = 0; band < box.bands(); band++) {
                Patch patch = box.band(band, frame.index);
                frame.images.get(image).read(0, patch, numbers);
                for (int i = 0; i < patch.size(); i++)
                  kept[i] =
                      numbers[i] > 0 && Arrays.binarySearch(cut, (int) numbers[i]) < 0
                          ? (int) numbers[i]
                          : 0;
                frame.canvas.writeNumbers(patch, kept);
              }
            })
        .painting(image);
  }
}
