package org.adaptiveseg.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.adaptiveseg.app.imagej.preview.PlanePreview;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.Run;

/** How the time of a whole run in a warm JVM depends on threads, pixels and labels. */
final class Timing {
  private Timing() {}

  /** The shortest of several runs, in seconds. */
  static double best(int runs, Runnable work) {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < runs; i++) {
      long began = System.nanoTime();
      work.run();
      best = Math.min(best, System.nanoTime() - began);
    }
    return best / 1e9;
  }

  static void run(Report report) {
    report.table(
        "A run in memory at a fixed 20 iterations, best of 3",
        "size",
        "labels",
        "noise",
        "threads",
        "seconds",
        "ns per voxel and label");
    // The first row only warms the JVM up.
    measure(report, 256, 64, 3, 0.5, 2, 1, 2);
    measure(report, 256, 640, 3, 0.5, 2);
    measure(report, 2048, 1, 3, 0.5, 2);
    measure(report, 6480, 1, 3, 0.5, 2);
    measure(report, 2048, 1, 30, 0.5, 2);
    // Only in less noise does the fit tell 30 classes apart, so that the two problems are alike.
    for (int labels : new int[] {3, 6, 15, 30}) measure(report, 2048, 1, labels, 0.2, 2);
    report.table("The preview's solve of a 1024 x 1024 plane, best of 5", "scene", "seconds");
    preview(
        report,
        "nuclei, 2 labels",
        Phantoms.fluorescence(Phantoms.nuclei(16, 16, 64, 1), 2),
        "labels=2");
    preview(
        report,
        "noisy phases, 4 labels",
        Phantoms.regions(1024, 4, 1).withNoise(0.5, 2),
        "labels=4");
    preview(
        report,
        "the same, smoothness 10",
        Phantoms.regions(1024, 4, 1).withNoise(0.5, 2),
        "labels=4 smoothness=10");
    strokes(report);
  }

  /** From a new stroke to the preview's labels, as the dialog does it. */
  static void strokes(Report report) {
    Image truth = Phantoms.regions(1024, 1024, 1, 1, 3, 40, 1);
    Image seeds = Phantoms.strokes(truth, 256);
    for (Image image : Arrays.asList(Phantoms.textures(truth, 1), truth.withNoise(0.5, 1))) {
      report.row(
          image.values[0] > 100 ? "3 textures, learned from strokes" : "3 phases, named by strokes",
          best(
              8,
              () -> {
                try {
                  new PlanePreview(
                      image,
                      image.scale,
                      null,
                      seeds,
                      Settings.parse("labels=3"),
                      new int[2],
                      Monitor.NONE);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              }));
    }
  }

  private static void preview(Report report, String name, Image image, String options) {
    report.row(
        name,
        best(5, () -> solve(image, RunSpec.of(Settings.parse(options + " lambdamap=false")))));
  }

  private static void measure(
      Report report, int side, int depth, int labels, double noise, int... threadCounts) {
    Image image = Phantoms.regions(side, side, depth, 2, labels, 8, 1).withNoise(noise, 2);
    for (int threads : threadCounts) {
      RunSpec spec =
          RunSpec.of(
              Settings.parse("iterations=20 tolerance=0 labels=" + labels + " threads=" + threads));
      double seconds = best(3, () -> solve(image, spec));
      report.row(
          image.layout,
          labels,
          noise,
          threads,
          seconds,
          Math.round(1e9 * seconds / image.values.length / labels));
    }
  }

  private static void solve(Image image, RunSpec spec) {
    try {
      new Run(spec.scene(image, image.scale, null, null), image.scale, spec, Monitor.NONE)
          .solve((kind, layout, info) -> new PlaneCanvas(layout, kind.isBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
