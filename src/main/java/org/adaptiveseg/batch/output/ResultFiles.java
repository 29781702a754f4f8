package org.adaptiveseg.batch.output;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.base.AtomicFiles;
import org.adaptiveseg.base.Csv;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.engine.Canvases;
import org.adaptiveseg.engine.RunReport;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.io.photo.Pngs;
import org.adaptiveseg.io.tiff.TiffCanvas;
import org.adaptiveseg.io.zarr.BrickCanvas;
import org.adaptiveseg.io.zarr.ZarrResult;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.view.ConvergencePlot;
import org.adaptiveseg.view.Outlines;
import org.adaptiveseg.view.Thumbnail;

/** The drafts of one image's results. They take their names together, the labels last. */
public final class ResultFiles implements Canvases, AutoCloseable {
  private final Workspace workspace;
  private final Scale scale;
  private final Provenance provenance;
  private final String format;

  /** By ending; the labels come first. */
  private final Map<String, Path> drafts = new LinkedHashMap<>();

  private final Map<ResultImage, ZarrResult> stores = new EnumMap<>(ResultImage.class);
  private final List<Path> discarded = new ArrayList<>();
  private final List<Closeable> open = new ArrayList<>();

  public ResultFiles(Workspace workspace, Scale scale, Provenance provenance, String format) {
    this.workspace = workspace;
    this.scale = scale;
    this.provenance = provenance;
    this.format = format;
  }

  private Path draft(String ending) {
    drafts.put(ending, workspace.newDraft());
    return drafts.get(ending);
  }

  private String signed(String info) {
    return info + Product.NAME + " source = " + provenance.get(Provenance.SOURCE) + "\n";
  }

  @Override
  public Canvas create(ResultImage kind, Layout layout, String info) throws IOException {
    Path draft = draft(kind.suffix() + format);
    if (format.equals(ResultNames.TIFF)) {
      TiffCanvas canvas = new TiffCanvas(draft, kind, layout, scale, signed(info));
      open.add(canvas);
      return canvas;
    }

    stores.put(kind, new ZarrResult(draft, kind, layout, scale));
    BrickCanvas canvas =
        new BrickCanvas(workspace.newDraft(), stores.get(kind), layout.box(), 0, layout.frames);
    open.add(canvas);
    return canvas;
  }

  /** It is deleted with the drafts. */
  @Override
  public Path scratch() {
    discarded.add(workspace.newDraft());
    return discarded.get(discarded.size() - 1);
  }

  /** Takes over a store that a cluster has written, and completes it. */
  public void adopt(ResultImage kind, Path store, ZarrResult written, RunReport report)
      throws IOException {
    written.finish(signed(report.info), report.labels);
    Files.move(store, draft(kind.suffix() + format), StandardCopyOption.ATOMIC_MOVE);
  }

  private void writeStores(RunReport report, Settings settings, Monitor monitor)
      throws IOException {
    try (Workers workers = new Workers(stores.isEmpty() ? 1 : settings.threads(), monitor)) {
      for (Map.Entry<ResultImage, ZarrResult> store : stores.entrySet()) {
        try (BrickCanvas pixels = (BrickCanvas) report.images.get(store.getKey())) {
          store.getValue().write(pixels, signed(report.info), report.labels, workers);
        }
      }
    }
  }

  /** Writes what is not an image, and completes the provenance record. */
  public void finish(Scene scene, RunReport report, Settings settings, Monitor monitor)
      throws IOException {
    List<Map<String, Object>> rows = report.table.cells();
    Files.write(draft(ResultNames.TABLE), Csv.format(rows).getBytes(StandardCharsets.UTF_8));
    if (report.objects != null) report.objects.save(draft(ResultNames.OBJECTS));
    if (report.spots != null) report.spots.save(draft(ResultNames.SPOTS));
    if (settings.get(Keys.OUTLINES))
      Outlines.save(
          report.images, scene.image.layout().channels, monitor, draft(ResultNames.OUTLINES));
    if (settings.get(Keys.PREVIEW))
      Pngs.write(
          Thumbnail.of(
              scene,
              report.images.get(report.objects == null ? ResultImage.LABELS : ResultImage.OBJECTS)),
          draft(ResultNames.PREVIEW));
    if (settings.get(Keys.PLOT))
      Pngs.write(
          ConvergencePlot.of("Convergence", report.convergence).getProcessor().getBufferedImage(),
          draft(ResultNames.PLOT));
    writeStores(report, settings, monitor);
    for (Closeable canvas : open) canvas.close();
    for (Map.Entry<String, Path> draft : drafts.entrySet())
      provenance.list(draft.getKey(), draft.getValue());
    for (int i = 0; i < rows.size(); i++) {
      long objects = report.table.rows.get(i).objects;
      if (objects >= 0) rows.get(i).put("objects", (double) objects);
    }
    provenance
        .with(Provenance.TABLE, Csv.format(rows))
        .with(Provenance.FRAMES, Csv.format(report.frames))
        .with(Provenance.MARKER_BACKGROUND, String.valueOf(report.markerBackground))
        .with(Provenance.NOTES, String.join(" ", report.notes))
        .with(Provenance.WARNINGS, String.join(" ", report.warnings));
    monitor.checkCancelled();
  }

  /** Puts the drafts in place of an earlier result, whose other files go. Returns their stem. */
  public Path publish(ResultLocator locator, BatchItem item, String suffix) throws IOException {
    try (FolderLock lock = new FolderLock(workspace.out)) {
      List<String> endings = new ArrayList<>(drafts.keySet());
      Path stem = locator.choose(item, suffix, provenance, endings);
      Provenance earlier = ResultNames.provenance(stem);
      provenance
          .with(Provenance.RESULT, workspace.out.relativize(stem).toString())
          .appendTo(drafts.get(endings.get(0)));
      if (!Files.isDirectory(stem.toAbsolutePath().getParent()))
        Files.createDirectories(stem.toAbsolutePath().getParent());
      List<Path> renames = new ArrayList<>();
      for (String ending : ResultNames.ALL) {
        File old = ResultNames.file(stem, ending).toFile();
        // A rename replaces a file, but not a folder.
        boolean goes =
            endings.contains(ending)
                ? old.isDirectory()
                : old.exists() && locator.isReplaceable(stem, ending, earlier);
        if (!goes) continue;
        Collections.addAll(renames, ResultNames.file(stem, ending), scratch());
      }
      Collections.reverse(endings);
      for (String ending : endings)
        Collections.addAll(renames, drafts.get(ending), ResultNames.file(stem, ending));
      lock.rename(renames);
      drafts.clear();
      return stem;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      for (Closeable canvas : open) canvas.close();
    } finally {
      discarded.addAll(drafts.values());
      for (Path path : discarded) AtomicFiles.delete(path);
    }
  }
}
