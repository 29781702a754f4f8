package org.adaptiveseg.batch.report;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.result.Output;
import org.adaptiveseg.result.RunReport;

/** What the report shows of one result, or of one failure. */
public final class Card {
  static final String SHARPNESS = "sharpness";
  static final String SATURATED = "saturated";

  /** Followed by a label: the mean of that class in the first measured channel. */
  static final String CLASS_MEAN = "mean_of_class_";

  private static final String SIZES = "sizes";

  /** The objects' diameters are counted in this many bins for each doubling. */
  static final double BINS_PER_OCTAVE = 6;

  /** With its subfolders. */
  final String file;

  /** Null for a failure. */
  final Provenance provenance;

  /** For a failure, its error. */
  final List<String> warnings = new ArrayList<>();

  /** How it lies far from the others. */
  final List<String> differences = new ArrayList<>();

  /** A value for each frame, by the column's name. */
  final Map<String, List<Double>> numbers = new LinkedHashMap<>();

  String well = "";

  /** What its well is part of: a file, or the start of the files' names. */
  String plate = "";

  private final Map<String, Object> shown = new LinkedHashMap<>();

  /** A failure. */
  public Card(String file, String error) {
    this.file = file.replace(File.separatorChar, '/');
    provenance = null;
    warnings.add(error);
  }

  public Card(Provenance provenance) {
    this.provenance = provenance;
    file = provenance.get(Provenance.NAME).replace(File.separatorChar, '/');
    well = provenance.get("well").replace("/", "");
    if (!well.isEmpty()) plate = file;
    warnings.addAll(provenance.warnings());
    String result = provenance.get(Provenance.RESULT).replace(File.separatorChar, '/');
    shown.put("result", result);
    if (provenance.lists(Output.OVERLAY.ending("")))
      shown.put("picture", result + Output.OVERLAY.ending(""));
    shown.put("notes", Text.lines(provenance.get(Provenance.NOTES)));
    shown.put(SIZES, provenance.get(SIZES));
    readFrames();
    readClasses();
    for (String name : Arrays.asList(SHARPNESS, SATURATED))
      add(name, Text.parse(provenance.get(name)));
  }

  /** Keeps in a result's record what only the report needs. */
  public static void record(RunReport report, Provenance provenance) throws IOException {
    if (report.glance != null)
      provenance
          .with(SHARPNESS, Text.rounded(report.glance.sharpness))
          .with(SATURATED, String.format(Locale.ROOT, "%.4f", report.glance.saturated));
    if (report.objects == null) return;
    SortedMap<Long, Long> bins = new TreeMap<>();
    report.objects.forEach(
        row ->
            bins.merge(
                (long)
                    Math.floor(
                        BINS_PER_OCTAVE * Math.log(row.get(Quantity.DIAMETER)) / Math.log(2)),
                1L,
                Long::sum));
    provenance.with(
        SIZES,
        bins.entrySet().stream()
            .map(bin -> bin.getKey() + ":" + bin.getValue())
            .collect(Collectors.joining(" ")));
  }

  private void add(String name, double value) {
    numbers.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
  }

  private void readFrames() {
    List<Map<String, String>> frames = Csv.parseText(provenance.get(Provenance.FRAMES));
    Map<String, String> channels = new LinkedHashMap<>();
    for (Map<String, String> frame : frames) {
      frame.forEach(
          (column, cell) -> {
            if (column.startsWith("channel_")) channels.put(column, cell);
            else if (column.endsWith("unit")) shown.put(column, cell);
            else if (!column.equals("frame")) add(column, Text.parse(cell));
          });
    }
    shown.put("channels", channels.values());
  }

  private void readClasses() {
    Map<String, String> names = new LinkedHashMap<>();
    for (Map<String, String> row : Csv.parseText(provenance.get(Provenance.TABLE))) {
      names.put(row.get("label"), row.getOrDefault("name", ""));
      row.keySet().stream()
          .filter(column -> column.startsWith("mean_"))
          .findFirst()
          .ifPresent(column -> add(CLASS_MEAN + row.get("label"), Text.parse(row.get(column))));
    }
    shown.put("classes", names.values());
  }

  /** Over the frames; NaN if there is no such number. */
  double mean(String name) {
    return numbers.containsKey(name)
        ? numbers.get(name).stream()
            .mapToDouble(value -> value)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN)
        : Double.NaN;
  }

  /** As the page's script takes it. */
  String toJson() {
    shown.put("file", file);
    shown.put("well", well);
    shown.put("plate", plate);
    shown.put(
        "state",
        provenance == null
            ? "failed"
            : !provenance.warnings().isEmpty()
                ? "warned"
                : differences.isEmpty() ? "fine" : "outlying");
    shown.put(
        "reasons",
        Stream.concat(warnings.stream(), differences.stream()).collect(Collectors.toList()));
    shown.put("numbers", numbers);
    return Json.of(shown);
  }
}
