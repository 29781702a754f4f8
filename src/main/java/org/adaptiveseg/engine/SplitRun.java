package org.adaptiveseg.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.adaptiveseg.assay.Assay;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.engine.model.ModelFile;
import org.adaptiveseg.engine.model.ModelOrigin;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.engine.table.ClassSums;
import org.adaptiveseg.engine.table.ClassTable;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/**
 * A run whose steps are taken by different processes: one fits, any number solve tiles, and one
 * adds up. All that passes between them is short text.
 */
public final class SplitRun {
  private static final String BETWEEN = "\0";

  /**
   * The notes, the warnings, and then a model for each frame. A line that is the same as in the
   * first model is left empty, as a network's are long.
   */
  private static final int FIRST_MODEL = 2;

  private final Scene scene;
  private final Scale scale;
  private final RunSpec spec;
  private final String[] fitted;

  public SplitRun(Scene scene, Scale scale, RunSpec spec, String fit) {
    this.scene = scene;
    this.scale = scale;
    this.spec = spec;
    fitted = fit.split(BETWEEN, -1);
  }

  public static String fit(Scene whole, Scale scale, RunSpec spec) {
    Settings settings = spec.settings;
    spec.check(whole);
    try (Workers workers = new Workers(settings.threads(), Monitor.NONE)) {
      Specimen specimen = new Specimen(spec.inModelUnits(whole), settings, workers);
      try (SceneClasses classes = spec.classesOf(specimen.scene, workers, Monitor.NONE)) {
        ModelOrigin origin = specimen.origin(scale, settings).after(spec);
        List<String> notes = new ArrayList<>();
        specimen.note(notes);
        notes.addAll(classes.notes);
        List<String> warnings = Run.warnings(specimen, scale, spec, classes);
        StringJoiner text =
            new StringJoiner(BETWEEN)
                .add(String.join("\n", notes))
                .add(String.join("\n", warnings));
        String first = ModelFile.text(RunSpec.modelOf(settings, classes.source(0), origin));
        text.add(first);
        for (int t = 1; t < whole.layout.frames; t++)
          text.add(
              mergeLines(
                  ModelFile.text(RunSpec.modelOf(settings, classes.source(t), origin)),
                  first,
                  (own, known) -> own.equals(known) ? "" : own));
        return text.toString();
      }
    }
  }

  /** Combines each line of a text with the line in the same place of another. */
  private static String mergeLines(String text, String other, BinaryOperator<String> merge) {
    String[] lines = text.split("\n", -1);
    String[] others = other.split("\n", -1);
    for (int i = 0; i < Math.min(lines.length, others.length); i++)
      lines[i] = merge.apply(lines[i], others[i]);
    return String.join("\n", lines);
  }

  private RunSpec specOf(int frame) {
    String text =
        mergeLines(
            fitted[FIRST_MODEL + frame],
            fitted[FIRST_MODEL],
            (line, known) -> line.isEmpty() ? known : line);
    RunSpec own = ModelFile.parseAny(text, "The fit");
    return new RunSpec(
        spec.settings.without(Keys.LABELS).over(own.settings), own.classes, own.origin);
  }

  public int labels() {
    return specOf(0).classes.labels();
  }

  /**
   * The size of the cores in which one machine would solve. Tiles that are made of whole ones get
   * its labels.
   */
  public int[] core() {
    RunSpec first = specOf(0);
    return first.tiling(scene, first.classes).preferredCore();
  }

  /**
   * Channels that are not segmented on are summed about 0, since no process may read pixels for it.
   */
  private ClassSums newSums(RunSpec frameSpec) {
    return new ClassSums(
        frameSpec.classes.labels(),
        Arrays.copyOf(frameSpec.classes.typicalValues(), scene.image.layout().channels));
  }

  /** Returns the tile's share of the class table, and on a second line its last movement. */
  public String solve(Box tile, int frame, Map<ResultImage, Canvas> canvases, long budget) {
    RunSpec frameSpec = specOf(frame);
    ClassSums classSums = newSums(frameSpec);
    double movement =
        new TileRun(spec.inModelUnits(scene), frameSpec)
            .solve(
                tile,
                frame,
                frameSpec.tiling(scene, frameSpec.classes).forWholeFrames(),
                canvases,
                classSums,
                budget);
    if (canvases.containsKey(ResultImage.BINARY))
      DerivedImages.writeBinary(scene, canvases, frameSpec.settings.get(Keys.BINARY), tile, frame);
    return classSums.toText() + "\n" + movement;
  }

  /** One share in place of those of a frame's tiles, which come in a fixed order. */
  public String merged(int frame, Stream<String> shares) {
    ClassSums classSums = newSums(specOf(frame));
    double movement = 0;
    for (Iterator<String> next = shares.iterator(); next.hasNext(); ) {
      List<String> lines = Text.split(next.next(), "\n");
      classSums.add(lines.get(0));
      movement = Math.max(movement, Double.parseDouble(lines.get(1)));
    }
    return classSums.toText() + "\n" + movement;
  }

  private void addRows(ClassTable table, int frame, String share) {
    ClassSums classSums = newSums(specOf(frame));
    classSums.add(Text.split(share, "\n").get(0));
    table.add(frame, classSums);
  }

  /**
   * The classes that are split into objects, given a frame's merged share and the finished labels.
   */
  public List<ChosenClass> chosenClasses(int frame, String share, Raster labels, Workers workers) {
    ClassTable table = new ClassTable(scene, scale, Collections.emptyList());
    addRows(table, frame, share);
    return ChosenClasses.of(
        scene,
        spec.settings,
        table.rows,
        labels,
        specOf(frame).classes.cue(spec.inModelUnits(scene), workers));
  }

  /** A report with no rows. Refuses classes that are asked for and were not found. */
  public RunReport start() {
    RunSpec first = specOf(0);
    return RunReport.start(
        scene, scale, spec, RunSpec.modelOf(first.settings, first.classes, first.origin));
  }

  /** The report, from each frame's merged share. The assay is null, or has measured all tiles. */
  public RunReport report(List<String> shares, Assay assay) throws IOException {
    RunReport report = start();
    report.isOfBatch = true;
    for (int t = 0; t < scene.layout.frames; t++) {
      addRows(report.table, t, shares.get(t));
      report.addHistory(
          Collections.singletonList(Double.valueOf(Text.split(shares.get(t), "\n").get(1))));
      if (assay != null)
        ChosenClasses.setCounts(
            spec.settings, report.table.ofFrame(t, report.labels), assay.gather(t));
    }
    report.notes.addAll(Text.split(fitted[0], "\n"));
    report.warnings.addAll(Text.split(fitted[1], "\n"));
    report.finish(assay, scene, scale);
    return report;
  }
}
