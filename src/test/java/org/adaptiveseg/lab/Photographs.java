package org.adaptiveseg.lab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Text;

/** The paper's experiments on the Berkeley photographs: boundaries and time. */
final class Photographs {
  private static final int[] LABELS = {3, 4, 5, 6};
  private static final int BASELINE_ITERATIONS = 300;

  /** As multiples of a middle weight. */
  private static final double[] RELAXATION_WEIGHTS = {1 / 1.5, 1, 1.5};

  /** FastLabel's outlines stick, and need more to move them. */
  private static final double[] FAST_LABEL_WEIGHTS = {2, 4, 8};

  private final Report report;
  private final List<Image> images = new ArrayList<>();
  private final List<List<int[]>> truths = new ArrayList<>();

  /** The folder holds images/ID.jpg and truth/ID_N.png. */
  Photographs(Path folder, Report report) {
    this.report = report;
    for (Path file : Report.files(folder.resolve("images"))) {
      String id = file.getFileName().toString().replaceFirst("\\..*", "_");
      images.add(Image.read(file));
      truths.add(
          Report.files(folder.resolve("truth")).stream()
              .filter(truth -> truth.getFileName().toString().startsWith(id))
              .map(truth -> Image.read(truth).integers())
              .collect(Collectors.toList()));
    }
  }

  private void heading() {
    report.table(
        "Boundary precision / recall / F-measure",
        "method",
        "3 labels",
        "4 labels",
        "5 labels",
        "6 labels",
        "mean F");
  }

  void ours() {
    heading();
    for (String options : Arrays.asList("method=adaptive", "method=paper")) {
      row(
          options,
          Arrays.stream(LABELS)
              .mapToObj(
                  count ->
                      score(
                          (image, labels) -> image.labels(options + " threads=1 labels=" + labels),
                          count))
              .collect(Collectors.toList()));
    }
  }

  /** Each weight is the best for its number of labels on the same images that are scored. */
  void baselines() {
    heading();
    for (int sigma : new int[] {2, 4})
      baseline(
          "FL, sigma " + sigma,
          FAST_LABEL_WEIGHTS,
          weight -> (image, labels) -> Baseline.fastLabel(sigma, image, labels, null, weight));
    for (Relaxation.Kind kind : Relaxation.Kind.values())
      baseline(
          kind.name(),
          RELAXATION_WEIGHTS,
          weight -> (image, labels) -> new Baseline(kind, image, labels, null, weight, 2));
  }

  private void baseline(
      String name,
      double[] factors,
      Function<Double, BiFunction<Image, Integer, Baseline>> method) {
    List<BoundaryScore> scores = new ArrayList<>();
    StringJoiner weights = new StringJoiner(", ", name + " (weights ", ")");
    for (int labels : LABELS) {
      // The best weight grows with the labels, as the residual that scales the costs shrinks.
      double middle = 12 * (labels - 1);
      Map<Double, BoundaryScore> tried = Collections.synchronizedMap(new HashMap<>());
      double best =
          Report.best(
              weight -> {
                tried.put(
                    weight,
                    score(
                        method
                            .apply(weight)
                            .andThen(start -> start.iterate(BASELINE_ITERATIONS).labels()),
                        labels));
                return tried.get(weight).measure();
              },
              Arrays.stream(factors).map(factor -> factor * middle).toArray());
      scores.add(tried.get(best));
      weights.add(Text.exact(best));
    }
    row(weights.toString(), scores);
  }

  private BoundaryScore score(BiFunction<Image, Integer, Image> method, int labels) {
    BoundaryScore score = new BoundaryScore();
    IntStream.range(0, images.size())
        .parallel()
        .forEach(
            i ->
                score.add(
                    method.apply(images.get(i), labels).integers(),
                    truths.get(i),
                    images.get(i).layout.nx));
    return score;
  }

  private void row(String name, List<BoundaryScore> scores) {
    List<Object> cells = new ArrayList<>(Collections.singletonList(name));
    for (BoundaryScore score : scores) {
      cells.add(
          Report.number(score.precision())
              + " / "
              + Report.number(score.recall())
              + " / "
              + Report.number(score.measure()));
    }
    cells.add(scores.stream().mapToDouble(BoundaryScore::measure).average().orElse(0));
    report.row(cells.toArray());
  }

  void time() {
    report.table(
        "Seconds for one 481 x 321 RGB image, best of 5", "method", 2, 3, 4, 5, 6, 7, 8, 9);
    for (String method : Arrays.asList("adaptive", "paper")) {
      report.row(
          method,
          IntStream.rangeClosed(2, 9)
              .mapToDouble(
                  labels ->
                      Timing.best(
                          5, () -> images.get(0).labels("method=" + method + " labels=" + labels)))
              .toArray());
    }
  }
}
