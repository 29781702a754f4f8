package org.adaptiveseg.learn.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.learn.unet.Parameters;
import org.adaptiveseg.learn.unet.UNet;

/** The lines that hold a U-Net, in a saved model and in the files that ship in the jar. */
public final class WeightEntries {
  /** The channels at each level of the U-Net. */
  private static final String WIDTHS = "network widths";

  private static final String LAYER = "network layer ";

  /** A weight is saved as four hexadecimal digits: a signed 16-bit multiple of its layer's step. */
  private static final int DIGITS = 4;

  private WeightEntries() {}

  public static void write(UNet network, ModelEntries entries) {
    entries.putExact(WIDTHS, Arrays.stream(network.widths()).asDoubleStream().toArray());
    int number = 0;
    for (Parameters layer : network.parameters()) {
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

  /** Rounds a network's weights as saving does, so that it gives what its saved form will. */
  public static UNet round(UNet network) {
    for (Parameters layer : network.parameters()) {
      float step = stepOf(layer.weights);
      for (float[] row : layer.weights) {
        for (int i = 0; i < row.length; i++) row[i] = step * Math.round(row[i] / step);
      }
    }
    return network;
  }

  /** A power of two, so that weights which were read are written again as they were. */
  private static float stepOf(float[][] weights) {
    float greatest = 1e-20f;
    for (float[] row : weights) {
      for (float weight : row) greatest = Math.max(greatest, Math.abs(weight));
    }
    return Math.scalb(1f, Math.getExponent(greatest) - 13);
  }

  public static UNet read(ModelEntries entries, int inputs, int outputs) {
    int[] widths =
        Arrays.stream(entries.numbers(WIDTHS, entries.count(WIDTHS)))
            .mapToInt(width -> (int) width)
            .toArray();
    if (widths.length > UNet.MOST_LEVELS
        || IntStream.range(0, widths.length)
            .anyMatch(level -> widths[level] < 1 || widths[level] > UNet.WIDEST << level))
      throw ModelEntries.wrong(WIDTHS);
    UNet network = new UNet(inputs, outputs, widths);
    int number = 0;
    for (Parameters layer : network.parameters()) readLayer(entries, LAYER + ++number, layer);
    return network;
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
