package org.adaptiveseg.lab.shapes;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.learn.shape.Shipped;
import org.adaptiveseg.learn.teach.DepthMap;
import org.adaptiveseg.learn.unet.TrainingWindow;

/** What each of the shipped networks is, and what it is shown. */
enum Lesson {
  OBJECTS(Shipped.OBJECTS, 12, 24, 48, 72, 96) {
    @Override
    List<Specimen> specimens(Corpus corpus, Dice dice) {
      float width = (float) shipped.width * dice.logNormal(0.3);
      return dice.chance(SIMULATED)
          ? Collections.singletonList(Simulator.scene(SIDE, width, dice))
          : corpus.views(SIDE, width, dice);
    }

    @Override
    void setTargets(Specimen specimen, byte[][] targets) {
      for (int i = 0; i < specimen.numbers.length; i++)
        targets[specimen.numbers[i] > 0 ? 1 : 0][i] = TrainingWindow.toByte(1);
      targets[2] = DepthMap.of(specimen.numbers, specimen.image.width);
    }
  },

  SIZES(Shipped.SIZES, 8, 12, 24, 40, 56) {
    @Override
    List<Specimen> specimens(Corpus corpus, Dice dice) {
      float width = dice.chance(0.45) ? dice.logUniform(5, 18) : dice.logUniform(2.5, 90);
      if (!dice.chance(SIMULATED)) return corpus.views(SIDE, width, dice);
      // An enlarged scene has coarser textures than one that is made at that width.
      float made = Math.max(7, dice.logUniform(Math.min(width, 14), Math.min(width, 45)));
      Specimen view =
          Simulator.scene((int) (SIDE * made / width) + 1, made, dice)
              .view(made / width, SIDE, dice);
      Picture noise = view.image.noise(dice.sometimes(0.5, 0.45, 1.5), dice);
      view.image.add(width > 1.3 * made ? dice.logUniform(0.005, 0.12) : 0, noise);
      return Collections.singletonList(view);
    }

    @Override
    void setTargets(Specimen specimen, byte[][] targets) {
      float[] widths = specimen.widths();
      for (int i = 0; i < widths.length; i++) {
        if (widths[i] == 0) {
          targets[0][i] = TrainingWindow.toByte(1);
          continue;
        }
        double octaves = Math.log(widths[i] / shipped.width) / Math.log(2);
        double far = Math.max(0, Math.min(1, (Math.abs(octaves) - 0.5) / 0.7));
        double wider = Math.max(0, Math.min(1, octaves + 0.5));
        targets[octaves < 0 ? 1 : 4][i] = TrainingWindow.toByte(far);
        targets[2][i] = TrainingWindow.toByte((1 - far) * (1 - wider));
        targets[3][i] = TrainingWindow.toByte((1 - far) * wider);
      }
    }
  };

  /** The side of a window, in bins. */
  static final int SIDE = 144;

  /** The share of the windows that are simulated. */
  private static final double SIMULATED = 0.55;

  final Shipped shipped;
  final int[] widths;

  Lesson(Shipped shipped, int... widths) {
    this.shipped = shipped;
    this.widths = widths;
  }

  /** About as many pixels as one window has. */
  abstract List<Specimen> specimens(Corpus corpus, Dice dice);

  abstract void setTargets(Specimen specimen, byte[][] targets);

  List<TrainingWindow> windows(Corpus corpus, long seed) {
    Dice dice = new Dice(seed);
    return specimens(corpus, dice).stream()
        .map(specimen -> window(specimen, dice))
        .collect(Collectors.toList());
  }

  private TrainingWindow window(Specimen specimen, Dice dice) {
    byte[][] targets = new byte[shipped.outputs.count()][specimen.numbers.length];
    setTargets(specimen, targets);
    byte[] weights = new byte[specimen.numbers.length];
    for (int i = 0; i < weights.length; i++)
      weights[i] = TrainingWindow.toByte(Double.isNaN(specimen.numbers[i]) ? 0 : 1);
    return new TrainingWindow(Exposure.input(specimen, dice), targets, weights);
  }
}
