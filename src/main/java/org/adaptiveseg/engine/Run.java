package org.adaptiveseg.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.adaptiveseg.assay.Assay;
import org.adaptiveseg.base.Memory;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.ParallelProgress;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.engine.model.ModelOrigin;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.engine.table.ClassSums;
import org.adaptiveseg.engine.table.ClassTable;
import org.adaptiveseg.grid.ArrayPool;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.survey.SeedCheck;
import org.adaptiveseg.tiling.Block;
import org.adaptiveseg.tiling.Tiling;

/** One segmentation of one scene. The menu commands, the API and batches all run this class. */
public final class Run {

  private static final double FIT_SHARE = 0.1;
  private static final double OBJECTS_SHARE = 0.3;

  /** The tables of an image with no more voxels stay in memory. */
  private static final long SMALL = 1 << 22;

  private final Scene whole;
  private final Scale scale;
  private final RunSpec spec;
  private final Settings settings;
  private final Monitor monitor;
  private long budget = -1;
  private boolean isOfBatch;
  private ArrayPool arrays = new ArrayPool();

  /** Refuses at once what does not fit together. */
  public Run(Scene scene, Scale scale, RunSpec spec, Monitor monitor) {

    this.scale = scale;
    this.spec = spec;
    this.settings = spec.settings;
    this.monitor = monitor;
    Tiling tiling = spec.likelyTiling(scene);
    tiling.cores(scene.layout.box(), budget(tiling.preferredBytes(scene.layout.box())));
    Assay.check(scene, scale, settings);
    whole = spec.inModelUnits(scene);
  }

  /** Limits the solver's memory to this, in place of what the heap has left. */
  public Run within(long bytes) {
    budget = bytes;
    return this;
  }

  /**
   * Makes this one run of a batch. It reuses the large arrays that the others have finished with,
   * and leaves the level for positives to be chosen from them all.
   */
  public Run inBatch(ArrayPool pool) {
    arrays = pool;
    isOfBatch = true;
    return this;
  }

  /** Finds the classes and solves nothing. */
  public RunSpec fit() {
    return fit(new ArrayList<>());
  }

  /** The same, adding any reasons to doubt the classes. */
  public RunSpec fit(List<String> warnings) {
    try (Workers workers = new Workers(settings.threads(), monitor, arrays)) {
      Specimen specimen = new Specimen(whole, settings, workers);
      try (SceneClasses classes = spec.classesOf(specimen.scene, workers, monitor)) {
        warnings.addAll(classes.warnings);
        return RunSpec.modelOf(settings, classes.source(0), origin(specimen));
      }
    }
  }

  public RunReport solve(Canvases canvases) throws IOException {
    try (Workers workers = new Workers(settings.threads(), monitor, arrays)) {
      Specimen specimen = new Specimen(whole, settings, workers);
      try (SceneClasses classes =
          spec.classesOf(specimen.scene, workers, monitor.part(0, FIT_SHARE))) {
        RunReport report =
            prepare(RunSpec.modelOf(settings, classes.source(0), origin(specimen)), canvases);
        report.isOfBatch = isOfBatch;
        specimen.note(report.notes);
        report.notes.addAll(classes.notes);
        Assay assay =
            Assay.isWanted(settings)
                ? new Assay(
                    specimen.scene,
                    scale,
                    settings,
                    whole.layout.box().voxels() * whole.layout.frames > SMALL
                        ? canvases.scratch()
                        : null)
                : null;
        solveFrames(specimen.scene, classes, assay, report, workers);
        // The solve may have moved the class values.
        report.model = RunSpec.modelOf(settings, classes.source(0), report.model.origin);
        report.warnings.addAll(warnings(specimen, scale, spec, classes));
        report.finish(assay, whole, scale);
        return report;
      }
    }
  }

  private void solveFrames(
      Scene scene, SceneClasses classes, Assay assay, RunReport report, Workers workers)
      throws IOException {
    double solving = assay == null ? 1 : 1 - OBJECTS_SHARE;
    int frames = scene.layout.frames;
    for (int t = 0; t < frames; t++) {
      Monitor part = monitor.part(FIT_SHARE, 1).part(t / (double) frames, (t + 1.0) / frames);
      ClassSums classSums =
          new ClassSums(
              report.labels, ClassSums.origins(scene, t, classes.source(t).typicalValues()));
      solveFrame(scene, classes, t, report, classSums, workers, part.part(0, solving));
      report.table.add(t, classSums);
      List<ClassTable.Row> rows = report.table.ofFrame(t, report.labels);
      DerivedImages.write(scene, report.images, rows, settings.get(Keys.BINARY), t, workers);
      if (assay != null) {
        List<ChosenClass> chosen =
            ChosenClasses.of(
                scene, settings, rows, report.images.get(ResultImage.LABELS), classes.cue(t));
        long room = budget(16.0 * (double) assay.steps.tiles.box(0).voxels() * workers.threads());
        ChosenClasses.setCounts(
            settings,
            rows,
            assay.addFrame(t, chosen, report.images, room, workers, part.part(solving, 1)));
      }
      part.progress(1);
    }
  }

  private ModelOrigin origin(Specimen specimen) {
    return specimen.origin(scale, settings).after(spec);
  }

  /**
   * The warnings about the file, about the classes, and about whether a given model suits the
   * image.
   */
  static List<String> warnings(Specimen specimen, Scale scale, RunSpec spec, SceneClasses classes) {
    List<String> warnings = new ArrayList<>(scale.warnings);
    warnings.addAll(classes.warnings);
    if (scale.isTurned && Stream.of(Keys.MASK, Keys.SEEDS).anyMatch(spec.settings::has))
      warnings.add(RunSpec.TURNED);
    specimen.warn(warnings);
    if (!spec.settings.get(Keys.CORRECT))
      SeedCheck.warnOfUnmarkedBackground(specimen.scene, classes.source(0).labels(), warnings);
    if (spec.classes == null) return warnings;
    warnings.addAll(
        spec.origin.differences(specimen.origin(scale, spec.settings), spec, classes.followedGain));
    return warnings;
  }

  private RunReport prepare(RunSpec model, Canvases canvases) throws IOException {
    RunReport report = RunReport.start(whole, scale, spec, model);
    for (ResultImage kind : ResultImage.values()) {
      if (kind.isWanted(settings))
        report.images.put(
            kind,
            canvases.create(
                kind, kind.layout(whole.chosenLayout(), report.labels, settings), report.info));
    }
    return report;
  }

  private void solveFrame(
      Scene scene,
      SceneClasses classes,
      int frame,
      RunReport report,
      ClassSums classSums,
      Workers workers,
      Monitor part) {
    Box extent = classes.extent(frame);
    if (extent == null) return;
    Tiling tiling = spec.tiling(scene, classes.source(frame)).forWholeFrames();
    long room = budget(workers.threads() * tiling.preferredBytes(extent));
    List<Box> cores = tiling.fittedTo(extent, extent, room).coresInWorkingOrder(extent, room);

    int count = cores.size();
    boolean sideBySide =
        count >= 2 * workers.threads()
            && workers.threads() * tiling.bytes(tiling.padded(cores.get(0), extent)) <= room;
    Workers perTile = sideBySide ? workers.single() : workers;
    TileWriter writer = new TileWriter(settings, report.images, perTile);
    ParallelProgress progress = new ParallelProgress(part, count);
    ClassSums[] tileSums = new ClassSums[count];
    AtomicInteger queue = new AtomicInteger();
    IntConsumer solveNext =
        unused -> {
          int i = queue.getAndIncrement();
          tileSums[i] = new ClassSums(report.labels, classSums.origins);
          Block block =
              new Block(scene, frame, cores.get(i), tiling.padded(cores.get(i), extent), extent);
          report.addHistory(
              writer.solve(
                  block, classes.costs(block, settings, perTile), tileSums[i], progress.part(i)));
          progress.part(i).progress(1);
        };
    (sideBySide ? workers : workers.single()).each(count, extent.voxels(), () -> solveNext);
    for (ClassSums own : tileSums) classSums.add(own);
  }

  private long budget(double wanted) {
    return budget >= 0 ? budget : Memory.available(wanted);
  }
}
