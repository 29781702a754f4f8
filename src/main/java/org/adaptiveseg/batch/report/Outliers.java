package org.adaptiveseg.batch.report;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.kernels.Quantiles;

/**
 * Finds the images that lie far from the others of their run. Such an image differs from the median
 * by more than the images vary, and by enough to matter.
 */
final class Outliers {
  /** Fewer images have no usual value. */
  private static final int LEAST_IMAGES = 5;

  /** In median absolute deviations: about 3.5 standard deviations. */
  private static final double FAR = 5;

  /** The least differences that matter: factors, and then shares. */
  private static final double COUNT_FACTOR = 2;

  private static final double JUMP = 1.4;
  private static final double SHARPNESS_FACTOR = 1.25;
  private static final double SHARE_OF_CONTRAST = 0.5;
  private static final double SHARE_OF_AREA = 0.15;
  private static final double SHARE_SATURATED = 0.005;

  /** Is added to counts, so that a few objects more or less are no factor. */
  private static final double FEW = 3;

  private final List<Card> cards;

  private Outliers(List<Card> cards) {
    this.cards = cards;
  }

  /** Adds to the differences of results that were made in the same way. */
  static void mark(List<Card> cards) {
    new Outliers(cards).markAll();
    cards.forEach(Outliers::markJump);
  }

  /** Names the first frame of a series whose count lies far from both of its neighbours'. */
  private static void markJump(Card card) {
    List<Double> counts = card.numbers.getOrDefault("count", Collections.emptyList());
    for (int t = 1; t + 1 < counts.size(); t++) {
      double own = counts.get(t) + FEW;
      double before = counts.get(t - 1);
      double after = counts.get(t + 1);
      if (own * JUMP < Math.min(before, after) + FEW
          || own > JUMP * (Math.max(before, after) + FEW)) {
        card.differences.add(
            "In frame "
                + (t + 1)
                + " the count jumps to "
                + Text.brief(counts.get(t))
                + ", between "
                + Text.brief(before)
                + " and "
                + Text.brief(after)
                + ".");
        return;
      }
    }
  }

  private void markAll() {
    DoubleUnaryOperator plain = DoubleUnaryOperator.identity();
    double counts = Math.log(COUNT_FACTOR);
    mark("count", "The count of objects", count -> Math.log(count + FEW), counts, counts);
    mark("spots", "The count of spots", count -> Math.log(count + FEW), counts, counts);
    mark(
        Card.SHARPNESS,
        "It may be out of focus: the sharpness",
        Math::log,
        Math.log(SHARPNESS_FACTOR),
        Double.POSITIVE_INFINITY);
    mark(
        Card.SATURATED,
        "The share of saturated pixels",
        plain,
        Double.POSITIVE_INFINITY,
        SHARE_SATURATED);
    Set<String> means = new TreeSet<>();
    cards.forEach(
        card ->
            card.numbers.keySet().stream()
                .filter(name -> name.startsWith(Card.CLASS_MEAN))
                .forEach(means::add));
    double[] usual =
        means.stream()
            .mapToDouble(name -> median(values(name)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (usual.length < 2) return;
    double least = SHARE_OF_CONTRAST * (usual[usual.length - 1] - usual[0]);
    for (String name : means) {
      String label = name.substring(Card.CLASS_MEAN.length());
      mark(name, "The mean of class " + label, plain, least, least);
      // The first class's share follows from the others'.
      if (!label.equals("1"))
        mark(
            "fraction_" + label,
            "The fraction of class " + label,
            plain,
            SHARE_OF_AREA,
            SHARE_OF_AREA);
    }
  }

  private DoubleStream values(String name) {
    return cards.stream().mapToDouble(card -> card.mean(name));
  }

  /** NaN if too few of the values are known. */
  private static double median(DoubleStream values) {
    double[] known = values.filter(Double::isFinite).toArray();
    return known.length < LEAST_IMAGES ? Double.NaN : Quantiles.select(known, known.length / 2);
  }

  /** The least differences, downward and upward, are on the scale. */
  private void mark(
      String name, String words, DoubleUnaryOperator scale, double below, double above) {
    double usual = median(values(name));
    double centre = scale.applyAsDouble(usual);
    double far =
        FAR * median(values(name).map(value -> Math.abs(scale.applyAsDouble(value) - centre)));
    for (Card card : cards) {
      double difference = scale.applyAsDouble(card.mean(name)) - centre;
      if (Math.abs(difference) > Math.max(far, difference < 0 ? below : above))
        card.differences.add(
            words
                + " is "
                + Text.brief(card.mean(name))
                + ", where "
                + Text.brief(usual)
                + " is usual.");
    }
  }
}
