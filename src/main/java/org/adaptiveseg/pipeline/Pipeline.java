package org.adaptiveseg.pipeline;

import java.io.IOException;
import java.nio.file.Paths;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.TrainingImages;
import org.adaptiveseg.learn.quick.MultiImageTrainer;
import org.adaptiveseg.learn.teach.Teaching;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.result.Output;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.table.ImageTable;

/**
 * The order of all work on an image: train, fit, solve, objects, measure. The menu, the API,
 * batches and clusters all follow it.
 */
public final class Pipeline {
  /** The share of a run's time that teaching a network takes, for its progress. */
  private static final double TEACHING_SHARE = 0.95;

  private Pipeline() {}

  /** The part of a monitor that is left after any teaching. */
  public static Monitor afterTraining(Settings settings, Monitor monitor) {
    return monitor.part(settings.teachesNetwork() ? TEACHING_SHARE : 0, 1);
  }

  /**
   * The model that some images teach: a network if the settings ask for one, and else the quick
   * learner. Null if nothing is marked.
   */
  public static RunSpec train(
      TrainingImages images, RunSpec spec, Monitor monitor, Consumer<Message> tell) {
    return spec.settings.teachesNetwork()
        ? Teaching.teach(images, spec, monitor.part(0, TEACHING_SHARE), tell)
        : MultiImageTrainer.train(images, spec.settings, monitor.part(0, 0), tell);
  }

  /**
   * All of it for one image in this process, and saves the model if that is asked for.
   *
   * @param training is read only if a network is taught
   * @param tell is told of the teaching as it goes
   */
  public static RunReport segment(
      Scene scene,
      Scale scale,
      RunSpec spec,
      TrainingImages training,
      Canvases canvases,
      Monitor monitor,
      Consumer<Message> tell)
      throws IOException {
    Settings settings = spec.settings;
    if (settings.has(Keys.SAVE_MODEL))
      ModelFile.checkReplaceable(Paths.get(settings.get(Keys.SAVE_MODEL)));
    RunSpec taught = settings.teachesNetwork() ? train(training, spec, monitor, tell) : null;
    RunReport report =
        new Run(
                scene,
                scale,
                taught == null ? spec : spec.afterTeaching(taught),
                afterTraining(settings, monitor))
            .solve(canvases);
    if (taught != null) report.setTaught(taught);
    if (settings.has(Keys.SAVE_MODEL))
      ModelFile.save(report.model, Paths.get(settings.get(Keys.SAVE_MODEL)));
    return report;
  }

  /**
   * From the fit to the tables.
   *
   * @param isOfBatch whether the level for positives is left to be chosen from other images too
   */
  public static RunReport run(
      Scene scene, Scale scale, RunSpec spec, Executor executor, boolean isOfBatch)
      throws IOException {
    Assay.check(scene, scale, spec.settings);
    Messages ofFit = new Messages();
    RunReport report = new RunReport(scene, scale, spec, executor.fit(ofFit));
    report.messages.addAll(ofFit);
    executor.createImages(report);
    Assay assay = Assay.isWanted(spec.settings) ? executor.newAssay() : null;
    int frames = scene.layout.frames;
    for (int first = 0; first < frames; first += executor.framesAtOnce()) {
      int end = Math.min(frames, first + executor.framesAtOnce());
      executor.solve(first, end, report).forEach(report::addFrame);
      executor.derive(first, end, report);
      if (assay != null) measure(assay, first, end, executor, report);
    }
    report.model = executor.solvedModel();
    if (assay != null) {
      report.objects = assay.measuring.objects;
      report.spots = assay.measuring.spots;
      assay.finish(report.messages);
      if (assay.context.isEditable && report.objects != null) report.editable = assay.context;
    }
    if (Output.OVERLAY.isWanted(spec.settings)) report.glance = executor.glance(report);
    new FinalChecks(report).run(isOfBatch);
    report.frames = ImageTable.of(report.table, report.labels, assay, scene.layout, scale);
    return report;
  }

  /**
   * The same run with other edits, which differ only in the given frames. It paints on the earlier
   * run's images, whose objects must be editable.
   */
  public static RunReport edit(RunReport earlier, List<Edit> edits, BitSet frames)
      throws IOException {
    Settings before = earlier.spec.settings;
    RunSpec spec = new RunSpec(before.withEdits(edits), earlier.spec.classes, earlier.spec.origin);
    try (Workers workers = new Workers(before.threads(), Monitor.NONE)) {
      return run(
          earlier.scene,
          earlier.scale,
          spec,
          new EditExecutor(earlier, spec.settings, frames, workers),
          false);
    }
  }

  private static void measure(Assay assay, int first, int end, Executor executor, RunReport report)
      throws IOException {
    for (int stage = 0; stage < assay.stages.size(); stage++)
      executor.run(assay, stage, first, end, report);
    for (int frame = first; frame < end; frame++) {
      assay.gather(frame);
      for (int label : report.spec.settings.get(Keys.OBJECTS)) {
        if (label <= report.labels)
          report.table.ofFrame(frame, report.labels).get(label - 1).objects =
              assay.measuring.objectCounts.get(frame)[label];
      }
      executor.done(assay, frame);
    }
  }
}
