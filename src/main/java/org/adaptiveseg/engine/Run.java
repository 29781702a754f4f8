package org.adaptiveseg.engine;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.base.Memory;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.base.Shares;
import org.adaptiveseg.fit.InputCheck;
import org.adaptiveseg.fit.SeriesFit;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.model.ClassParameters;
import org.adaptiveseg.model.SolvedBlock;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option.Role;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/** One segmentation of one scene. Every way in ends here. */
public final class Run {
  private static final double FIT_SHARE = 0.1;

  private final Scene scene;
  private final Scale scale;
  private final RunSpec recipe;
  private final Settings settings;
  private final Monitor monitor;
  private long budget = -1;

  /** Refuses at once what does not fit together. */
  public Run(Scene scene, Scale scale, RunSpec recipe, Monitor monitor) {
    this.scene = scene;
    this.scale = scale;
    this.recipe = recipe;
    this.settings = recipe.settings;
    this.monitor = monitor;
    Tiling tiling =
        new Tiling(scene, settings, new InputCheck(scene, settings, recipe.model).likelyLabels());
    tiling.cores(scene.layout.box(), budget(tiling.bytes(scene.layout.box())));
  }

  /** Limits the solver's memory to this, in place of what the heap has left. */
  public Run within(long bytes) {
    budget = bytes;
    return this;
  }

  /** Finds the classes and solves nothing. */
  public RunSpec fit() {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      return RunSpec.learned(
          settings, new SeriesFit(scene, settings, recipe.model, workers, monitor).model(0));
    }
  }

  public RunReport solve(Canvases canvases) throws IOException {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      SeriesFit series =
          new SeriesFit(scene, settings, recipe.model, workers, monitor.part(0, FIT_SHARE));
      RunReport outcome = prepare(series.model(0), canvases);
      int frames = scene.layout.frames;
      for (int t = 0; t < frames; t++) {
        Monitor part = monitor.part(FIT_SHARE, 1).part(t / (double) frames, (t + 1.0) / frames);
        Tally tally = new Tally(outcome.labels, series.model(t).map.projection.origin);
        solveFrame(series, t, outcome, tally, workers, part);
        outcome.table.add(t, tally);
        List<ClassTable.Row> classes =
            outcome.table.rows.subList(t * outcome.labels, (t + 1) * outcome.labels);
        DerivedImages.write(scene, outcome.images, classes, settings.get(Keys.BINARY), t, workers);
        part.progress(1);
      }
      warn(series, outcome);
      return outcome;
    }
  }

  private RunReport prepare(ClassParameters model, Canvases canvases) throws IOException {
    for (int label : settings.get(Keys.BINARY)) {
      if (label > model.labels) {
        throw new Refusal(
            "'binary' asks for class "
                + label
                + ", but there are only "
                + model.labels
                + " labels.");
      }
    }
    RunSpec learned = RunSpec.learned(settings, model);
    Settings used =
        learned
            .settings
            .over(settings.only(Role.RUN))
            .without(Keys.THREADS)
            .without(Keys.SAVE_MODEL);
    String info =
        Product.NAME
            + " version = "
            + Product.VERSION
            + "\n"
            + Product.NAME
            + " settings = "
            + used
            + "\n";
    RunReport outcome = new RunReport(new ClassTable(scene, scale), model.labels, info);
    outcome.learned = learned;
    for (ResultImage kind : ResultImage.values()) {
      if (kind.isWanted(settings))
        outcome.images.put(
            kind, canvases.create(kind, kind.layout(scene.layout, model.labels, settings), info));
    }
    return outcome;
  }

  private void solveFrame(
      SeriesFit series, int frame, RunReport outcome, Tally tally, Workers workers, Monitor part) {
    Box extent = series.survey(frame).extent;
    if (extent == null) return;
    ClassParameters model = series.model(frame);
    Tiling tiling = new Tiling(scene, settings, model);
    long room = budget(tiling.bytes(extent));
    List<Box> cores = tiling.cores(extent, room);
    // Class values can move only where one solve sees everything that shares them.
    boolean refit =
        cores.size() == 1
            && scene.layout.frames == 1
            && recipe.model == null
            && settings.isIntensities()
            && !settings.has(Keys.VALUES)
            && !scene.hasSeeds(0);
    // The largest first, so that the others fit into its arrays.
    cores.sort(
        (a, b) ->
            Long.compare(tiling.padded(b, extent).voxels(), tiling.padded(a, extent).voxels()));
    int count = cores.size();
    boolean sideBySide =
        count >= 2 * workers.threads()
            && workers.threads() * tiling.bytes(tiling.padded(cores.get(0), extent)) <= room;
    TileWriter writer =
        new TileWriter(scene, settings, outcome.images, sideBySide ? workers.single() : workers);
    Shares shares = new Shares(part, count);
    Tally[] tallies = new Tally[count];
    AtomicInteger queue = new AtomicInteger();
    IntConsumer solveNext =
        unused -> {
          int i = queue.getAndIncrement();
          tallies[i] = new Tally(outcome.labels, tally.origins);
          SolvedBlock solution =
              writer.solve(model, frame, cores.get(i), extent, refit, tallies[i], shares.part(i));
          outcome.addHistory(solution.history());
          if (refit) outcome.learned = RunSpec.learned(settings, solution.model());
          shares.part(i).progress(1);
        };
    (sideBySide ? workers : workers.single()).each(count, extent.voxels(), () -> solveNext);
    for (Tally own : tallies) tally.add(own);
  }

  private long budget(double wanted) {
    return budget >= 0 ? budget : Memory.available(wanted);
  }

  private void warn(SeriesFit series, RunReport outcome) {
    int frames = scene.layout.frames;
    int[] blank = IntStream.range(0, frames).filter(t -> series.survey(t).isBlank()).toArray();
    ClassParameters model = series.model(0);
    if (blank.length == frames) {
      outcome.warnings.add(
          series.survey(0).extent == null && frames == 1
              ? "The image has no finite pixel, so all of it has label 0."
              : "The image is constant, so it has one label.");
    } else if (blank.length > 0) {
      String first =
          Arrays.stream(blank)
              .limit(10)
              .mapToObj(t -> String.valueOf(t + 1))
              .collect(Collectors.joining(", "));
      outcome.warnings.add(
          "A constant frame has one label: frame "
              + first
              + (blank.length > 10 ? " and more." : "."));
    }
    if (blank.length < frames && model.classes() < model.labels) {
      outcome.warnings.add(
          "The image has only "
              + model.classes()
              + " distinct value(s), so some of the "
              + model.labels
              + " labels are not used.");
    }
  }
}
