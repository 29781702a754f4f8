package org.adaptiveseg.batch.output;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.objects.assay.PositiveLevel;
import org.adaptiveseg.objects.assay.Positives;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.result.Output;

/**
 * Chooses one level for positives from all the objects of a batch, and marks them in each result's
 * table.
 */
public final class BatchPositives {

  private final Map<Path, String> results;
  private final PositiveRule rule;
  private final Workspace workspace;
  private final PositiveLevel pooled;
  private final ValueCounts backgrounds = new ValueCounts();

  /** The results are stems, each with the name of its input. The rule has no level. */
  public BatchPositives(Map<Path, String> results, PositiveRule rule, Workspace workspace)
      throws IOException {
    this.results = results;
    this.rule = rule;
    this.workspace = workspace;
    PositiveLevel.Means means = new PositiveLevel.Means();
    for (Path stem : results.keySet()) {
      Provenance provenance = soundProvenance(stem);
      if (provenance == null) continue;
      addMeans(stem, means);
      if (Double.isFinite(background(provenance))) backgrounds.add(background(provenance));
    }
    pooled = new PositiveLevel(means);
  }

  /** The rule with its level, unless that is only a guess. */
  public PositiveRule clearRule() {
    return pooled.isClear ? rule.at(pooled.level) : rule;
  }

  /** Null if another job has taken the result's place meanwhile. */
  private static Provenance soundProvenance(Path stem) {
    Provenance provenance = ResultNames.provenance(stem);
    return provenance != null && provenance.isSound(stem, ResultNames.OBJECTS) ? provenance : null;
  }

  private static double background(Provenance provenance) {
    return Text.parse(provenance.get(Provenance.MARKER_BACKGROUND));
  }

  private PositiveLevel.Means addMeans(Path stem, PositiveLevel.Means means) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(ResultNames.file(stem, ResultNames.OBJECTS))) {
      List<String> columns = Csv.cells(in.readLine());
      int mean = columns.indexOf(Positives.column(rule));
      int pixels = columns.indexOf(Quantity.PIXELS.column());
      if (mean >= 0)
        in.lines()
            .map(Csv::cells)
            .forEach(
                cells -> means.add(Text.parse(cells.get(mean)), Text.parse(cells.get(pixels))));
    }
    return means;
  }

  public void mark(Host host) throws IOException {
    Messages common = new Messages();
    pooled.report(
        rule, results.size() == 1 ? "these objects" : "the objects of all images", common);
    common.forEach(host::tell);
    if (pooled.level == null)
      common.note(Message.Kind.POSITIVES, "No object is marked as positive or negative.");
    double usual = backgrounds.quantile(0.5);
    for (Map.Entry<Path, String> result : results.entrySet()) {
      host.checkCancelled();
      Path stem = result.getKey();
      try (FolderLock lock = new FolderLock(workspace.out)) {
        Provenance provenance = soundProvenance(stem);
        if (provenance == null) continue;
        List<String> doubts =
            pooled.level == null
                ? Collections.emptyList()
                : Positives.doubts(
                    pooled.level,
                    new PositiveLevel(addMeans(stem, new PositiveLevel.Means())),
                    background(provenance),
                    usual);
        doubts.forEach(
            doubt ->
                host.tell(Message.warning(Message.Kind.POSITIVES, doubt).about(result.getValue())));
        provenance
            .with(Provenance.LEVEL_NOTES, String.join("\n", common.notes()))
            .with(
                Provenance.LEVEL_WARNINGS,
                Stream.concat(common.warnings().stream(), doubts.stream())
                    .collect(Collectors.joining("\n")));
        if (!provenance.agrees(
            ResultNames.provenance(stem), Provenance.LEVEL_NOTES, Provenance.LEVEL_WARNINGS))
          rewrite(stem, provenance, lock);
      }
    }
  }

  private void rewrite(Path stem, Provenance provenance, FolderLock lock) throws IOException {
    Path table = ResultNames.file(stem, ResultNames.OBJECTS);
    Path tableDraft = workspace.newDraft();
    Map<String, DoubleSummaryStatistics> marks = markRows(table, tableDraft);
    List<Map<String, Object>> frames = new ArrayList<>();
    for (Map<String, String> cells : Csv.parseText(provenance.get(Provenance.FRAMES))) {
      Map<String, Object> frame = new LinkedHashMap<>(cells);
      DoubleSummaryStatistics own = marks.get(cells.get("frame"));
      frame.replace(Assay.POSITIVE_SHARE, own == null ? null : own.getAverage());
      frames.add(frame);
    }
    provenance.with(Provenance.FRAMES, Csv.format(frames)).list(ResultNames.OBJECTS, tableDraft);
    List<Path> moves = new ArrayList<>(Arrays.asList(tableDraft, table));
    PositiveDots dots = new PositiveDots(tableDraft, provenance);
    for (Output picture : Arrays.asList(Output.PREVIEW, Output.OVERLAY)) {
      String ending = picture.ending("");
      if (!provenance.lists(ending) || !provenance.isSound(stem, ending)) continue;
      Path draft = workspace.newDraft();
      if (picture.equals(Output.PREVIEW)) dots.onPreview(ResultNames.file(stem, ending), draft);
      else dots.onOverlay(ResultNames.file(stem, ending), draft);
      provenance.list(ending, draft);
      Collections.addAll(moves, draft, ResultNames.file(stem, ending));
    }
    Path labels = ResultNames.labels(stem);
    Path recordDraft = workspace.newDraft();
    provenance.redraft(labels, recordDraft);
    Collections.addAll(moves, recordDraft, Provenance.holder(labels));
    lock.rename(moves);
  }

  /** Returns the marks of each frame. */
  private Map<String, DoubleSummaryStatistics> markRows(Path table, Path draft) throws IOException {
    Map<String, DoubleSummaryStatistics> marks = new HashMap<>();
    try (BufferedReader in = Files.newBufferedReader(table);
        Writer out = Files.newBufferedWriter(draft)) {
      List<String> columns = Csv.cells(in.readLine());
      int mean = columns.indexOf(Positives.column(rule));
      int positive = columns.indexOf(Quantity.POSITIVE.column());
      int frame = columns.indexOf("frame");
      out.write(Csv.header(columns));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        List<String> cells = Csv.cells(line);
        double value = mean < 0 || pooled.level == null ? Double.NaN : Text.parse(cells.get(mean));
        if (positive >= 0)
          cells.set(positive, Double.isNaN(value) ? "" : value > pooled.level ? "1" : "0");
        if (!Double.isNaN(value))
          marks
              .computeIfAbsent(cells.get(frame), unused -> new DoubleSummaryStatistics())
              .accept(value > pooled.level ? 1 : 0);
        out.write(
            cells.stream()
                .map(cell -> Double.isNaN(Text.parse(cell)) ? Csv.cell(cell) : cell)
                .collect(Collectors.joining(",", "", "\n")));
      }
    }
    return marks;
  }
}
