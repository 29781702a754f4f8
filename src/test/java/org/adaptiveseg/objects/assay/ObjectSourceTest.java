package org.adaptiveseg.objects.assay;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.ObjectSource;
import org.adaptiveseg.objects.Stage;
import org.junit.Test;

/** All that is measured follows from a label image, whatever its numbers. */
public class ObjectSourceTest {
  /** A complete source of objects: it copies an image. */
  private static ObjectSource copying(Image numbers) {
    return () ->
        Collections.singletonList(
            Stage.byFrame(
                    "copy",
                    frame -> {
                      Patch all =
                          new Patch(0, 0, 0, frame.index, numbers.layout.nx, numbers.layout.ny);
                      double[] values = new double[all.size()];
                      numbers.read(0, all, values);
                      frame.canvas.writeNumbers(
                          all, Arrays.stream(values).mapToInt(value -> (int) value).toArray());
                    })
                .painting(ResultImage.OBJECTS));
  }

  private static List<Map<String, Object>> measured(Image picture, Image numbers)
      throws IOException {
    Settings settings = Settings.parse("objects=2 ring=3 spots=1 track");
    Scene scene = new Scene(picture, picture.scale.voxel, new int[0], false, null, null);
    Assay assay =
        new Assay(
            new ObjectContext(scene, picture.scale, settings, new Scratch(null)),
            new Scratch(null),
            copying(numbers));
    Map<ResultImage, Image> images = new EnumMap<>(ResultImage.class);
    images.put(ResultImage.LABELS, numbers.map(number -> number > 0 ? 2 : 1));
    images.put(ResultImage.OBJECTS, new Image(numbers.layout));
    images.put(ResultImage.CELLS, new Image(numbers.layout));
    for (int frame = 0; frame < numbers.layout.frames; frame++) {
      for (Stage stage : assay.stages)
        stage.runOnThreads(
            new Frame(
                frame,
                images,
                Collections.emptyList(),
                Long.MAX_VALUE,
                new Workers(1, Monitor.NONE),
                Monitor.NONE));
      assay.gather(frame);
    }
    assay.finish(new Messages());
    return assay.measuring.objects.rows();
  }

  @Test
  public void sparseNumbersGiveTheSameRows() throws IOException {
    Image nuclei = Phantoms.nuclei(3, 2, 56, 1);
    Image numbers =
        Image.of(
            new Layout(nuclei.layout.nx, nuclei.layout.ny, 1, 1, 2),
            (x, y, c, z, t) -> nuclei.at(x, y));
    Image picture = numbers.map(number -> 100 + 50 * number).withNoise(3, 1);
    List<Map<String, Object>> dense = measured(picture, numbers);
    List<Map<String, Object>> sparse = measured(picture, numbers.map(number -> 100_003 * number));
    assertEquals(12, sparse.size());
    for (int i = 0; i < dense.size(); i++) {
      Map<String, Object> row = dense.get(i);
      assertEquals(100 + 50 * (i % 6 + 1), (Double) row.get("mean_1"), 1);
      assertEquals(i % 6 + 1.0, row.get("track"));
      row.put("object", 100_003 * (Double) row.get("object"));
      assertEquals(row, sparse.get(i));
    }
  }
}
