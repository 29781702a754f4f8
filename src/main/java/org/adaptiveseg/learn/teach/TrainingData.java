package org.adaptiveseg.learn.teach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.FrameRanges;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.network.NetworkInput;
import org.adaptiveseg.learn.unet.Outputs;
import org.adaptiveseg.learn.unet.Tensor;
import org.adaptiveseg.learn.unet.Trainer;
import org.adaptiveseg.learn.unet.TrainingWindow;

/**
 * The annotated parts of the images in memory: at the network's scale to train on, and as they are
 * to validate on.
 */
final class TrainingData {
  /** In bins: the greatest side of a window, and how far it reaches beyond the annotations. */
  private static final int SIDE = 704;

  private static final int SURROUNDINGS = 32;

  /** In pixels: the greatest side of a validation window. */
  private static final int VALIDATION_SIDE = 1024;

  /**
   * Beyond this many bytes, an even subset of the windows is kept. A minute of training could not
   * use more.
   */
  private static final double MOST_BYTES = 64 << 20;

  private static final double MOST_VALIDATION_BYTES = 32 << 20;

  /** With every annotation, and without those that are left out. */
  final List<TrainingWindow> all = new ArrayList<>();

  final List<TrainingWindow> kept = new ArrayList<>();
  final List<ValidationWindow> validation = new ArrayList<>();

  private final ValidationSplit split;
  private final Outputs outputs;
  private final int binning;

  TrainingData(
      Annotations annotations,
      ValidationSplit split,
      InputScaling scaling,
      Outputs outputs,
      int binning) {
    this.split = split;
    this.outputs = outputs;
    this.binning = binning;
    int channels = annotations.channels();
    Map<AnnotatedPlane, List<Box>> taught =
        windows(
            annotations,
            (plane, cell) -> true,
            SIDE * binning,
            (4.0 * channels + outputs.count() + 2) / binning / binning,
            MOST_BYTES);
    Map<AnnotatedPlane, List<Box>> validated =
        windows(
            annotations,
            this::hasLeftOut,
            VALIDATION_SIDE,
            4 * channels + 12,
            MOST_VALIDATION_BYTES);
    annotations.forEach(
        (image, planes) -> {
          FrameRanges ranges =
              scaling.rangesOf(image.scene, annotations.settings, null, annotations.workers);
          for (AnnotatedPlane plane : planes) {
            IntensityRange range = ranges.range(plane.frame);
            for (Box box : taught.get(plane))
              add(image, plane, range, withSurroundings(box, image));
            for (Box box : validated.get(plane))
              validation.add(
                  new ValidationWindow(
                      image, plane, withSurroundings(box, image), range, split, outputs.hasDepth));
          }
        });
    validation.removeIf(ValidationWindow::isEmpty);
  }

  private boolean hasLeftOut(AnnotatedPlane plane, Box cell) {
    return IntStream.range(0, 4)
        .anyMatch(
            corner ->
                split.leavesOut(
                    plane,
                    cell.x + corner % 2 * (cell.nx - 1),
                    cell.y + corner / 2 * (cell.ny - 1)));
  }

  /** For each plane, the boxes around the chosen cells in each square of a grid. */
  private static Map<AnnotatedPlane, List<Box>> windows(
      Annotations annotations,
      BiPredicate<AnnotatedPlane, Box> chosen,
      int side,
      double bytesPerPixel,
      double mostBytes) {
    Map<AnnotatedPlane, List<Box>> windows = new LinkedHashMap<>();
    for (AnnotatedPlane plane : annotations.planes) {
      Map<List<Integer>, Box> squares = new LinkedHashMap<>();
      for (Box cell : plane.cells) {
        if (chosen.test(plane, cell))
          squares.merge(Arrays.asList(cell.x / side, cell.y / side), cell, Box::with);
      }
      windows.put(plane, new ArrayList<>(squares.values()));
    }
    double bytes =
        bytesPerPixel
            * (double) windows.values().stream().flatMap(List::stream).mapToLong(Box::voxels).sum();
    double share = Math.min(1, mostBytes / bytes);
    AtomicInteger seen = new AtomicInteger();
    for (List<Box> boxes : windows.values())
      boxes.removeIf(
          box -> Math.ceil(seen.get() * share) == Math.ceil(seen.incrementAndGet() * share));
    Memory.require(
        share * bytes + Trainer.bytes(annotations.channels(), annotations.labels() + 1),
        "teaching a network");
    return windows;
  }

  /** It starts on the grid of the bins. */
  private Box withSurroundings(Box box, TrainingImage image) {
    Box corner = new Box(box.x - box.x % binning, box.y - box.y % binning, box.z, 1, 1, 1);
    return box.with(corner)
        .grown(SURROUNDINGS * binning, SURROUNDINGS * binning, 0)
        .within(image.scene.layout.box());
  }

  private void add(TrainingImage image, AnnotatedPlane plane, IntensityRange range, Box box) {
    Patch bins =
        new Patch(
            box.x / binning,
            box.y / binning,
            box.z,
            plane.frame,
            NetworkInput.bins(box.nx, binning),
            NetworkInput.bins(box.ny, binning));
    byte[][] targets = new byte[outputs.count()][bins.size()];
    byte[] weights = new byte[bins.size()];
    byte[] keptWeights = new byte[bins.size()];
    double[] numbers = new double[bins.size()];
    double[] marks = new double[box.nx * binning];
    Scene.Pixels pixels = image.scene.pixels(marks.length);
    for (int y = 0; y < bins.height; y++) {
      Patch strip =
          new Patch(
              box.x,
              box.y + y * binning,
              box.z,
              plane.frame,
              box.nx,
              Math.min(binning, box.ny - y * binning));
      image.marks.read(0, strip, marks);
      pixels.read(strip);
      for (int x = 0, at = y * bins.width; x < bins.width; x++, at++) {
        numbers[at] = setShares(marks, pixels.excluded, strip, x * binning, targets, at);
        if (Double.isNaN(numbers[at])) continue;
        weights[at] = TrainingWindow.toByte(1);
        if (!split.leavesOut(plane, box.x + x * binning, strip.y)) keptWeights[at] = weights[at];
      }
    }
    if (outputs.hasDepth) targets[outputs.classes] = DepthMap.of(numbers, bins.width);
    Tensor input = NetworkInput.read(image.scene, range, binning, bins);
    all.add(new TrainingWindow(input, targets, weights));
    kept.add(new TrainingWindow(input, targets, keptWeights));
  }

  /**
   * Sets each class's share of one bin. Returns the mark at its middle, or NaN unless all of it is
   * annotated.
   */
  private double setShares(
      double[] marks, boolean[] excluded, Patch strip, int left, byte[][] targets, int bin) {
    int width = Math.min(binning, strip.width - left);
    int[] counts = new int[outputs.classes];
    for (int i = 0; i < width * strip.height; i++) {
      int at = i / width * strip.width + left + i % width;
      int label = excluded[at] ? 0 : AnnotatedPlane.label(marks[at], outputs.hasDepth);
      if (label == 0) return Double.NaN;
      counts[label - 1]++;
    }
    for (int k = 0; k < counts.length; k++)
      targets[k][bin] = TrainingWindow.toByte(counts[k] / (double) (width * strip.height));
    return marks[strip.height / 2 * strip.width + left + width / 2];
  }
}
