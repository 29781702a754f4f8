package org.adaptiveseg.classes.survey;

import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;

/** Warns of seeds that probably mean something else than they say. */
public final class SeedCheck {
  /** The number of bands of rows that are examined, spread over the first frame. */
  private static final int BANDS = 24;

  /** Seeds that cover this share of an image are whole regions, and not strokes. */
  private static final double DENSE = 0.02;

  /** In standard deviations: a pixel that is farther from a class does not look like it. */
  private static final double FAR = 3;

  private final Scene scene;
  private final BitSet marks = new BitSet();

  /** For each label and channel: the count of its pixels, their mean, and their summed squares. */
  private final double[][][] moments;

  private long unmarked;
  private long unlike;

  private SeedCheck(Scene scene) {
    this.scene = scene;
    moments = new double[Keys.MOST_LABELS + 1][scene.layout.channels][3];
  }

  /**
   * Whether some numbers between the marked ones are empty classes: they are, unless the options
   * ask for them.
   */
  public static boolean leavesEmptyClasses(BitSet marks, Settings settings) {
    return !settings.has(Keys.LABELS)
        && !settings.get(Keys.CORRECT)
        && settings.isIntensities()
        && !settings.has(Keys.VALUES)
        && marks.cardinality() > 1
        && marks.cardinality() < marks.length() - 1;
  }

  /** The labels that no seed marks, and that are to be found without seeds. */
  public static BitSet unmarked(BitSet marks, int labels, Settings settings) {
    BitSet unmarked = new BitSet();
    if (!leavesEmptyClasses(marks, settings)) unmarked.set(1, labels + 1);
    unmarked.andNot(marks);
    return unmarked;
  }

  /** Warns if the number of labels comes from the highest seed, and a lower number is not used. */
  public static void warnOfSkippedNumbers(BitSet marks, Settings settings, Messages messages) {
    if (!settings.has(Keys.LABELS) && marks.length() > 3 && marks.nextClearBit(1) < marks.length())
      messages.warn(
          Message.Kind.MARKS,
          "The seeds do not mark class "
              + marks.nextClearBit(1)
              + (leavesEmptyClasses(marks, settings)
                  ? ", so it is empty, as is any other that they skip."
                  : ", so it was found without them.")
              + " If there is no such class, number the seeds without gaps. If there is, set labels="
              + (marks.length() - 1)
              + ".");
  }

  /**
   * Warns if the seeds look like a label image whose background is 0: they are whole regions, they
   * use up all labels, and what they leave unmarked looks like none of them.
   */
  public static void warnOfUnmarkedBackground(Scene scene, int labels, Messages messages) {
    if (!scene.hasSeeds(0)) return;
    SeedCheck check = new SeedCheck(scene);
    check.scan(check::addMarked);
    double marked = check.marks.stream().mapToDouble(label -> check.moments[label][0][0]).sum();
    if (check.marks.cardinality() < labels || marked < DENSE * check.unmarked) return;
    check.scan(check::countUnlike);
    if (2 * check.unlike > check.unmarked)
      messages.warn(
          Message.Kind.MARKS,
          "Most unmarked pixels look like none of the marked classes. In seeds, 0 means unmarked. If it stands for the background, set labels="
              + (labels + 1)
              + ", which gives the background that number.");
  }

  private void scan(ObjIntConsumer<Scene.Pixels> visitor) {
    Box box = scene.layout.box();
    Scene.Pixels pixels = scene.pixels(box.bandSize());
    int bands = Math.min(BANDS, box.bands());
    for (int i = 0; i < bands; i++) {
      Patch patch = box.band((int) ((i + 0.5) * box.bands() / bands), 0);
      pixels.read(patch);
      for (int at = 0; at < patch.size(); at++) {
        if (!pixels.excluded[at]) visitor.accept(pixels, at);
      }
    }
  }

  private void addMarked(Scene.Pixels pixels, int at) {
    int label = (int) pixels.marks[at];
    if (label < 1 || label > Keys.MOST_LABELS) {
      unmarked++;
      return;
    }
    marks.set(label);
    for (int c = 0; c < pixels.values.length; c++) {
      double[] own = moments[label][c];
      double step = pixels.values[c][at] - own[1];
      own[1] += step / ++own[0];
      own[2] += step * (pixels.values[c][at] - own[1]);
    }
  }

  private void countUnlike(Scene.Pixels pixels, int at) {
    if (pixels.marks[at] >= 1) return;
    for (int label = marks.nextSetBit(1); label > 0; label = marks.nextSetBit(label + 1)) {
      boolean like = true;
      for (int c = 0; c < pixels.values.length; c++) {
        double[] own = moments[label][c];
        like &= Math.abs(pixels.values[c][at] - own[1]) <= FAR * Math.sqrt(own[2] / own[0]);
      }
      if (like) return;
    }
    unlike++;
  }
}
