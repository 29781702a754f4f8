package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.adaptiveseg.base.Csv;
import org.adaptiveseg.base.Drafts;

/** The table of a whole batch: a row per file, frame and class, and one for each failure. */
final class Summary {
  static final String NAME = "summary.csv";
  private static final String HEADER = "file,series,result,status,error";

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

  synchronized void add(
      int index,
      Item item,
      int series,
      String result,
      String status,
      List<Map<String, Object>> table) {
    for (Map<String, Object> cells : table) {
      Map<String, Object> row = new LinkedHashMap<>(cells);
      row.put("file", item.name);
      row.put("series", (double) series);
      row.put("result", result);
      row.put("status", status);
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
        Collections.singletonList(Collections.singletonMap("error", cause)));
  }

  synchronized void write(Path folder) throws IOException {
    List<Map<String, Object>> all =
        rows.stream().flatMap(List::stream).collect(Collectors.toList());
    String[] columns = (HEADER + ",frame,label,pixels,size,unit,fraction").split(",", -1);
    try (Drafts drafts = new Drafts()) {
      Files.write(
          drafts.of(place(folder)), Csv.format(all, columns).getBytes(StandardCharsets.UTF_8));
      drafts.publish();
    }
  }
}
