package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.adaptiveseg.base.Csv;
import org.adaptiveseg.base.Drafts;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.engine.Canvases;
import org.adaptiveseg.engine.RunReport;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.Pngs;
import org.adaptiveseg.io.TiffCanvas;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.view.ConvergencePlot;
import org.adaptiveseg.view.Outlines;
import org.adaptiveseg.view.Thumbnail;

/** The files that one image's results go to. They appear together, the labels last. */
final class ResultFiles implements Canvases, AutoCloseable {
  private static final String TABLE = "_classes.csv";
  private static final String OUTLINES = "_outlines.zip";
  private static final String PREVIEW = "_preview.png";
  private static final String PLOT = "_convergence.png";

  private final Path stem;
  private final Scale scale;
  private final Drafts drafts = new Drafts();
  private final List<TiffCanvas> open = new ArrayList<>();

  ResultFiles(Path stem, Scale scale) {
    this.stem = stem;
    this.scale = scale;
  }

  static Path file(Path stem, String ending) {
    return stem.resolveSibling(stem.getFileName() + ending);
  }

  static List<Path> all(Path stem) {
    return files(stem, kind -> true, option -> true);
  }

  private static List<Path> files(
      Path stem, Predicate<ResultImage> images, Predicate<Option<Boolean>> others) {
    List<Path> files = new ArrayList<>();
    for (ResultImage kind : ResultImage.values()) {
      if (images.test(kind)) files.add(file(stem, kind.suffix() + ".tif"));
    }
    files.add(file(stem, TABLE));
    if (others.test(Keys.OUTLINES)) files.add(file(stem, OUTLINES));
    if (others.test(Keys.PREVIEW)) files.add(file(stem, PREVIEW));
    if (others.test(Keys.PLOT)) files.add(file(stem, PLOT));
    return files;
  }

  /** By the name and by the signature: a user's own file may well be called x_labels.tif. */
  static boolean isOwnResult(Path file) {
    String name = file.getFileName().toString();
    for (String ending : Arrays.asList(PREVIEW, PLOT)) {
      if (name.endsWith(ending)) return Pngs.isOurs(file);
    }
    return Arrays.stream(ResultImage.values())
            .anyMatch(kind -> name.endsWith(kind.suffix() + ".tif"))
        && ImageFile.isOurs(file);
  }

  /** The table of an earlier run if all that is asked for is there; else null. */
  List<Map<String, Object>> existingTable(Settings settings) throws IOException {
    if (!files(stem, kind -> kind.isWanted(settings), settings::get).stream()
        .allMatch(Files::isRegularFile)) return null;
    return Csv.parse(Text.read(file(stem, TABLE)));
  }

  @Override
  public Canvas create(ResultImage kind, Layout layout, String info) throws IOException {
    Path target = file(stem, kind.suffix() + ".tif");
    if (Files.exists(target) && !ImageFile.isOurs(target)) {
      throw new IOException(
          target + " exists and is not an earlier result. Move it, or choose another folder.");
    }
    TiffCanvas canvas = new TiffCanvas(drafts.of(target), kind, layout, scale, info);
    open.add(canvas);
    return canvas;
  }

  /** Writes what is not an image, and makes everything appear. */
  void finish(Scene scene, RunReport outcome, Settings settings, Monitor monitor)
      throws IOException {
    Raster labels = outcome.images.get(ResultImage.LABELS);
    Files.write(
        drafts.of(file(stem, TABLE)),
        Csv.format(outcome.table.cells()).getBytes(StandardCharsets.UTF_8));
    if (outcome.objects != null) outcome.objects.save(drafts.of(file(stem, "_objects.csv")));
    if (settings.get(Keys.OUTLINES))
      Outlines.save(
          outcome.images, scene.image.layout().channels, monitor, drafts.of(file(stem, OUTLINES)));
    if (settings.get(Keys.PREVIEW))
      Pngs.write(Thumbnail.of(scene, labels), drafts.of(file(stem, PREVIEW)));
    if (settings.get(Keys.PLOT)) {
      Pngs.write(
          ConvergencePlot.of("Convergence", outcome.convergence).getProcessor().getBufferedImage(),
          drafts.of(file(stem, PLOT)));
    }
    for (TiffCanvas canvas : open) canvas.close();
    monitor.checkCancelled();
    drafts.publish();
  }

  @Override
  public void close() throws IOException {
    try {
      for (TiffCanvas canvas : open) canvas.close();
    } finally {
      drafts.close();
    }
  }
}
