package org.adaptiveseg.objects.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.ObjectContext;

/**
 * Windows spread over a frame: the means of small squares that lie apart from all objects, and the
 * level around each object.
 */
final class CellSample {
  /** In pixels. */
  static final int SQUARE = 6;

  private static final int WINDOW = 192;
  private static final int WINDOWS_ACROSS = 4;
  private static final int MOST_PLANES = 5;
  private static final int LEAST_OBJECTS = 12;

  /** A square counts only this many squares or more from an object. */
  private static final int APART = 2;

  /** Values at a place: x, y and z in voxels, and then one for each channel. */
  final List<double[]> squares = new ArrayList<>();

  final List<double[]> rims = new ArrayList<>();

  /** The squares that have labels, those near objects included. */
  int labelled;

  /**
   * For each channel: in each square, the mean difference between neighbours after a light blur.
   */
  final List<double[]> steps = new ArrayList<>();

  /** In pixels: of each object's section. */
  final ValueCounts areas = new ValueCounts();

  private final ObjectContext context;
  private final Frame frame;
  private final int channels;

  CellSample(ObjectContext context, Frame frame) {
    this.context = context;
    this.frame = frame;
    channels = context.scene.image.layout().channels;
    Layout layout = context.scene.layout;
    int planes = Math.min(MOST_PLANES, layout.nz);
    for (int k = 0; k < planes; k++) {
      int z = (2 * k + 1) * layout.nz / (2 * planes);
      int before = rims.size();
      for (int[] down : spans(layout.ny)) {
        for (int[] across : spans(layout.nx))
          add(new Box(across[0], down[0], z, across[1], down[1], 1));
      }
      if (Math.max(layout.nx, layout.ny) > WINDOWS_ACROSS * WINDOW)
        addAroundObjects(layout.box().plane(z), before + LEAST_OBJECTS);
    }
  }

  /** In a sparse plane, evenly spread windows miss the objects. */
  private void addAroundObjects(Box plane, int wanted) {
    for (Box part : plane.cut(new int[] {WINDOW, WINDOW, 1})) {
      if (rims.size() >= wanted) return;
      List<Box> runs = new ArrayList<>();
      NumberRuns.forEach(
          frame.images.get(ResultImage.OBJECTS),
          frame.index,
          part,
          (number, from, end, y, z) -> runs.add(new Box(from, y, z, end - from, 1, 1)));
      runs.stream()
          .reduce(Box::with)
          .ifPresent(objects -> add(objects.grown(WINDOW / 4, WINDOW / 4, 0).within(plane)));
    }
  }

  /** The start and the length of each window along an axis. */
  private static int[][] spans(int length) {
    if (length <= WINDOWS_ACROSS * WINDOW) return new int[][] {{0, length}};
    return IntStream.range(0, WINDOWS_ACROSS)
        .mapToObj(
            i -> new int[] {(int) ((long) i * (length - WINDOW) / (WINDOWS_ACROSS - 1)), WINDOW})
        .toArray(int[][]::new);
  }

  private void add(Box window) {
    CellBlock block = new CellBlock(context, frame, window);
    block.addRivals(0);
    Map<Integer, Integer> sizes = new HashMap<>();
    for (int number : block.numbers) {
      if (number > 0) sizes.merge(number, 1, Integer::sum);
    }
    sizes.values().forEach(area -> areas.add(area, area));
    Rims around = new Rims(new Propagation(block), frame.monitor);
    List<double[]> free = freeSquares(block);
    double[][] ownSteps = new double[free.size()][channels];
    Map<Integer, double[]> ownRims = new TreeMap<>();
    for (int c = 0; c < channels; c++) {
      int column = 3 + c;
      double offset = firstValue(c, window);
      float[] smooth =
          Blur.gaussian(
              block.values(context.scene.image, c, offset), block.shape, 1, frame.workers);
      for (int i = 0; i < free.size(); i++) {
        double[] sums = sums(block, smooth, free.get(i));
        free.get(i)[column] = offset + sums[0];
        ownSteps[i][c] = sums[1];
      }
      around
          .levels(smooth)
          .forEach(
              (number, level) ->
                  ownRims
                          .computeIfAbsent(
                              number,
                              same ->
                                  at(
                                      window.x + (int) level[1] % block.stride - 1,
                                      window.y + (int) level[1] / block.stride - 1,
                                      window.z))[column] =
                      offset + level[0]);
    }
    squares.addAll(free);
    Collections.addAll(steps, ownSteps);
    rims.addAll(ownRims.values());
  }

  /** A value to measure the others from. */
  private double firstValue(int channel, Box window) {
    double[] value = new double[1];
    context.scene.image.read(
        channel, new Patch(window.x, window.y, window.z, frame.index, 1, 1), value);
    return Scene.isMissing(value[0]) ? 0 : value[0];
  }

  private double[] at(int x, int y, int z) {
    return Arrays.copyOf(new double[] {x, y, z}, 3 + channels);
  }

  /** Each at its first pixel. */
  private List<double[]> freeSquares(CellBlock block) {
    Box box = block.box;
    int across = box.nx / SQUARE;
    int down = box.ny / SQUARE;
    BitSet taken = new BitSet();
    BitSet unlabelled = new BitSet();
    for (int y = 0; y < down * SQUARE; y++) {
      for (int x = 0, at = block.index(box.x, box.y + y, box.z); x < across * SQUARE; x++, at++) {
        if (block.numbers[at] != 0) taken.set(y / SQUARE * across + x / SQUARE);
        if (block.outside.get(at)) unlabelled.set(y / SQUARE * across + x / SQUARE);
      }
    }
    labelled += across * down - unlabelled.cardinality();
    taken.stream()
        .forEach(
            i -> {
              for (int j = Math.max(0, i / across - APART + 1);
                  j < Math.min(down, i / across + APART);
                  j++)
                unlabelled.set(
                    j * across + Math.max(0, i % across - APART + 1),
                    j * across + Math.min(across, i % across + APART));
            });
    return IntStream.range(0, across * down)
        .filter(i -> !unlabelled.get(i))
        .mapToObj(i -> at(box.x + i % across * SQUARE, box.y + i / across * SQUARE, box.z))
        .collect(Collectors.toList());
  }

  /** A square's mean, and the mean size of its steps along x. */
  private static double[] sums(CellBlock block, float[] values, double[] square) {
    double sum = 0;
    double steps = 0;
    for (int y = 0; y < SQUARE; y++) {
      int from = block.index((int) square[0], (int) square[1] + y, (int) square[2]);
      for (int i = from; i < from + SQUARE; i++) {
        sum += values[i];
        steps += Math.abs(values[i] - values[i - 1]);
      }
    }
    return new double[] {sum / SQUARE / SQUARE, steps / SQUARE / SQUARE};
  }
}
