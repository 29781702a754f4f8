package org.adaptiveseg.learn.unet;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;

/**
 * Trains a network on random patches. Each patch is one thread's work, and the gradients are added
 * in the patches' order, so the number of threads changes nothing.
 */
public final class Trainer {
  private final UNet network;
  private final Outputs outputs;
  private final double jitter;
  private final Workers workers;
  private final SplittableRandom random;
  private final List<Optimizer> optimizers = new ArrayList<>();
  private final List<Pass> passes = new ArrayList<>();
  private final List<TrainingPatch> patches = new ArrayList<>();

  /**
   * @param batch the patches of one step
   * @param jitter the widest change of a patch's contrast, as a logarithm
   */
  public Trainer(
      UNet network, Outputs outputs, int batch, double jitter, long seed, Workers workers) {
    this.network = network;
    this.outputs = outputs;
    this.jitter = jitter;
    this.workers = workers;
    random = new SplittableRandom(seed);
    for (Convolution layer : network.layers) {
      optimizers.add(
          new Optimizer(layer.parameters, optimizers.size() + 1 < network.layers.size()));
      layer.prepareBackward();
    }
    for (int i = 0; i < batch; i++) {
      passes.add(new Pass(true));
      patches.add(new TrainingPatch(network.inputs(), network.outputs()));
    }
  }

  /** The memory that a trainer takes, beside its windows. */
  public static double bytes(int batch, int channels, int outputs) {
    return (double) batch
        * TrainingPatch.SIDE
        * TrainingPatch.SIDE
        * (5 * UNet.MOST_BYTES_PER_PIXEL + 8 * channels + 12 * outputs);
  }

  /**
   * Takes steps at the rates that a schedule gives, as shares of the full rate. The windows must
   * hold an annotated pixel.
   */
  public void train(
      List<TrainingWindow> windows, int steps, IntToDoubleFunction schedule, Monitor monitor) {
    PatchCentres centres = new PatchCentres(windows, outputs.classes);
    for (int step = 0; step < steps; step++) {
      long[] seeds = random.longs(passes.size()).toArray();
      workers.each(
          passes.size(),
          Long.MAX_VALUE,
          () ->
              i -> {
                SplittableRandom own = new SplittableRandom(seeds[i]);
                int[] centre = centres.draw(own);
                patches.get(i).cut(windows.get(centre[0]), centre[1], jitter, own);
                findGradient(patches.get(i), passes.get(i));
              });
      float rate = (float) schedule.applyAsDouble(step);
      workers.each(optimizers.size(), Long.MAX_VALUE, () -> layer -> update(layer, rate));
      monitor.progress((step + 1.0) / steps);
    }
  }

  private void findGradient(TrainingPatch patch, Pass pass) {
    outputs.setGradient(network.apply(patch.image, pass), patch.targets, patch.weights);
    pass.backward();
  }

  private void update(int index, float rate) {
    Convolution layer = network.layers.get(index);
    Parameters gradient = passes.get(0).gradient(layer);
    for (int i = 1; i < passes.size(); i++) gradient.add(passes.get(i).gradient(layer));
    optimizers.get(index).step(gradient, rate);
    layer.prepareBackward();
  }
}
