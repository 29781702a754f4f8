package org.adaptiveseg.lab;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A benchmark that needs no data: seeded random scenes, each photographed twice. The peer is a
 * threshold that is told the true class values and the best blur.
 */
final class GeneratedScenes {
  private static final int SIDE = 256;
  private static final int SCENES = 25;
  private static final double[] PEER_BLURS = {0.01, 0.7, 1, 1.5, 2, 3};

  private enum Kind {
    WHITE_NOISE,
    FILTERED_NOISE,
    UNEVEN_LIGHT,
    FINE_BESIDE_COARSE
  }

  private GeneratedScenes() {}

  static void run(Report report) {
    report.table(
        "Mean IoU on generated scenes", "kind", "default", "told threshold", "collapses", "jumps");
    for (Kind kind : Kind.values()) {
      double[] sums = new double[2];
      int collapses = 0;
      int jumps = 0;
      for (int seed = 0; seed < SCENES; seed++) {
        Random random = new Random(new Random(seed).nextLong());
        int classes = kind == Kind.FINE_BESIDE_COARSE ? 3 : 2 + random.nextInt(3);
        Image truth =
            kind == Kind.FINE_BESIDE_COARSE
                ? Phantoms.fineAndCoarse(seed)
                : Phantoms.regions(SIDE, SIDE, 1, 1, classes, 3 + 9 * random.nextDouble(), seed);
        double noise = 0.1 + 0.5 * random.nextDouble();
        Image first = photographed(kind, truth, noise, random.nextLong());
        Image second = photographed(kind, truth, noise, random.nextLong());
        double ours = overlap(first.labels("labels=" + classes), truth, classes);
        double peer = toldThreshold(first, truth, classes);
        sums[0] += ours / SCENES;
        sums[1] += peer / SCENES;
        if (ours < peer - 0.1) collapses++;
        if (Math.abs(ours - overlap(second.labels("labels=" + classes), truth, classes)) > 0.05)
          jumps++;
      }
      report.row(kind.name().toLowerCase(Locale.ROOT).replace('_', ' '), sums, collapses, jumps);
    }
  }

  /** A class's value is its label, and the noise is in those units. */
  private static Image photographed(Kind kind, Image truth, double noise, long seed) {
    if (kind == Kind.FINE_BESIDE_COARSE) return Phantoms.quietAndNoisy(truth, seed);
    Image clean = Optics.blurred(truth, 0.7);
    Image white = new Image(truth.layout).withNoise(noise, seed);
    // A blur of sigma 1 leaves 0.28 of the noise.
    Image grain =
        kind == Kind.FILTERED_NOISE ? Optics.blurred(white, 1).map(value -> value / 0.28) : white;
    double tilt = kind == Kind.UNEVEN_LIGHT ? 0.6 : 0;
    return Image.plane(
        SIDE,
        SIDE,
        (x, y) ->
            clean.at((int) x, (int) y) * (1 + tilt * (x / SIDE - 0.5))
                + grain.at((int) x, (int) y));
  }

  private static double toldThreshold(Image image, Image truth, int classes) {
    return Arrays.stream(PEER_BLURS)
        .map(
            sigma ->
                overlap(
                    Optics.blurred(image, sigma)
                        .map(value -> Math.max(1, Math.min(classes, Math.rint(value)))),
                    truth,
                    classes))
        .max()
        .getAsDouble();
  }

  private static double overlap(Image labels, Image truth, int classes) {
    return IntStream.rangeClosed(1, classes)
        .mapToDouble(label -> labels.overlap(truth, label))
        .average()
        .getAsDouble();
  }
}
