package org.adaptiveseg.learn.unet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Patch;

/**
 * A U-Net (Ronneberger, Fischer and Brox, MICCAI 2015) of few channels. Its skips are added and not
 * joined. It has no batch normalization, so a pixel's output depends only on the pixels near it.
 * Threads may apply it at once.
 */
public final class UNet {
  public static final int MOST_LEVELS = 5;

  /** The most channels at the finest level. Each further level may have twice as many. */
  public static final int WIDEST = 16;

  /** The most that {@link #apply} holds at once for each pixel, beside its input. */
  public static final int MOST_BYTES_PER_PIXEL = 4 * 5 * WIDEST;

  /** The width and height of an input are multiples of this. */
  private static final int GRID = 1 << (MOST_LEVELS - 1);

  /** The channels at each level, from the finest. */
  private final int[] widths;

  /** In the order in which they are applied. The last gives the outputs. */
  final List<Convolution> layers = new ArrayList<>();

  /** Its weights are 0. */
  public UNet(int inputs, int outputs, int[] widths) {
    this.widths = widths.clone();
    layers.add(new Convolution(inputs, widths[0], 3, true));
    for (int level = 1; level < widths.length; level++) {
      layers.add(new Convolution(widths[level - 1], widths[level], 3, true));
      layers.add(new Convolution(widths[level], widths[level], 3, true));
    }
    for (int level = widths.length - 2; level >= 0; level--) {
      layers.add(new Convolution(widths[level + 1], widths[level], 1, false));
      layers.add(new Convolution(widths[level], widths[level], 3, true));
    }
    layers.add(new Convolution(widths[0], outputs, 3, false));
  }

  /** With random weights that keep the variance from layer to layer (He and others, ICCV 2015). */
  public static UNet random(int inputs, int outputs, int[] widths, long seed) {
    UNet network = new UNet(inputs, outputs, widths);
    Random random = new Random(seed);
    for (Convolution layer : network.layers) {
      double deviation = Math.sqrt((layer.rectifies ? 2.0 : 0.25) / layer.taps());
      for (float[] row : layer.parameters.weights) {
        for (int tap = 0; tap < layer.taps(); tap++)
          row[tap] = (float) (deviation * random.nextGaussian());
      }
    }
    return network;
  }

  /** The patch, grown to the right and downward to a size that a network takes. */
  public static Patch padded(Patch patch) {
    return new Patch(
        patch.x,
        patch.y,
        patch.z,
        patch.frame,
        (patch.width + GRID - 1) / GRID * GRID,
        (patch.height + GRID - 1) / GRID * GRID);
  }

  public UNet copy() {
    return copyLayers(0, layers.size(), new UNet(inputs(), outputs(), widths));
  }

  /** A copy of a network of one input, which gives it a mixture of several in these shares. */
  public UNet onMixture(double[] shares) {
    UNet copy = copyLayers(1, layers.size(), new UNet(shares.length, outputs(), widths));
    Convolution first = copy.layers.get(0);
    Parameters own = layers.get(0).parameters;
    Rows.copy(own.biases, first.parameters.biases);
    for (int o = 0; o < first.outputs; o++) {
      for (int tap = 0; tap < first.taps(); tap++)
        first.parameters.weights[o][tap] =
            (float) shares[tap % shares.length] * own.weights[o][tap / shares.length];
    }
    return copy;
  }

  /** A copy with other outputs, whose weights are 0. */
  public UNet withNewOutputs(int count) {
    return copyLayers(0, layers.size() - 1, new UNet(inputs(), count, widths));
  }

  private UNet copyLayers(int first, int end, UNet empty) {
    for (int i = first; i < end; i++) empty.layers.get(i).parameters.add(layers.get(i).parameters);
    return empty;
  }

  public int[] widths() {
    return widths.clone();
  }

  public int inputs() {
    return layers.get(0).inputs;
  }

  public int outputs() {
    return layers.get(layers.size() - 1).outputs;
  }

  /** Layer by layer, to be saved or filled in. */
  public List<Parameters> parameters() {
    return layers.stream().map(layer -> layer.parameters).collect(Collectors.toList());
  }

  /** The logits. */
  public Tensor apply(Tensor image) {
    return apply(image, new Pass(false));
  }

  Tensor apply(Tensor image, Pass pass) {
    Iterator<Convolution> next = layers.iterator();
    Deque<Tensor> skips = new ArrayDeque<>();
    Tensor features = pass.convolve(next.next(), image);
    for (int level = 1; level < widths.length; level++) {
      skips.push(features);
      features = pass.convolve(next.next(), pass.pool(features));
      features = pass.convolve(next.next(), features);
    }
    while (!skips.isEmpty()) {
      features = pass.merge(skips.pop(), pass.convolve(next.next(), features));
      features = pass.convolve(next.next(), features);
    }
    return pass.convolve(next.next(), features);
  }
}
