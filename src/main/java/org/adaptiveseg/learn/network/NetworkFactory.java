package org.adaptiveseg.learn.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.unet.Parameters;
import org.adaptiveseg.learn.unet.UNet;

/**
 * Reads and writes a network's lines in a model. A network is taught before a run, and so is never
 * found in an image.
 */
public final class NetworkFactory implements ClassSourceFactory {
  /** The inputs, the outputs and the binning. */
  private static final String SHAPE = "network";

  /** The channels at each level of the U-Net. */
  private static final String WIDTHS = "network widths";

  private static final String THRESHOLDS = "network thresholds";
  private static final String LAYER = "network layer ";

  /** The largest binning. No object needs more to suit the network. */
  public static final int WIDEST_BIN = 8;

  /** A weight is saved as four hexadecimal digits: a signed 16-bit multiple of its layer's step. */
  private static final int DIGITS = 4;

  /** For the service loader. */
  public NetworkFactory() {}

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    return null;
  }

  static void write(NetworkClasses classes, ModelEntries entries) {
    entries.putExact(SHAPE, classes.network.inputs(), classes.network.outputs(), classes.binning);
    entries.putExact(WIDTHS, Arrays.stream(classes.network.widths()).asDoubleStream().toArray());
    classes.scaling.write(entries);
    if (classes.thresholds != null) entries.putExact(THRESHOLDS, classes.thresholds.values());
    int number = 0;
    for (Parameters layer : classes.network.parameters()) {
      String key = LAYER + ++number;
      float step = stepOf(layer.weights);
      StringBuilder digits = new StringBuilder();
      for (float[] row : layer.weights) {
        for (float weight : row)
          digits.append(
              Integer.toHexString(0x10000 | (Math.round(weight / step) & 0xffff)), 1, 1 + DIGITS);
      }
      entries.put(key + " biases", layer.biases);
      entries.put(key + " step", step);
      entries.putText(key + " weights", digits.toString());
    }
  }

  /** A power of two, so that weights which were read are written again as they were. */
  private static float stepOf(float[][] weights) {
    float greatest = 1e-20f;
    for (float[] row : weights) {
      for (float weight : row) greatest = Math.max(greatest, Math.abs(weight));
    }
    return Math.scalb(1f, Math.getExponent(greatest) - 13);
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    if (!entries.has(SHAPE)) return null;
    double[] shape = entries.numbers(SHAPE, 3);
    InputScaling scaling = InputScaling.read(entries, settings);
    ObjectCue.Thresholds thresholds =
        entries.has(THRESHOLDS) ? new ObjectCue.Thresholds(entries.numbers(THRESHOLDS, 4)) : null;
    boolean outputsFit =
        thresholds == null ? shape[1] >= 2 && shape[1] <= Keys.MOST_LABELS : shape[1] == 3;
    if (shape[0] != scaling.standard.medians().length
        || !outputsFit
        || shape[2] < 1
        || shape[2] > WIDEST_BIN) throw ModelEntries.wrong(SHAPE);
    int[] widths =
        Arrays.stream(entries.numbers(WIDTHS, entries.count(WIDTHS)))
            .mapToInt(width -> (int) width)
            .toArray();
    if (widths.length > UNet.MOST_LEVELS
        || IntStream.range(0, widths.length)
            .anyMatch(level -> widths[level] < 1 || widths[level] > UNet.WIDEST << level))
      throw ModelEntries.wrong(WIDTHS);
    UNet network = new UNet((int) shape[0], (int) shape[1], widths);
    int number = 0;
    for (Parameters layer : network.parameters()) readLayer(entries, LAYER + ++number, layer);
    return new NetworkClasses(network, (int) shape[2], scaling, thresholds);
  }

  private static void readLayer(ModelEntries entries, String key, Parameters layer) {
    Rows.copy(entries.floats(key + " biases", layer.biases.length), layer.biases);
    float step = entries.floats(key + " step", 1)[0];
    String digits = entries.text(key + " weights");
    if (digits.length() != DIGITS * layer.weights.length * layer.weights[0].length
        || !digits.matches("\\p{XDigit}*")) throw ModelEntries.wrong(key + " weights");
    int at = 0;
    for (float[] row : layer.weights) {
      for (int i = 0; i < row.length; i++, at += DIGITS)
        row[i] = step * (short) Integer.parseInt(digits.substring(at, at + DIGITS), 16);
    }
  }
}
