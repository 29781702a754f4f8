package org.adaptiveseg.learn.unet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.kernels.Rows;

/**
 * The layers that one thread applies to an image, recorded so that the gradient can be carried back
 * through them. It can be used again for the same layers on another image of that size, and then
 * allocates nothing.
 */
final class Pass {
  private final boolean trains;
  private final List<Tensor> tensors = new ArrayList<>();
  private final Map<Convolution, Convolution.Buffers> buffers = new HashMap<>();
  private final Map<Convolution, Parameters> gradients = new HashMap<>();
  private final Deque<Runnable> backward = new ArrayDeque<>();
  private int used;

  Pass(boolean trains) {
    this.trains = trains;
  }

  private Tensor next(int channels, int width, int height) {
    if (!trains) return new Tensor(channels, width, height);
    if (used == tensors.size()) tensors.add(new Tensor(channels, width, height, true));
    Tensor tensor = tensors.get(used++);
    for (float[] channel : tensor.gradient) Arrays.fill(channel, 0);
    return tensor;
  }

  Tensor convolve(Convolution layer, Tensor in) {
    Tensor out = next(layer.outputs, in.width, in.height);
    Convolution.Buffers own =
        buffers.computeIfAbsent(layer, unused -> layer.new Buffers(in.width, in.height));
    own.forward(in, out);
    if (trains) backward.push(() -> own.backward(in, out, gradient(layer)));
    return out;
  }

  /** The mean of each 2 x 2 pixels. */
  Tensor pool(Tensor in) {
    Tensor out = next(in.values.length, in.width / 2, in.height / 2);
    for (float[] channel : out.values) Arrays.fill(channel, 0);
    Resampling.addHalved(in.values, 0.25f, out.values, out.width);
    if (trains)
      backward.push(() -> Resampling.addDoubled(out.gradient, out.width, 0.25f, in.gradient));
    return out;
  }

  /** The sum of a tensor and of one that has half its width and height. */
  Tensor merge(Tensor large, Tensor small) {
    Tensor out = next(large.values.length, large.width, large.height);
    for (int c = 0; c < out.values.length; c++) Rows.copy(large.values[c], out.values[c]);
    Resampling.addDoubled(small.values, small.width, 1, out.values);
    if (trains)
      backward.push(
          () -> {
            for (int c = 0; c < out.values.length; c++)
              Rows.add(1, out.gradient[c], large.gradient[c]);
            Resampling.addHalved(out.gradient, 1, small.gradient, small.width);
          });
    return out;
  }

  /** Carries the gradient of the last tensor back, and makes this pass ready for the next image. */
  void backward() {
    gradients.values().forEach(Parameters::clear);
    while (!backward.isEmpty()) backward.pop().run();
    used = 0;
  }

  Parameters gradient(Convolution layer) {
    return gradients.computeIfAbsent(layer, unused -> layer.parameters.zeros());
  }
}
