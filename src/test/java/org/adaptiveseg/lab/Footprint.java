package org.adaptiveseg.lab;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.adaptiveseg.core.base.Monitor;

/** The live heap of a run in one piece, sampled by collecting garbage between its steps. */
final class Footprint implements Monitor {
  private static final int STEPS_PER_SAMPLE = 100;

  private final AtomicInteger steps = new AtomicInteger();
  private final AtomicLong peak = new AtomicLong();

  private Footprint() {}

  static void run(Report report) {
    report.table(
        "Peak bytes per voxel, without the image and the results",
        "size",
        "labels",
        "measured",
        "16 K + 4 C + 16");
    for (int labels : new int[] {2, 3, 8}) {
      measure(report, Phantoms.regions(256, 256, 64, 2, labels, 8, 1), labels, 1);
      measure(report, Phantoms.regions(1400, 1400, 1, 1, labels, 8, 1), labels, 3);
    }
  }

  private static void measure(Report report, Image truth, int labels, int channels) {
    double[][] colours = new double[labels][channels];
    for (int k = 0; k < labels; k++) Arrays.fill(colours[k], k);
    Image image = Phantoms.painted(truth, colours).withNoise(0.5, 2);
    Footprint footprint = new Footprint();
    // A high smoothness brings in the coarser grids, and so needs most.
    Trial trial = new Trial(image, "smoothness=10 threads=2 labels=" + labels).monitor(footprint);
    trial.report();
    // The image and the results are all that is left.
    long rest = live();
    report.row(
        trial.labels().layout.withChannels(channels),
        labels,
        Math.round((footprint.peak.get() - rest) / (double) truth.values.length),
        16 * labels + 4 * channels + 16);
  }

  private static long live() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @Override
  public void progress(double fraction) {}

  @Override
  public boolean isCancelled() {
    if (steps.incrementAndGet() % STEPS_PER_SAMPLE == 0) peak.accumulateAndGet(live(), Math::max);
    return false;
  }
}
