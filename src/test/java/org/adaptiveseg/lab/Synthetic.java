package org.adaptiveseg.lab;

import ij.gui.Plot;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.ResultImage;

/** The paper's experiments on generated scenes, and the test of adapting. */
final class Synthetic {
  private static final double[] WEIGHTS = {0.25, 0.5, 1, 2, 4, 8, 16, 32};
  private static final double[] LAMBDAS = {0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95};

  private final Report report;

  Synthetic(Report report) {
    this.report = report;
  }

  /** Huber-Huber against TV-L1 and TV-L2, under Gaussian noise with 5% of wild pixels. */
  void robustness() {
    Image truth = Phantoms.regions(256, 2, 1);
    Random random = new Random(2);
    Image image =
        truth
            .withNoise(0.5, 3)
            .map(
                value ->
                    random.nextDouble() < 0.05 ? 1.5 + 6 * (random.nextDouble() - 0.5) : value);
    Map<String, IntFunction<Image>> methods = new LinkedHashMap<>();
    for (String method : Arrays.asList("adaptive", "paper")) {
      methods.put(method, n -> image.labels("tolerance=0 method=" + method + " iterations=" + n));
    }
    for (int power : new int[] {1, 2}) {
      double weight =
          Report.best(
              w ->
                  new Baseline(Relaxation.Kind.TV, image, 2, null, w, power)
                      .iterate(100)
                      .labels()
                      .overlap(truth, 2),
              WEIGHTS);
      methods.put(
          "TV-L" + power + ", weight " + Text.exact(weight),
          n -> new Baseline(Relaxation.Kind.TV, image, 2, null, weight, power).iterate(n).labels());
    }
    double[] steps = {1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100};
    Map<String, double[]> measures = new LinkedHashMap<>();
    Map<String, double[]> errors = new LinkedHashMap<>();
    report.table(
        "Two classes, by iteration",
        "method",
        "F at 5",
        "F at 20",
        "F at 100",
        "error at 5",
        "error at 20",
        "error at 100");
    methods.forEach(
        (name, method) -> {
          List<Image> results =
              Arrays.stream(steps)
                  .mapToObj(n -> method.apply((int) n))
                  .collect(Collectors.toList());
          double[] measure =
              results.stream()
                  .mapToDouble(labels -> 2 - 2 / (1 + labels.overlap(truth, 2)))
                  .toArray();
          double[] error =
              results.stream().mapToDouble(labels -> 1 - labels.agreement(truth)).toArray();
          measures.put(name, measure);
          errors.put(name, error);
          report.row(name, measure[3], measure[7], measure[11], error[3], error[7], error[11]);
        });
    report.figure(
        "robustness",
        Arrays.asList(
            Report.plot(
                "Iteration",
                "F-measure",
                steps,
                measures,
                Plot.BOTTOM_RIGHT | Plot.LEGEND_TRANSPARENT),
            Report.plot(
                "Iteration",
                "Share of wrong pixels",
                steps,
                errors,
                Plot.TOP_RIGHT | Plot.LEGEND_TRANSPARENT)),
        "Accuracy",
        "Error");
  }

  /** A grey disc that is equally far from every class has to be filled in from the sectors. */
  void junctions() {
    String[] ours = {
      "method=adaptive tau=0", "method=adaptive", "method=paper tau=0", "method=paper"
    };
    report.table(
        "Share of the disc that continues its sector",
        "regions",
        "FL",
        "TV",
        "VTV",
        "PC",
        ours[0],
        ours[1],
        ours[2],
        ours[3]);
    List<ImageProcessor> panels = new ArrayList<>();
    for (int sectors = 4; sectors <= 8; sectors += 2) {
      Junction scene = new Junction(sectors);
      Image truth = scene.truth;
      Image image = scene.image;
      double[][] colours = scene.colours;
      List<Image> results = new ArrayList<>();
      results.add(bestFastLabel(scene));
      for (Relaxation.Kind kind : Relaxation.Kind.values()) {
        Function<Double, Image> solve =
            weight ->
                new Baseline(kind, image, colours.length, colours, weight, 2)
                    .iterate(1500)
                    .labels();
        results.add(
            solve.apply(Report.best(weight -> solve.apply(weight).agreement(truth), 1, 4, 16, 64)));
      }
      for (String options : ours) {
        Function<Double, Image> solve =
            smoothness ->
                image.labels(
                    options
                        + " threads=1 iterations=1500 tolerance=0 smoothness="
                        + smoothness
                        + " "
                        + scene.values());
        results.add(
            solve.apply(
                Report.best(
                    smoothness -> solve.apply(smoothness).agreement(truth), 1, 4, 16, 64, 256)));
      }
      report.row(sectors + 1, results.stream().mapToDouble(scene::shareInDisc).toArray());
      panels.add(Report.picture(image, 0, 1));
      for (Image labels : results)
        panels.add(Report.picture(Phantoms.painted(labels, colours), 0, 1));
    }
    report.figure(
        "junctions",
        panels,
        "Input",
        "FL",
        "TV",
        "VTV",
        "PC",
        "adaptive, tau 0",
        "adaptive",
        "paper, tau 0",
        "paper");
  }

  private static Image bestFastLabel(Junction scene) {
    List<Image> tried = new ArrayList<>();
    for (double sigma : new double[] {2, 4, 8, 16}) {
      for (double weight : new double[] {1, 4, 16, 64})
        tried.add(
            Baseline.fastLabel(sigma, scene.image, scene.colours.length, scene.colours, weight)
                .iterate(1500)
                .labels());
    }
    return Collections.max(tried, Comparator.comparingDouble(scene.truth::agreement));
  }

  /** Red, green and blue rectangles on white, with ever more noise. */
  void risingNoise() {
    Image truth =
        Image.plane(
            260,
            130,
            (x, y) ->
                y >= 25 && y < 105 && x >= 20 && (x - 20) % 80 < 60 ? 2 + (int) (x - 20) / 80 : 1);
    Image clean =
        Phantoms.painted(truth, new double[][] {{1, 1, 1}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    double[] noise = {0.05, 0.2, 0.5, 0.9};
    Random random = new Random(1);
    Image image =
        Image.of(
            clean.layout,
            (x, y, c, z, t) ->
                clean.at(x, y, c, z, t) + noise[(int) truth.at(x, y) - 1] * random.nextGaussian());
    report.table(
        "Wrong pixels of " + truth.values.length,
        "method",
        "adaptive lambda",
        "lambda 0.02",
        "lambda 0.95");
    List<ImageProcessor> panels = new ArrayList<>();
    for (String method : Arrays.asList("adaptive", "paper")) {
      List<Object> cells = new ArrayList<>(Collections.singletonList(method));
      panels.add(Report.picture(image, 0, 1));
      for (String lambda : Arrays.asList("", " lambda=0.02", " lambda=0.95")) {
        Image labels = image.labels("values=1:1:1,1:0:0,0:1:0,0:0:1 method=" + method + lambda);
        cells.add(Math.round((1 - labels.agreement(truth)) * truth.values.length));
        panels.add(Report.labels(labels));
      }
      report.row(cells.toArray());
    }
    report.figure(
        "rising-noise",
        panels,
        "Input (rows: adaptive, paper)",
        "Adaptive lambda",
        "Lambda 0.02",
        "Lambda 0.95");
  }

  /** Fine detail in low noise beside coarse shapes in high noise. */
  void adapting() {
    Image truth = Phantoms.fineAndCoarse(1);
    Image image = Phantoms.quietAndNoisy(truth, 2);
    Trial trial = new Trial(image, "labels=3");
    double lambda =
        Report.best(fixed -> image.labels("labels=3 lambda=" + fixed).agreement(truth), LAMBDAS);
    Image fixed = image.labels("labels=3 lambda=" + lambda);
    report.table("Share of right pixels", "default", "best fixed lambda (" + lambda + ")", "paper");
    report.row(
        trial.labels().agreement(truth),
        fixed.agreement(truth),
        image.labels("labels=3 method=paper").agreement(truth));
    report.figure(
        "adapting",
        Arrays.asList(
            Report.picture(image, 0, 4),
            Report.labels(trial.labels()),
            Report.picture(trial.image(ResultImage.LAMBDA), 0, 1),
            Report.labels(fixed)),
        "Input",
        "Labels",
        "Lambda map",
        "Best fixed lambda");
  }
}
