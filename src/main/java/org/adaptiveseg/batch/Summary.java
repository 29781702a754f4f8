package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.adaptiveseg.base.Csv;
import org.adaptiveseg.base.Drafts;
import org.adaptiveseg.base.Text;

/** The table of a whole batch: a row per file, frame and class, and one for each failure. */
final class Summary {
  static final String NAME = "summary.csv";
  private static final String HEADER = "file,series,result,status,error";

  private static final String WARNINGS = "warnings";

  private final Map<String, String> earlierWarnings = new HashMap<>();
  private final List<List<Map<String, Object>>> rows = new ArrayList<>();

  Summary(int files) {
    for (int i = 0; i < files; i++) rows.add(new ArrayList<>());
  }

  /** The summary's place, which is never that of a user's own table. */
  static Path place(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    for (int n = 2; Files.exists(file) && !isOurs(file); n++)
      file = folder.resolve("summary_" + n + ".csv");
    return file;
  }

  private static boolean isOurs(Path file) throws IOException {
    if (!Files.isRegularFile(file)) return false;
    byte[] start = new byte[HEADER.length()];
    try (InputStream in = Files.newInputStream(file)) {
      return in.read(start) == start.length
          && HEADER.equals(new String(start, StandardCharsets.UTF_8));
    }
  }

  /** Reads the summary of an earlier run, whose warnings still hold for the results that stay. */
  void recall(Path folder) throws IOException {
    Path file = place(folder);
    if (!Files.exists(file)) return;
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    for (Map<String, String> row : Csv.parseText(text))
      earlierWarnings.put(row.get("result"), row.get(WARNINGS));
  }

  /** Null if none is known. */
  String earlierWarnings(String result) {
    return earlierWarnings.get(Csv.asText(result));
  }

  synchronized void add(
      int index,
      Item item,
      int series,
      String result,
      String status,
      List<Map<String, Object>> table,
      String warnings) {
    for (Map<String, Object> cells : table) {
      Map<String, Object> row = new LinkedHashMap<>(cells);
      row.put("file", item.name);
      row.put("series", (double) series);
      row.put("result", result);
      row.put("status", status);
      row.put(WARNINGS, warnings);
      rows.get(index).add(row);
    }
  }

  void addFailure(int index, Item item, int series, String cause) {
    add(
        index,
        item,
        series,
        "",
        "failed",
        Collections.singletonList(Collections.singletonMap("error", cause)),
        "");
  }

  synchronized void write(Path folder) throws IOException {
    List<Map<String, Object>> all =
        rows.stream().flatMap(List::stream).collect(Collectors.toList());
    Set<String> names =
        new LinkedHashSet<>(Text.split(HEADER + ",frame,label,pixels,size,unit,fraction", ","));
    for (Map<String, Object> row : all) names.addAll(row.keySet());
    // Last, after however many channels there are.
    names.remove(WARNINGS);
    names.add(WARNINGS);
    String[] columns = names.toArray(new String[0]);
    try (Drafts drafts = new Drafts()) {
      Files.write(
          drafts.of(place(folder)), Csv.format(all, columns).getBytes(StandardCharsets.UTF_8));
      drafts.publish();
    }
  }
}
