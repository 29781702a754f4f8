package org.adaptiveseg.learn.unet;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Products;
import org.adaptiveseg.core.kernels.Rows;
import org.junit.Test;

/** Holds each layer's gradient to finite differences. */
public class GradientTest {
  private final Random random = new Random(1);

  private Tensor noise(int channels, int width, int height) {
    Tensor tensor = new Tensor(channels, width, height, true);
    fill(tensor.values);
    return tensor;
  }

  private void fill(float[][] rows) {
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) row[i] = (float) random.nextGaussian();
    }
  }

  private static double dot(float[][] first, float[][] second) {
    double sum = 0;
    for (int c = 0; c < first.length; c++) {
      for (int i = 0; i < first[c].length; i++) sum += (double) first[c][i] * second[c][i];
    }
    return sum;
  }

  /**
   * Compares a few of the derivatives. A ReLU's kink may lie within a step, so the error is taken
   * over all of them.
   */
  private void assertGradient(
      String what,
      float[][] values,
      int length,
      float[][] gradient,
      DoubleSupplier loss,
      double tolerance) {
    double error = 0;
    double size = 0;
    for (int probe = 0; probe < 24; probe++) {
      int row = random.nextInt(values.length);
      int at = random.nextInt(length);
      float value = values[row][at];
      values[row][at] = value + 1e-3f;
      double above = loss.getAsDouble();
      values[row][at] = value - 1e-3f;
      double slope = (above - loss.getAsDouble()) / 2e-3;
      values[row][at] = value;
      error += Math.abs(slope - gradient[row][at]);
      size += Math.abs(slope);
    }
    assertTrue(what + " is off by " + error / size, error < tolerance * size);
  }

  /** The loss is a random linear function of the output. */
  private void assertGradients(
      Function<Pass, Tensor> layers,
      List<Tensor> inputs,
      List<Convolution> weighted,
      double tolerance) {
    weighted.forEach(Convolution::prepareBackward);
    Pass pass = new Pass(true);
    Tensor out = layers.apply(pass);
    float[][] slopes = noise(out.values.length, out.width, out.height).values;
    for (int c = 0; c < slopes.length; c++) Rows.copy(slopes[c], out.gradient[c]);
    pass.backward();
    DoubleSupplier loss = () -> dot(layers.apply(new Pass(false)).values, slopes);
    for (Tensor in : inputs)
      assertGradient("an input's gradient", in.values, in.size(), in.gradient, loss, tolerance);
    for (Convolution layer : weighted) {
      Parameters gradient = pass.gradient(layer);
      String name = "layer " + weighted.indexOf(layer);
      assertGradient(
          name, layer.parameters.weights, layer.taps(), gradient.weights, loss, tolerance);
      assertGradient(
          name + "'s biases",
          new float[][] {layer.parameters.biases},
          layer.outputs,
          new float[][] {gradient.biases},
          loss,
          tolerance);
    }
  }

  private Convolution layer(int inputs, int outputs, int side, boolean rectifies) {
    Convolution layer = new Convolution(inputs, outputs, side, rectifies);
    fill(layer.parameters.weights);
    for (float[] row : layer.parameters.weights) Arrays.fill(row, layer.taps(), row.length, 0);
    fill(new float[][] {layer.parameters.biases});
    return layer;
  }

  @Test
  public void aConvolutionIsItsDefinition() {
    Tensor in = noise(3, 41, 23);
    Convolution layer = layer(3, 2, 3, false);
    Tensor out = new Pass(false).convolve(layer, in);
    for (int i = 0; i < in.size(); i++) {
      double sum = layer.parameters.biases[1];
      for (int tap = 0; tap < 27; tap++) {
        int x = i % 41 + tap / 3 % 3 - 1;
        int y = i / 41 + tap / 9 - 1;
        if (x >= 0 && y >= 0 && x < 41 && y < 23)
          sum += layer.parameters.weights[1][tap] * in.values[tap % 3][y * 41 + x];
      }
      assertEquals(sum, out.values[1][i], 1e-4);
    }
  }

  @Test
  public void convolutions() {
    for (int kind = 0; kind < 4; kind++) {
      Tensor in = noise(3, 37, 22);
      Convolution layer = layer(3, 5, kind < 2 ? 3 : 1, kind % 2 == 0);
      assertGradients(
          pass -> pass.convolve(layer, in),
          Collections.singletonList(in),
          Collections.singletonList(layer),
          0.01);
    }
  }

  @Test
  public void poolingAndMerging() {
    Tensor large = noise(2, 12, 6);
    Tensor small = noise(2, 6, 3);
    assertGradients(
        pass -> pass.pool(large), Collections.singletonList(large), Collections.emptyList(), 0.001);
    Tensor other = noise(2, 12, 6);
    assertGradients(
        pass -> pass.merge(other, small),
        Arrays.asList(other, small),
        Collections.emptyList(),
        0.001);
  }

  @Test
  public void everyLayerOfTheNetwork() {
    UNet network = UNet.random(2, 3, new int[] {8, 16, 32, 48, 64}, 1);
    // Else the deep layers move the loss too little to be measured in floats.
    for (Convolution layer : network.layers) {
      for (float[] row : layer.parameters.weights)
        Rows.affine(row, layer.side == 1 ? 4 : 1, 0, row);
    }
    Tensor in = noise(2, 32, 16);
    assertGradients(
        pass -> network.apply(in, pass), Collections.singletonList(in), network.layers, 0.05);
  }

  @Test
  public void theLoss() {
    Tensor logits = noise(3, 8, 8);
    float[][] before = Arrays.stream(logits.values).map(float[]::clone).toArray(float[][]::new);
    float[][] targets = new float[3][64];
    float[] weights = new float[64];
    for (int i = 0; i < 64; i++) {
      targets[0][i] = random.nextFloat();
      targets[1][i] = 1 - targets[0][i];
      targets[2][i] = random.nextFloat();
      weights[i] = random.nextFloat();
    }
    new Outputs(2, true).setGradient(logits, targets, weights);
    DoubleSupplier loss =
        () ->
            IntStream.range(0, 64)
                .mapToDouble(
                    i -> {
                      double object = 1 / (1 + Math.exp(before[0][i] - before[1][i]));
                      double depth = 1 / (1 + Math.exp(-before[2][i]));
                      return weights[i]
                          * (crossEntropy(object, targets[1][i])
                              + crossEntropy(depth, targets[2][i])
                              + Outputs.ABSOLUTE_ERROR_WEIGHT * Math.abs(depth - targets[2][i]));
                    })
                .sum();
    assertGradient("the loss", before, 64, logits.gradient, loss, 0.002);
  }

  private static double crossEntropy(double probability, double target) {
    return -target * Math.log(probability) - (1 - target) * Math.log(1 - probability);
  }

  @Test
  public void anUpdateHasNearlyOrthonormalRows() {
    float[][] update = Optimizer.orthogonalized(noise(8, 72, 1).values);
    float[][] gram = Products.times(update, Products.transposed(update));
    for (int i = 0; i < 64; i++) assertEquals(i / 8 == i % 8 ? 0.9 : 0, gram[i / 8][i % 8], 0.45);
  }

  @Test
  public void theSameSeedGivesTheSameWeightsOnAnyNumberOfThreads() {
    Tensor image = noise(1, 60, 70);
    byte[][] targets = new byte[2][image.size()];
    for (int i = 0; i < image.size(); i++)
      targets[image.values[0][i] > 0 ? 1 : 0][i] = TrainingWindow.toByte(1);
    byte[] weights = new byte[image.size()];
    Arrays.fill(weights, TrainingWindow.toByte(1));
    List<float[]> outputs = new ArrayList<>();
    for (int[] threadsAndSeed : new int[][] {{1, 0}, {5, 0}, {1, 1}}) {
      UNet network = UNet.random(1, 2, new int[] {8, 16, 32}, 0);
      try (Workers workers = new Workers(threadsAndSeed[0], Monitor.NONE)) {
        new Trainer(network, new Outputs(2, false), 6, 0.3, threadsAndSeed[1], workers)
            .train(
                Collections.singletonList(new TrainingWindow(image, targets, weights)),
                3,
                step -> 1,
                Monitor.NONE);
      }
      outputs.add(network.apply(new Tensor(1, 16, 16)).values[0]);
    }
    assertArrayEquals(outputs.get(0), outputs.get(1), 0);
    assertFalse(Arrays.equals(outputs.get(0), outputs.get(2)));
  }
}
