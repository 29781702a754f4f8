package org.adaptiveseg.pipeline;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.objects.assay.PositiveLevel;
import org.adaptiveseg.objects.assay.Positives;
import org.adaptiveseg.result.RunReport;

/**
 * What follows from all frames together: the positives, and the doubts about the solve and the
 * objects.
 */
final class FinalChecks {
  /** In pixels per iteration: slower outlines have settled, even for a tolerance of 0. */
  private static final double UNNOTICED = 1e-3;

  /** A larger share of pixels without a label is reported. */
  private static final double FEW_UNLABELLED = 0.02;

  /** A contrast that changes by a larger factor may carry objects across a level for positives. */
  private static final double MOST_BLEACHING = 1.5;

  private final RunReport report;
  private final RunSpec spec;
  private final Messages messages;

  FinalChecks(RunReport report) {
    this.report = report;
    spec = report.spec;
    messages = report.messages;
  }

  /** A batch chooses one level for positives from all its images, so a run in it chooses none. */
  void run(boolean isOfBatch) throws IOException {
    if (report.objects != null && !report.scene.deep)
      spec.origin.warnOfOtherSize(report.objects, messages);
    if (report.objects != null && spec.settings.get(Keys.POSITIVE) != null)
      markPositives(spec.settings.get(Keys.POSITIVE), isOfBatch);
    warnIfUnsettled();
    noteUnlabelled(report.scene);
  }

  private void markPositives(PositiveRule rule, boolean isOfBatch) throws IOException {
    warnOfBleaching();
    if (rule.level == null && isOfBatch) return;
    PositiveLevel own = Positives.levelOf(report.objects, rule);
    Positives.mark(report.objects, rule.level == null ? rule.at(own.level) : rule);
    if (rule.level == null) {
      own.report(rule, "these objects", messages);
      if (own.isClear) report.model = report.model.withLevel(rule.at(own.level));
    } else if (spec.classes != null) {
      messages.warn(
          Message.Kind.POSITIVES,
          Positives.doubts(
              rule.level,
              own,
              report.model.origin.markerBackground(),
              spec.origin.markerBackground()));
    }
  }

  /** The classes follow bleaching, but one level for positives serves all frames. */
  private void warnOfBleaching() {
    Map<Integer, DoubleSummaryStatistics> means =
        report.table.classes.stream()
            .filter(row -> row.pixels > 0)
            .collect(
                Collectors.groupingBy(
                    row -> row.frame, Collectors.summarizingDouble(row -> row.means[0])));
    DoubleSummaryStatistics contrasts =
        means.values().stream()
            .filter(frame -> frame.getCount() == report.labels)
            .mapToDouble(frame -> frame.getMax() - frame.getMin())
            .summaryStatistics();
    if (contrasts.getMax() > MOST_BLEACHING * contrasts.getMin())
      messages.warn(
          Message.Kind.POSITIVES,
          String.format(
              Locale.ROOT,
              "The contrast of the classes changes by a factor of %.1f over the series, but one level for 'positive' serves all frames. If the marker bleaches too, correct that first.",
              contrasts.getMax() / contrasts.getMin()));
  }

  /** Says so if many pixels were left out that no mask excludes. */
  private void noteUnlabelled(Scene scene) {
    double labelled = report.table.classes.stream().mapToDouble(row -> row.pixels).sum();
    double share = 1 - labelled / scene.layout.box().voxels() / scene.layout.frames;
    if (!scene.hasMask() && share > FEW_UNLABELLED)
      messages.note(
          Message.Kind.FILE,
          Math.round(100 * share)
              + "% of the image has label 0, as padding or missing data. Fractions are of the rest.");
  }

  /** Says so if a solve ended at the limit with its outlines moving by more than the tolerance. */
  private void warnIfUnsettled() {
    if (report.solved.lastMovement < Math.max(report.model.settings.get(Keys.TOLERANCE), UNNOTICED))
      return;
    messages.warn(
        Message.Kind.SOLVER,
        "The solver did not settle: outlines still moved "
            + String.format(Locale.ROOT, "%.3g", report.solved.lastMovement)
            + " pixels in its last iteration. Raise 'iterations', or go back to the default weights.");
  }
}
