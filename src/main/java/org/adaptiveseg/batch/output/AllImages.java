package org.adaptiveseg.batch.output;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Text;

/** The table of an output folder with one row per image and frame. */
final class AllImages {
  private static final String HEADER = "file,series,result,frame,";

  /** The columns in their order, by how their names start. */
  private static final List<String> ORDER =
      Text.split(
          HEADER
              + "time,fraction_,count,d10,d50,d90,unit,positive_share,spots,agreement,channel_,well,field,folder,warnings",
          ",");

  private AllImages() {}

  static void write(
      Map<Path, Provenance> results, UnitSpellings units, Workspace workspace, FolderLock lock)
      throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    Set<String> columns = new LinkedHashSet<>(Text.split(HEADER, ","));
    results.forEach(
        (stem, provenance) -> {
          for (Map<String, String> cells : Csv.parseText(provenance.get(Provenance.FRAMES))) {
            Map<String, Object> row = Summary.identity(workspace.out, stem, provenance);
            row.putAll(cells);
            row.computeIfPresent("unit", (column, unit) -> units.first(unit.toString()));
            row.put(Provenance.WARNINGS, String.join(" ", provenance.warnings()));
            columns.addAll(row.keySet());
            rows.add(row);
          }
        });
    Path place = Summary.place(workspace.out, "images", ".csv", HEADER);
    if (rows.isEmpty()) {
      Files.deleteIfExists(place);
      return;
    }
    String[] ordered =
        columns.stream().sorted(Comparator.comparingInt(AllImages::rank)).toArray(String[]::new);
    lock.rename(
        Arrays.asList(
            Files.write(
                workspace.newDraft(), Csv.format(rows, ordered).getBytes(StandardCharsets.UTF_8)),
            place));
  }

  private static int rank(String column) {
    return IntStream.range(0, ORDER.size())
        .filter(i -> column.startsWith(ORDER.get(i)))
        .findFirst()
        .orElse(ORDER.size());
  }
}
