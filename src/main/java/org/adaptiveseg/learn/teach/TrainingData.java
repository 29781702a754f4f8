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
import org.adaptiveseg.learn.network.Bins;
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
  private final double binning;

  TrainingData(
      Annotations annotations,
      ValidationSplit split,
      InputScaling scaling,
      Outputs outputs,
      double binning) {
    this.split = split;
    this.outputs = outputs;
    this.binning = binning;
    int channels = annotations.channels();
    Map<AnnotatedPlane, List<Box>> taught =
        windows(
            annotations,
            (plane, cell) -> true,
            (int) (SIDE * binning),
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
        share * bytes
            + Trainer.bytes(Teaching.BATCH, annotations.channels(), annotations.labels() + 1),
        "teaching a network");
    return windows;
  }

  private Box withSurroundings(Box box, TrainingImage image) {
    int around = (int) (SURROUNDINGS * binning);
    return box.grown(around, around, 0).within(image.scene.layout.box());
  }

  private void add(TrainingImage image, AnnotatedPlane plane, IntensityRange range, Box box) {
    Patch patch = Bins.covering(box, plane.frame, binning);
    Bins bins = new Bins(image.scene.layout, binning, patch);
    // For each label its share of each bin, where label 0 is not annotated.
    float[][] shares = new float[outputs.classes + 1][patch.size()];
    double[] numbers = new double[patch.size()];
    readMarks(image, patch, bins, shares, numbers);
    byte[][] targets = new byte[outputs.count()][patch.size()];
    byte[] weights = new byte[patch.size()];
    byte[] keptWeights = new byte[patch.size()];
    for (int i = 0; i < numbers.length; i++) {
      if (shares[0][i] > 0) {
        numbers[i] = Double.NaN;
        continue;
      }
      for (int k = 0; k < outputs.classes; k++)
        targets[k][i] = TrainingWindow.toByte(shares[k + 1][i]);
      weights[i] = TrainingWindow.toByte(1);
      if (!split.leavesOut(plane, bins.middleX(i % patch.width), bins.middleY(i / patch.width)))
        keptWeights[i] = weights[i];
    }
    if (outputs.hasDepth) targets[outputs.classes] = DepthMap.of(numbers, patch.width);
    Tensor input = NetworkInput.read(image.scene, range, binning, patch);
    all.add(new TrainingWindow(input, targets, weights));
    kept.add(new TrainingWindow(input, targets, keptWeights));
  }

  /** Fills in each label's share of each bin, and the mark at each bin's middle. */
  private void readMarks(
      TrainingImage image, Patch patch, Bins bins, float[][] shares, double[] numbers) {
    Box box = bins.box;
    double[] marks = new double[box.nx];
    float[][] isLabel = new float[shares.length][box.nx];
    Scene.Pixels pixels = image.scene.pixels(box.nx);
    for (int y = box.y, j = 0; y < box.y + box.ny; y++) {
      Patch row = new Patch(box.x, y, box.z, patch.frame, box.nx, 1);
      image.marks.read(0, row, marks);
      pixels.read(row);
      for (float[] flags : isLabel) Arrays.fill(flags, 0);
      for (int x = 0; x < box.nx; x++)
        isLabel[pixels.excluded[x] ? 0 : AnnotatedPlane.label(marks[x], outputs.hasDepth)][x] = 1;
      for (int label = 0; label < shares.length; label++)
        bins.addRow(isLabel[label], y, shares[label]);
      for (; j < patch.height && bins.middleY(j) == y; j++) {
        for (int x = 0; x < patch.width; x++)
          numbers[j * patch.width + x] = marks[bins.middleX(x) - box.x];
      }
    }
  }
}
