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
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Text;

/** The table of all objects in an output folder, put together from each result's. */
final class AllObjects {
  private static final String HEADER = "file,series,result,frame,object,";

  private AllObjects() {}

  /** Tells of the tables that had to be left out. */
  static void write(
      Map<Path, Provenance> results,
      UnitSpellings units,
      Workspace workspace,
      FolderLock lock,
      Host host)
      throws IOException {

    Map<Path, Map<String, Object>> tables = new LinkedHashMap<>();
    Set<String> columns = new LinkedHashSet<>(Text.split(HEADER, ","));

    for (Map.Entry<Path, Provenance> result : results.entrySet()) {
      if (!result.getValue().lists(ResultNames.OBJECTS)) continue;
      Path table = ResultNames.file(result.getKey(), ResultNames.OBJECTS);
      if (result.getValue().isSound(result.getKey(), ResultNames.OBJECTS)) {
        tables.put(table, Summary.identity(workspace.out, result.getKey(), result.getValue()));
        try (BufferedReader in = Files.newBufferedReader(table)) {
          columns.addAll(Csv.cells(in.readLine()));
        }
      } else {
        host.tell(
            Message.note(
                Message.Kind.BATCH,
                table
                    + " is missing or changed, so the table of all objects lacks it. Run its image again."));
      }
    }
    for (Map<String, Object> identity : tables.values()) columns.addAll(identity.keySet());

    Path place = Summary.place(workspace.out, "objects", ".csv", HEADER);
    if (tables.isEmpty()) {
      Files.deleteIfExists(place);
      return;
    }
    Path draft = workspace.newDraft();
    try (Writer out = Files.newBufferedWriter(draft)) {
      out.write(Csv.header(columns));
      for (Map.Entry<Path, Map<String, Object>> table : tables.entrySet())
        copy(table.getKey(), table.getValue(), new ArrayList<>(columns), units, out);
    }
    lock.rename(Arrays.asList(draft, place));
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
