package org.adaptiveseg.lab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Mean intersection over union on labelled suites: ablations, strokes and the automatic count. */
final class Suites {
  private static final int STROKES = 3;
  private static final int STROKE_LENGTH = 20;

  /** For each suite, the number of classes and then the classes that are scored. */
  private static final Map<String, int[]> CLASSES = new LinkedHashMap<>();

  static {
    CLASSES.put("nuclei", new int[] {2, 2});
    CLASSES.put("nuclei-dim", new int[] {2, 2});
    CLASSES.put("nuclei-uneven", new int[] {2, 2});
    CLASSES.put("histology", new int[] {2, 1});
    CLASSES.put("alloy", new int[] {2, 1, 2});
    CLASSES.put("blood", new int[] {3, 1, 2});
    CLASSES.put("phases", new int[] {4, 1, 2, 3, 4});
    CLASSES.put("phases-3d", new int[] {3, 1, 2, 3});
    CLASSES.put("nuclei-u2os", new int[] {2, 2});
    CLASSES.put("brain", new int[] {4, 2, 3, 4});
    CLASSES.put("particles-dark", new int[] {2, 1});
    CLASSES.put("particles-bright", new int[] {2, 2});
    CLASSES.put("sandstone", new int[] {4, 1, 2, 3, 4});
    CLASSES.put("myelin", new int[] {2, 2});
  }

  private interface Measure {
    double of(Image image, Image truth, int[] classes);
  }

  private final Path folder;
  private final Report report;

  /** The folder holds SUITE/images and SUITE/truth. */
  Suites(Path folder, Report report) {
    this.folder = folder;
    this.report = report;
  }

  private void heading(String title) {
    report.table(
        title,
        Stream.of(Stream.of(""), CLASSES.keySet().stream(), Stream.of("mean"))
            .flatMap(names -> names)
            .toArray());
  }

  void ablation() {
    heading("Mean IoU");
    row("default", with(""));

    for (String options :
        Arrays.asList(
            "lambda=0.5",
            "lambda=0.7",
            "lambda=0.85",
            "tau=0",
            "method=paper",
            "method=paper start=random")) {
      row(options, with(options));
    }
  }

  void guidance() {
    heading(
        "Mean IoU with strokes, and the share of images on which labels=auto finds the truth's count");
    row("no strokes", with(""));
    row(
        STROKES + " strokes per class",
        (image, truth, classes) ->
            score(trial(image, classes, "").seeds(strokes(truth, classes[0])), truth, classes));
    row(
        "auto is right",
        (image, truth, classes) ->
            new Trial(image, "labels=auto threads=1 iterations=1").report().labels == classes[0]
                ? 1
                : 0);
  }

  private static Measure with(String options) {
    return (image, truth, classes) -> score(trial(image, classes, options), truth, classes);
  }

  private static Trial trial(Image image, int[] classes, String options) {
    return new Trial(image, options + " threads=1 labels=" + classes[0]);
  }

  private static double score(Trial trial, Image truth, int[] classes) {
    return Arrays.stream(classes)
        .skip(1)
        .mapToDouble(label -> trial.labels().overlap(truth, label))
        .average()
        .orElse(0);
  }

  private void row(String name, Measure measure) {
    double[] scores =
        CLASSES.keySet().stream()
            .mapToDouble(
                suite -> {
                  List<Path> files = Report.files(folder.resolve(suite).resolve("images"));
                  return IntStream.range(0, files.size())
                      .parallel()
                      .mapToObj(files::get)
                      .mapToDouble(
                          file ->
                              measure.of(
                                  Image.read(file),
                                  Image.read(
                                      folder
                                          .resolve(suite)
                                          .resolve("truth")
                                          .resolve(file.getFileName())),
                                  CLASSES.get(suite)))
                      .average()
                      .orElse(0);
                })
            .toArray();
    report.row(name, scores, Arrays.stream(scores).average().orElse(0));
  }

  /** Straight lines from random pixels of each class, which end where the class does. */
  private static Image strokes(Image truth, int classes) {
    Random random = new Random(0);
    Image seeds = new Image(truth.layout);
    int width = truth.layout.nx;
    int height = truth.layout.ny;
    for (int label = 1; label <= classes; label++) {
      int own = label;
      int[] pixels =
          IntStream.range(0, truth.values.length).filter(i -> truth.values[i] == own).toArray();
      for (int stroke = 0; stroke < STROKES && pixels.length > 0; stroke++) {
        int start = pixels[random.nextInt(pixels.length)];
        double angle = 2 * Math.PI * random.nextDouble();
        for (int step = 0; step < STROKE_LENGTH; step++) {
          int x = start % width + (int) Math.round(step * Math.cos(angle));
          int y = start / width % height + (int) Math.round(step * Math.sin(angle));
          int at = (start / width / height * height + y) * width + x;
          if (x < 0 || x >= width || y < 0 || y >= height || truth.values[at] != own) break;
          seeds.values[at] = own;
        }
      }
    }
    return seeds;
  }
}
