package org.adaptiveseg.learn.quick;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.classes.survey.SeedBlocks;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.FrameRanges;
import org.adaptiveseg.learn.quick.perceptron.Examples;
import org.adaptiveseg.learn.quick.perceptron.ModelSelection;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Margin;
import org.adaptiveseg.solver.tiling.Tiling;

/**
 * The training examples from the seeds of one image or of several. It also counts how many seeds
 * the guide already labels correctly.
 */
final class TrainingSet implements AutoCloseable {
  /**
   * If the guide labels this share of each class's seeds correctly, on average, nothing is learned.
   */
  private static final double EXPLAINED = 0.97;

  /** The examples of each class, shared among the blocks and the images. */
  private static final int EXAMPLES = 24_000;

  private static final int FEWEST = 200;

  /**
   * For a class without seeds, the stride at which the guide's voxels of that class become
   * examples.
   */
  private static final int UNSEEDED_STRIDE = 17;

  /** How many examples per class are taken from the guide, and from how many rows. */
  private static final int HINTS = 300;

  private static final int HINT_ROWS = 48;

  private final Examples examples;
  private final int labels;
  private final int images;
  private final double[] seeded;
  private final double[] agreed;

  /** The labels that no image marks. They are learned from the guide. */
  private final BitSet unmarked;

  /** The weight of the guide's labels for each class, in seeds; 0 in the training of a folder. */
  private final double guideSeeds;

  /**
   * If the frame is one block, that block is kept for the solve. Its features are computed only if
   * learning turns out to be needed.
   */
  private LearnedBlock kept;

  private Runnable pending;

  /** The guide must number its classes as the seeds do. */
  static TrainingSet ofOneImage(int labels, BitSet unmarked, double guideSeeds) {
    return new TrainingSet(labels, unmarked, 1, guideSeeds);
  }

  /** The guides may number their classes in any way. */
  static TrainingSet ofImages(int labels, BitSet unmarked, int images) {
    return new TrainingSet(labels, unmarked, images, 0);
  }

  private TrainingSet(int labels, BitSet unmarked, int images, double guideSeeds) {
    this.labels = labels;
    this.images = images;
    this.unmarked = unmarked;
    this.guideSeeds = guideSeeds;
    examples = new Examples(labels);
    seeded = new double[labels + 1];
    agreed = new double[labels + 1];
  }

  /** The fit is of the scene with or without its seeds, and the surveys are with them. */
  void add(
      Scene scene,
      SeriesFit fit,
      FrameSurvey[] surveys,
      FrameRanges ranges,
      Settings settings,
      Workers workers) {

    BitSet marked = FrameSurvey.marks(surveys);
    List<FrameSurvey> chosen = SeedBlocks.frames(surveys);
    for (FrameSurvey survey : chosen) {
      int frame = survey.frame;
      Box extent = survey.extent;
      List<Box> cores = SeedBlocks.of(scene, frame, extent);
      Tiling tiling =
          new Tiling(
              scene,
              settings,
              Margin.wide(scene, settings),
              LearnedBlock.bytesPerVoxel(labels, scene, settings));
      int most = Math.max(FEWEST, EXAMPLES / images / chosen.size() / cores.size());
      IntensityRange own = ranges.range(frame);
      examples.startImage();
      for (Box core : cores) {
        Box box = tiling.padded(core, extent);
        Memory.require(tiling.bytes(box), "learning from the seeds");
        LearnedBlock block =
            new LearnedBlock(
                new Block(scene, frame, core, box, extent), ranges.guide(frame), own, workers);
        byte[][] marks = marksIn(core, block);
        pending =
            () -> {
              examples.add(block.features(), marks, most);
              int parts = chosen.size() * cores.size();
              if (guideSeeds > 0 && fit.model(frame).classes() > 1)
                examples.addHints(
                    block.features(),
                    hintsIn(block, marked),
                    1 + HINTS / parts,
                    guideSeeds / parts);
            };
        if (guideSeeds > 0 && scene.layout.frames == 1 && core.voxels() == extent.voxels()) {
          kept = block;
        } else {
          extractFeatures();
          block.close();
        }
      }
    }
  }

  private void extractFeatures() {
    if (pending != null) pending.run();
    pending = null;
  }

  /** The guide's labels in some rows, for the classes that have seeds. */
  private static byte[][] hintsIn(LearnedBlock block, BitSet marked) {
    Box box = block.box;
    byte[][] hints = new byte[box.ny * box.nz][];
    float[] guideRow = new float[box.nx];
    for (int i = 0; i < HINT_ROWS; i++) {
      int y = i * box.ny / HINT_ROWS;
      // A prime stride spreads the rows over the slices.
      int z = i * 17 % HINT_ROWS * box.nz / HINT_ROWS;
      byte[] row = new byte[box.nx];
      for (int label = marked.nextSetBit(1); label > 0; label = marked.nextSetBit(label + 1)) {
        block.domain.mask(y, z, block.guide(label, y, z, guideRow));
        addGuideLabels(label, guideRow, row, 0, row.length, 1);
      }
      hints[z * box.ny + y] = row;
    }
    return hints;
  }

  /** The seeds in the core. Also counts how many of them the guide labels correctly. */
  private byte[][] marksIn(Box core, LearnedBlock block) {
    int[] guideLabels = guideSeeds > 0 ? ClassParameters.inOrder(labels) : matchUnmarked(block);
    Box box = block.box;
    byte[][] marks = new byte[box.ny * box.nz][];
    float[] guideRow = new float[box.nx];
    for (int z = core.z - box.z; z < core.z - box.z + core.nz; z++) {
      for (int y = core.y - box.y; y < core.y - box.y + core.ny; y++) {
        byte[] pins = block.domain.pins(y, z);
        byte[] row = new byte[box.nx];
        if (pins != null) System.arraycopy(pins, core.x - box.x, row, core.x - box.x, core.nx);
        for (int label = 1; label <= labels; label++) {
          boolean fromGuide = unmarked.get(label);
          if (fromGuide ? guideLabels[label - 1] == 0 : pins == null) continue;
          block.domain.mask(
              y, z, block.guide(fromGuide ? guideLabels[label - 1] : label, y, z, guideRow));
          if (fromGuide)
            addGuideLabels(
                label,
                guideRow,
                row,
                core.x - box.x + (y * 7 + z * 3) % UNSEEDED_STRIDE,
                core.x - box.x + core.nx,
                UNSEEDED_STRIDE);
          else compare(label, guideRow, row);
          marks[z * box.ny + y] = row;
        }
      }
    }
    return marks;
  }

  /**
   * Gives the unmarked labels those of the guide's classes that no seeds lie in, darkest first.
   * Returns the guide's label for each label; all 0 if the two counts differ.
   */
  private int[] matchUnmarked(LearnedBlock block) {
    int[] guideLabels = new int[labels];
    if (unmarked.isEmpty()) return guideLabels;
    double[][] votes = new double[labels + 1][labels + 1];
    float[] guideRow = new float[block.box.nx];
    for (int row = 0; row < block.domain.shape.rows(); row++) {
      byte[] pins = block.domain.pins(row, 0);
      for (int label = 1; pins != null && label <= labels; label++) {
        block.guide(label, row, 0, guideRow);
        for (int x = 0; x < pins.length; x++) votes[pins[x]][label] += guideRow[x];
      }
    }
    BitSet free = new BitSet();
    free.set(1, labels + 1);
    for (int mark = 1; mark <= labels; mark++) {
      double total = Arrays.stream(votes[mark]).sum();
      for (int label = 1; label <= labels; label++) {
        if (2 * votes[mark][label] > total) free.clear(label);
      }
    }
    if (free.cardinality() != unmarked.cardinality()) return guideLabels;
    int[] from = free.stream().toArray();
    int[] to = unmarked.stream().toArray();
    for (int i = 0; i < to.length; i++) guideLabels[to[i] - 1] = from[i];
    return guideLabels;
  }

  private static void addGuideLabels(
      int label, float[] guideRow, byte[] row, int from, int end, int stride) {
    for (int x = from; x < end; x += stride) {
      if (row[x] == 0 && guideRow[x] > 0.5f) row[x] = (byte) label;
    }
  }

  private void compare(int label, float[] guideRow, byte[] row) {
    for (int x = 0; x < row.length; x++) {
      if (row[x] != label) continue;
      seeded[label]++;
      if (guideRow[x] > 0.5f) agreed[label]++;
    }
  }

  boolean isExplained() {
    return IntStream.rangeClosed(1, labels)
            .filter(label -> seeded[label] > 0)
            .mapToDouble(label -> agreed[label] / seeded[label])
            .average()
            .orElse(1)
        >= EXPLAINED;
  }

  /** Null if there are examples of only one class. */
  ModelSelection select(Settings settings, Workers workers) {
    extractFeatures();
    return examples.numbers().length < 2
        ? null
        : new ModelSelection(examples, settings.get(Keys.LEARN).equals("always"), workers);
  }

  /** Hands over the kept block if it is this box, and only once. Otherwise null. */
  synchronized LearnedBlock takeBlock(Box box) {
    LearnedBlock block = kept != null && kept.box.voxels() == box.voxels() ? kept : null;
    if (block != null) kept = null;
    return block;
  }

  @Override
  public void close() {
    if (kept != null) kept.close();
    kept = null;
  }
}
