package org.adaptiveseg.objects.assay;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.core.raster.Signal;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/**
 * Marks the objects whose mean is above a level, and doubts a level that comes from other images.
 */
public final class Positives {
  /** The marker's background may move by this share of the way to the level. */
  private static final double TOLERATED_SHIFT = 0.25;

  /** The marker's background has this share of its pixels below it. */
  private static final double BACKGROUND_SHARE = 0.02;

  /**
   * Groups that part within this share of the way from the background to the level are both
   * negative.
   */
  private static final double FAINT = 0.125;

  private static final String CURE =
      " If its exposure, offset or bit depth differs, run it apart from the others, with a level of its own.";

  private Positives() {}

  /** The column that a rule's level applies to. */
  public static String column(PositiveRule rule) {
    return "mean_" + rule.at(null);
  }

  /** What a rule's level applies to, as an image of one channel. */
  static Raster marker(Scene scene, PositiveRule rule) {

    if (rule.stain != null) return new StainDensities(scene, Signal.named(rule.stain));
    return Planes.channel(scene.image, rule.channel - 1);
  }

  /** The value of the marker's darkest parts in the first frame. */
  public static double background(Scene scene, PositiveRule rule) {
    return IntensityRange.of(scene.showing(marker(scene, rule)), 0, new double[] {BACKGROUND_SHARE})
        .medians()[0];
  }

  private static double mean(TableRow row, PositiveRule rule) {
    return rule.stain == null
        ? row.get(Quantity.MEAN, rule.channel - 1)
        : row.get(Quantity.MEAN_STAIN);
  }

  /** The level that these objects show by themselves. */
  public static PositiveLevel levelOf(ObjectTable table, PositiveRule rule) throws IOException {
    PositiveLevel.Means means = new PositiveLevel.Means();
    table.forEach(row -> means.add(mean(row, rule), row.get(Quantity.PIXELS)));
    return new PositiveLevel(means);
  }

  /** Marks nothing if the rule has no level. */
  public static void mark(ObjectTable table, PositiveRule rule) throws IOException {
    if (rule.level == null) return;
    table.update(
        0,
        table.count(),
        row -> {
          if (!Double.isNaN(mean(row, rule)))
            row.set(Quantity.POSITIVE, mean(row, rule) > rule.level ? 1 : 0);
        });
  }

  /**
   * A warning if a level from other images may not suit this one.
   *
   * @param own the level that the image shows by itself
   * @param background the marker's in the image; NaN if unknown
   * @param usual the marker's background in the images that gave the level; NaN if unknown
   */
  public static List<String> doubts(
      double level, PositiveLevel own, double background, double usual) {
    if (Math.abs(background - usual) > TOLERATED_SHIFT * Math.abs(level - usual))
      return Collections.singletonList(
          "The marker's background is "
              + Text.brief(background)
              + " here, and "
              + Text.brief(usual)
              + " where the level for 'positive' was taken, so that level may be wrong for this image."
              + CURE);
    if (own.contradicts(level) && !(own.level - background < FAINT * (level - background)))
      return Collections.singletonList(
          "This image's objects fall into two groups at "
              + Text.brief(own.level)
              + ", but the level for 'positive' is "
              + Text.brief(level)
              + "."
              + CURE);
    return Collections.emptyList();
  }
}
