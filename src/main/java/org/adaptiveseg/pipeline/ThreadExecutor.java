package org.adaptiveseg.pipeline;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleToLongFunction;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.Fit;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.ClassSums;
import org.adaptiveseg.model.tile.Solved;
import org.adaptiveseg.model.tile.TileSolver;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.solver.tiling.Tiling;

/** Works in this process, one frame at a time, so that what a frame leaves can be freed. */
final class ThreadExecutor implements Executor, AutoCloseable {
  /** Shares of the time, for the progress. */
  private static final double FIT_SHARE = 0.1;

  private static final double OBJECTS_SHARE = 0.3;

  /** The tables of an image with no more voxels stay in memory. */
  private static final long SMALL = 1 << 22;

  private final Scene whole;
  private final Scale scale;
  private final RunSpec spec;
  private final Canvases canvases;

  /** Maps the bytes that are wanted to the bytes that may be used. */
  private final DoubleToLongFunction budget;

  private final Workers workers;
  private final Monitor monitor;
  private Fit fit;

  ThreadExecutor(
      Scene whole,
      Scale scale,
      RunSpec spec,
      Canvases canvases,
      DoubleToLongFunction budget,
      Workers workers,
      Monitor monitor) {
    this.whole = whole;
    this.scale = scale;
    this.spec = spec;
    this.canvases = canvases;
    this.budget = budget;
    this.workers = workers;
    this.monitor = monitor;
  }

  @Override
  public int framesAtOnce() {
    return 1;
  }

  @Override
  public RunSpec fit(Messages messages) {
    fit = new Fit(whole, scale, spec, workers, monitor.part(0, FIT_SHARE));
    messages.addAll(fit.messages);
    return fit.model(0);
  }

  @Override
  public void createImages(RunReport report) throws IOException {
    for (ResultImage kind : ResultImage.values()) {
      if (kind.isWanted(spec.settings))
        report.images.put(
            kind, canvases.create(kind, spec.layoutOf(kind, whole, report.labels), report.info));
    }
  }

  /** The part of the monitor for a frame's solve, or for its objects. */
  private Monitor part(int frame, boolean ofSolve) {
    double solving = Assay.isWanted(spec.settings) ? 1 - OBJECTS_SHARE : 1;
    double frames = whole.layout.frames;
    return monitor
        .part(FIT_SHARE, 1)
        .part(frame / frames, (frame + 1) / frames)
        .part(ofSolve ? 0 : solving, ofSolve ? solving : 1);
  }

  @Override
  public List<Solved> solve(int frame, int end, RunReport report) {
    ClassSource source = fit.classes.source(frame);
    Solved solved =
        new Solved(report.labels, ClassSums.origins(fit.scene, frame, source.typicalValues()));
    Box extent = fit.classes.extent(frame);
    if (extent != null) {
      Tiling tiling = spec.tiling(fit.scene, source).forWholeFrames();
      new TileSolver(
              fit.scene,
              spec.settings,
              report.images,
              source,
              (block, own) -> fit.classes.costs(block, spec.settings, own))
          .solve(
              frame,
              extent,
              extent,
              tiling,
              budget.applyAsLong(workers.threads() * tiling.preferredBytes(extent)),
              solved,
              workers,
              part(frame, true));
    }
    part(frame, true).progress(1);
    return Collections.singletonList(solved);
  }

  @Override
  public void derive(int frame, int end, RunReport report) {
    DerivedImages.write(
        fit.scene,
        report.images,
        report.table.ofFrame(frame, report.labels),
        spec.settings.get(Keys.BINARY),
        frame,
        workers);
  }

  @Override
  public RunSpec solvedModel() {
    return fit.model(0);
  }

  @Override
  public Assay newAssay() throws IOException {
    Scratch scratch =
        new Scratch(
            whole.layout.box().voxels() * whole.layout.frames > SMALL ? canvases.scratch() : null);
    ObjectContext context = new ObjectContext(fit.scene, scale, spec.settings, scratch);
    context.isEditable = canvases.areEditable();
    return new Assay(context, scratch);
  }

  @Override
  public void run(Assay assay, int stage, int frame, int end, RunReport report) {
    List<ChosenClass> chosen =
        ChosenClasses.of(
            fit.scene,
            spec.settings,
            report.table.ofFrame(frame, report.labels),
            report.images.get(ResultImage.LABELS),
            fit.classes.cue(frame));
    long room =
        budget.applyAsLong(16.0 * (double) assay.context.tiles.box(0).voxels() * workers.threads());
    double stages = assay.stages.size();
    assay
        .stages
        .get(stage)
        .runOnThreads(
            new Frame(
                frame,
                report.images,
                chosen,
                room,
                workers,
                part(frame, false).part(stage / stages, (stage + 1) / stages)));
  }

  @Override
  public void done(Assay assay, int frame) throws IOException {
    if (!assay.context.isEditable) assay.context.entries(frame).delete();
  }

  @Override
  public void close() {
    if (fit != null) fit.close();
  }
}
