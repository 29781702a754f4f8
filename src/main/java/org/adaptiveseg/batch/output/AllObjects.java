package org.adaptiveseg.batch.output;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.adaptiveseg.base.Csv;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.objects.table.Quantity;

/** The table of all objects in an output folder, put together from each result's. */
final class AllObjects {
  private static final String HEADER = "file,series,result,frame,object,";

  /**
   * From this one on, an object's columns come after its image's, where programs that read by
   * position do not meet them.
   */
  private static final String FIRST_ADDED = Quantity.FERET_MAX.column();

  private AllObjects() {}

  /** Returns notes on the tables that had to be left out. */
  static List<String> write(
      Map<Path, Provenance> results, UnitSpellings units, Workspace workspace, FolderLock lock)
      throws IOException {
    List<String> notes = new ArrayList<>();
    Map<Path, Map<String, Object>> tables = new LinkedHashMap<>();
    Set<String> columns = new LinkedHashSet<>(Text.split(HEADER, ","));
    Set<String> last = new LinkedHashSet<>();
    for (Map.Entry<Path, Provenance> result : results.entrySet()) {
      if (!result.getValue().lists(ResultNames.OBJECTS)) continue;
      Path table = ResultNames.file(result.getKey(), ResultNames.OBJECTS);
      if (result.getValue().isSound(result.getKey(), ResultNames.OBJECTS)) {
        tables.put(table, Summary.identity(workspace.out, result.getKey(), result.getValue()));
        try (BufferedReader in = Files.newBufferedReader(table)) {
          List<String> own = Csv.cells(in.readLine());
          int added = own.contains(FIRST_ADDED) ? own.indexOf(FIRST_ADDED) : own.size();
          columns.addAll(own.subList(0, added));
          last.addAll(own.subList(added, own.size()));
        }
      } else {
        notes.add(
            table
                + " is missing or changed, so the table of all objects lacks it. Run its image again.");
      }
    }
    for (Map<String, Object> identity : tables.values()) columns.addAll(identity.keySet());
    columns.addAll(last);
    Path place = Summary.place(workspace.out, "objects", HEADER);
    if (tables.isEmpty()) {
      Files.deleteIfExists(place);
      return notes;
    }
    Path draft = workspace.newDraft();
    try (Writer out = Files.newBufferedWriter(draft)) {
      out.write(Csv.header(columns));
      for (Map.Entry<Path, Map<String, Object>> table : tables.entrySet())
        copy(table.getKey(), table.getValue(), new ArrayList<>(columns), units, out);
    }
    lock.rename(Arrays.asList(draft, place));
    return notes;
  }

  private static void copy(
      Path table,
      Map<String, Object> identity,
      List<String> columns,
      UnitSpellings units,
      Writer out)
      throws IOException {
    try (BufferedReader in = Files.newBufferedReader(table)) {
      List<String> own = Csv.cells(in.readLine());
      String line = in.readLine();
      if (line == null) return;
      int unit = own.indexOf("unit");
      String spelled = Csv.cells(line).get(unit);
      String[] cells =
          columns.stream()
              .map(
                  column ->
                      Csv.cell(column.equals("unit") ? units.first(spelled) : identity.get(column)))
              .toArray(String[]::new);
      int[] places = own.stream().mapToInt(columns::indexOf).toArray();
      for (; line != null; line = in.readLine()) {

        List<String> values = Csv.cells(line);
        for (int c = 0; c < places.length; c++) {
          if (c != unit) cells[places[c]] = values.get(c);
        }
        out.append(String.join(",", cells)).append('\n');
      }
    }
  }
}
