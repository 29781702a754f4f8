package org.adaptiveseg.learn.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.classes.survey.SeedBlocks;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Tiling;

/** Compares the strokes of an image with the result that comes without them. */
final class StrokeReview {
  /** Seeds lie in a class if this share of them does. */
  private static final double CONFIRMING = 0.9;

  /** In pixels: strokes that are longer together are more than a correction or two. */
  private static final double NAMING_LENGTH = 60;

  /**
   * Each example costs a pass over the image. With more strokes than this, the classes are learned
   * anyway.
   */
  private static final int MOST_EXAMPLES = 24;

  final List<Example> examples = new ArrayList<>();
  final FrameSurvey[] surveys;

  /**
   * In pixels: the length of the strokes where they agree with the result, and where they do not.
   */
  double agreeing;

  double contradicting;

  /** The part of the agreeing length that undoes what other strokes did. */
  double undoing;

  /** For each label, how many of its seeds the result gives to each label. */
  private final long[][] counts;

  private final long[] classSizes;

  StrokeReview(
      Scene scene, SceneClasses base, FrameSurvey[] surveys, Settings settings, Workers workers) {
    this.surveys = surveys;
    int labels = base.source(0).labels();
    counts = new long[labels + 1][labels + 1];
    classSizes = new long[labels + 1];
    for (FrameSurvey survey : SeedBlocks.frames(surveys)) {
      ClassSource source = new CorrectedClasses(base.source(survey.frame), examples);
      Tiling tiling =
          new Tiling(
              scene,
              settings,
              source.margin(scene, settings),
              source.bytesPerVoxel(scene, settings));
      for (Box core : SeedBlocks.of(scene, survey.frame, survey.extent)) {
        Block block =
            new Block(scene, survey.frame, core, tiling.padded(core, survey.extent), survey.extent);
        Memory.require(tiling.bytes(block.box), "correcting with the seeds");
        try (BlockCosts costs =
            base.source(survey.frame).costs(block.withoutSeeds(), settings, workers)) {
          review(costs, new LabelBlock(block, costs, settings, workers), workers);
        }
      }
    }
  }

  private void review(BlockCosts costs, LabelBlock labels, Workers workers) {
    for (byte[] row : labels.original) {
      for (byte label : row) classSizes[label]++;
    }
    Box box = labels.block.box;
    List<Mark> marks = Mark.allOf(labels);
    marks.removeIf(
        mark ->
            !labels.block.core.holds(
                box.x + mark.bounds.x, box.y + mark.bounds.y, box.z + mark.bounds.z));
    try (SimilarRegions regions = new SimilarRegions(costs, labels, workers)) {
      marks.stream()
          .map(regions::exampleOf)
          .filter(Objects::nonNull)
          .limit(MOST_EXAMPLES - examples.size())
          .forEach(examples::add);
      regions.apply(
          examples.stream()
              .filter(example -> example.from != example.to)
              .collect(Collectors.toList()));
    }
    List<Mark> confirming = LocalRepair.applyAll(marks, labels, workers);
    for (Mark mark : marks) {
      int[] own = mark.countsIn(labels.original);
      for (int label = 1; label < counts.length; label++) counts[mark.label][label] += own[label];
      // A stroke that only undoes another's repair is a correction too.
      boolean undoes = own[mark.label] == mark.voxels.size() && !confirming.contains(mark);
      double share = own[mark.label] / (double) mark.voxels.size();
      agreeing += share * mark.length();
      contradicting += (1 - share) * mark.length();
      if (undoes) undoing += mark.length();
    }
  }

  /** The mean number of seeds of a marked class. */
  double seedsPerClass() {
    return Arrays.stream(counts)
        .mapToLong(row -> Arrays.stream(row).sum())
        .filter(sum -> sum > 0)
        .average()
        .orElse(0);
  }

  /**
   * Whether seeds on only some classes plainly name them. The seeds of each label must lie in a
   * class of their own. If that has another number, they must also be more than a corrective
   * stroke: several classes are marked, or most of that class is.
   */
  boolean namesClasses() {
    BitSet named = new BitSet();
    int unproven = 0;
    for (int mark = 1; mark < counts.length; mark++) {
      long[] own = counts[mark];
      long total = Arrays.stream(own).sum();
      if (total == 0) continue;
      int label =
          IntStream.range(1, own.length)
              .filter(k -> own[k] >= CONFIRMING * total)
              .findFirst()
              .orElse(0);
      if (label == 0 || named.get(label)) return false;
      named.set(label);
      if (label != mark && 2 * own[label] < classSizes[label]) unproven++;
    }
    return unproven == 0
        || (named.cardinality() > 1
            && examples.stream().allMatch(example -> example.from == example.to)
            && agreeing + contradicting > NAMING_LENGTH);
  }
}
