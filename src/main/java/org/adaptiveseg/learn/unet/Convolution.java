package org.adaptiveseg.learn.unet;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Products;
import org.adaptiveseg.core.kernels.Rows;

/**
 * A convolution with a square window, zeros beyond the border, and optionally a ReLU. Each pass is
 * a matrix product whose rows are long: the forward and backward passes run along strips of pixels,
 * and the weights' gradient along a pixel's window.
 */
final class Convolution {
  /** Pixels per strip. Four shifted strips and one for each output then stay near the processor. */
  private static final int STRIP = 768;

  /** Pixels whose windows are held at once, for the weights' gradient. */
  private static final int WINDOWS = 72;

  final int inputs;
  final int outputs;
  final int side;
  final boolean rectifies;
  final Parameters parameters;

  /** The weights of the convolution that carries the gradient back. */
  private float[][] adjoint;

  Convolution(int inputs, int outputs, int side, boolean rectifies) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.side = side;
    this.rectifies = rectifies;
    parameters = new Parameters(outputs, taps());
  }

  int taps() {
    return side * side * inputs;
  }

  /** Must be called after the weights have changed, and before a backward pass. */
  void prepareBackward() {
    int window = side * side;
    if (adjoint == null) adjoint = new float[inputs][Products.padded(window * outputs)];
    for (int o = 0; o < outputs; o++) {
      float[] row = parameters.weights[o];
      for (int pixel = 0; pixel < window; pixel++) {
        int to = (window - 1 - pixel) * outputs + o;
        for (int c = 0; c < inputs; c++) adjoint[c][to] = row[pixel * inputs + c];
      }
    }
  }

  /** The buffers of this layer for one thread and one size of image. */
  final class Buffers {
    private final int width;
    private final int size;
    private final float[][] shifted;
    private final float[][] sums;

    /** The input with a border of zeros, pixel by pixel with its channels together. */
    private float[] interleaved;

    private float[][] windows;

    Buffers(int width, int height) {
      this.width = width;
      size = width * height;
      int strips = (size + STRIP - 1) / STRIP;
      int length = (size + strips - 1) / strips;
      shifted = new float[Products.GROUP][length];
      sums = new float[Math.max(inputs, outputs)][length];
    }

    void forward(Tensor in, Tensor out) {
      for (int from = 0; from < size; from += shifted[0].length) {
        int length = Math.min(shifted[0].length, size - from);
        for (int o = 0; o < outputs; o++) Arrays.fill(sums[o], parameters.biases[o]);
        addProducts(parameters.weights, in.values, from, length);
        for (int o = 0; o < outputs; o++) {
          if (rectifies) Rows.positivePart(sums[o]);
          System.arraycopy(sums[o], 0, out.values[o], from, length);
        }
      }
    }

    /** Adds to the gradient of the parameters, and to that of the input if it has one. */
    void backward(Tensor in, Tensor out, Parameters gradient) {
      for (int o = 0; o < outputs; o++) {
        if (rectifies) passWherePositive(out.values[o], out.gradient[o]);
        gradient.biases[o] += (float) Rows.sum(out.gradient[o]);
      }
      addWeightGradient(in, out.gradient, gradient.weights);
      for (int from = 0; in.gradient != null && from < size; from += shifted[0].length) {
        int length = Math.min(shifted[0].length, size - from);
        for (int c = 0; c < inputs; c++) System.arraycopy(in.gradient[c], from, sums[c], 0, length);
        addProducts(adjoint, out.gradient, from, length);
        for (int c = 0; c < inputs; c++) System.arraycopy(sums[c], 0, in.gradient[c], from, length);
      }
    }

    private void addProducts(float[][] weights, float[][] channels, int from, int length) {
      int taps = side * side * channels.length;
      for (int first = 0; first < taps; first += Products.GROUP) {
        for (int tap = first; tap < Math.min(first + Products.GROUP, taps); tap++) {
          int pixel = tap / channels.length;
          shift(
              channels[tap % channels.length],
              pixel % side - side / 2,
              pixel / side - side / 2,
              from,
              length,
              shifted[tap - first]);
        }
        for (int o = 0; o < weights.length; o++)
          Products.addGroup(weights[o], first, shifted, 0, sums[o], length);
      }
    }

    /** Copies the neighbours of a strip in one direction. */
    private void shift(float[] channel, int dx, int dy, int from, int length, float[] out) {
      int source = from + dy * width + dx;
      int first = Math.min(length, Math.max(0, -source));
      int end = Math.max(first, Math.min(length, size - source));
      Arrays.fill(out, 0, first, 0);
      if (end > first) System.arraycopy(channel, source + first, out, first, end - first);
      Arrays.fill(out, end, length, 0);
      if (dx == 0) return;
      // These came from the other end of another row.
      for (int i = Math.floorMod((dx < 0 ? 0 : width - 1) - from, width); i < length; i += width)
        out[i] = 0;
    }

    private void addWeightGradient(Tensor in, float[][] errors, float[][] gradient) {
      interleave(in);
      float[] factors = new float[WINDOWS + Products.GROUP];
      float[][] chosen = new float[factors.length][];
      int[] places = new int[factors.length];
      for (int from = 0; from < size; from += WINDOWS) {
        int length = Math.min(WINDOWS, size - from);
        gatherWindows(from, length);
        for (int o = 0; o < outputs; o++) {
          // A ReLU leaves about half of the errors at 0, and those pixels are skipped.
          int count = listNonZero(errors[o], from, length, factors, places);
          for (int i = 0; i < Products.padded(count); i++) chosen[i] = windows[places[i]];
          for (int i = 0; i < count; i += Products.GROUP)
            Products.addGroup(factors, i, chosen, i, gradient[o], taps());
        }
      }
    }

    private void interleave(Tensor in) {
      int stride = (width + side - 1) * inputs;
      if (interleaved == null) {
        interleaved = new float[stride * (in.height + side - 1)];
        windows = new float[WINDOWS][taps()];
      }
      for (int y = 0; y < in.height; y++) {
        for (int c = 0; c < inputs; c++) {
          float[] channel = in.values[c];
          int to = (y + side / 2) * stride + side / 2 * inputs + c;
          for (int x = 0; x < width; x++) interleaved[to + x * inputs] = channel[y * width + x];
        }
      }
    }

    private void gatherWindows(int from, int length) {
      int stride = (width + side - 1) * inputs;
      int run = side * inputs;
      for (int i = 0; i < length; i++) {
        int corner = (from + i) / width * stride + (from + i) % width * inputs;
        for (int dy = 0; dy < side; dy++)
          System.arraycopy(interleaved, corner + dy * stride, windows[i], dy * run, run);
      }
    }
  }

  /**
   * Lists the values that are not 0 and their places, and then zeros up to a whole group. It has no
   * branch, which would be mispredicted half of the time.
   */
  private static int listNonZero(
      float[] values, int from, int length, float[] listed, int[] places) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      float value = values[from + i];
      listed[count] = value;
      places[count] = i;
      count += -(Float.floatToRawIntBits(value) & Integer.MAX_VALUE) >>> 31;
    }
    for (int i = count; i < Products.padded(count); i++) listed[i] = 0;
    return count;
  }

  /** Zeroes the gradient where a ReLU's output is 0. */
  private static void passWherePositive(float[] output, float[] gradient) {
    for (int i = 0; i < gradient.length; i++) gradient[i] *= output[i] / (output[i] + 1e-30f);
  }
}
