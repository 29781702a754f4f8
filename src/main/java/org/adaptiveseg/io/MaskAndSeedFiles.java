package org.adaptiveseg.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.base.AtomicFiles;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.io.tiff.TiffCanvas;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;

/** The mask and the seeds of a run, from files. They stay open while the run lasts. */
public final class MaskAndSeedFiles implements Closeable {
  private final List<ImageFile> open = new ArrayList<>();

  /** Null if the option is not given. */
  public Raster open(Option<String> option, Settings settings) {
    if (!settings.has(option)) return null;
    String name = settings.get(option);
    try {
      ImageFile file = ImageFile.openIndices(Paths.get(name), settings);
      open.add(file);
      return file.series.get(0).raster;
    } catch (IOException | InvalidPathException e) {
      throw new Refusal(
          "Option '" + option.name + "': " + name + " cannot be read: " + Refusal.describe(e), e);
    }
  }

  /**
   * Writes seeds as an image of class numbers, whole or not at all, and never over another
   * program's file.
   */
  public static void saveSeeds(Raster seeds, Scale scale, Path file) throws IOException {
    if (Files.exists(file) && !ImageFile.isOurs(file))
      throw new Refusal(file + " exists and holds no strokes. Choose another name.");
    Layout layout = seeds.layout();
    Box box = layout.box();
    AtomicFiles.write(
        file,
        draft -> {
          try (TiffCanvas canvas =
              new TiffCanvas(draft, ResultImage.LABELS, layout, scale, "Seeds")) {
            double[] marks = new double[box.bandSize()];
            float[] out = new float[marks.length];
            for (int frame = 0; frame < layout.frames; frame++) {
              for (int band = 0; band < box.bands(); band++) {
                seeds.read(0, box.band(band, frame), marks);
                for (int i = 0; i < out.length; i++) out[i] = (float) marks[i];
                canvas.write(0, box.band(band, frame), out);
              }
            }
          }
        });
  }

  @Override
  public void close() throws IOException {
    for (ImageFile file : open) file.close();
  }
}
