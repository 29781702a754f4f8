package org.adaptiveseg.batch.output;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.batch.report.Card;
import org.adaptiveseg.core.base.AtomicFiles;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.tiff.TiffCanvas;
import org.adaptiveseg.io.zarr.BrickCanvas;
import org.adaptiveseg.io.zarr.ZarrResult;
import org.adaptiveseg.pipeline.Canvases;
import org.adaptiveseg.result.Glance;
import org.adaptiveseg.result.Output;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.Thumbnail;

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

  private void writeStores(RunReport report, Monitor monitor) throws IOException {
    try (Workers workers =
        new Workers(stores.isEmpty() ? 1 : report.spec.settings.threads(), monitor)) {
      for (Map.Entry<ResultImage, ZarrResult> store : stores.entrySet()) {
        try (BrickCanvas pixels = (BrickCanvas) report.images.get(store.getKey())) {
          store.getValue().write(pixels, signed(report.info), report.labels, workers);
        }
      }
    }
  }

  /** Writes what is not an image, and completes the provenance record. */
  public void finish(RunReport report, Monitor monitor) throws IOException {
    Output.sendAll(report, new FolderSink(report, monitor, output -> draft(output.ending(format))));
    writeStores(report, monitor);
    List<Map<String, Object>> rows = report.table.rows();
    for (Closeable canvas : open) canvas.close();
    for (Map.Entry<String, Path> draft : drafts.entrySet())
      provenance.list(draft.getKey(), draft.getValue());
    for (int i = 0; i < rows.size(); i++) {
      long objects = report.table.classes.get(i).objects;
      if (objects >= 0) rows.get(i).put("objects", (double) objects);
    }
    provenance
        .with(Provenance.TABLE, Csv.format(rows))
        .with(Provenance.FRAMES, Csv.format(report.frames.rows()))
        .with(Provenance.MARKER_BACKGROUND, String.valueOf(report.model.origin.markerBackground()))
        .with(Provenance.PREVIEW_STEP, String.valueOf(Thumbnail.previewStep(report.scene.layout)))
        .with(Provenance.OVERLAY_STEP, String.valueOf(Thumbnail.reportStep(report.scene.layout)))
        .with(Provenance.PREVIEW_SLICE, String.valueOf(Glance.slice(report.scene.layout)))
        .with(Provenance.NOTES, String.join("\n", report.notes()))
        .with(Provenance.WARNINGS, String.join("\n", report.warnings()));
    Card.record(report, provenance);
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
        // An old file is replaced by the rename, but an old folder must be moved away first.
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
