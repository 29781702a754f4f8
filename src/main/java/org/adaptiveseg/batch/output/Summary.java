package org.adaptiveseg.batch.output;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.adaptiveseg.batch.host.BatchListener;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.input.Plan;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.batch.report.Card;
import org.adaptiveseg.batch.report.ReportPage;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Text;

/**
 * The table of an output folder: a row per result, frame and class, and one for each failure. It is
 * made anew from the provenance records in the folder, whichever job wrote them. This job's rows
 * come first.
 */
public final class Summary implements BatchListener {
  private static final String HEADER = "file,series,result,status,error";
  private static final String FOLDER = "folder";
  private static final String FAILED = "failed";

  /** The columns that hold text, which may look like a number. */
  private static final String[] TEXT = {
    "file",
    "result",
    "error",
    "unit",
    "name",
    "well",
    "field",
    FOLDER,
    Provenance.WARNINGS,
    Provenance.NOTES
  };

  private static final List<String> LAST =
      Arrays.asList(
          "name",
          "objects",
          "well",
          "field",
          FOLDER,
          Provenance.WARNINGS,
          Provenance.NOTES,
          "time");

  /** One result, or with a null stem a failure. */
  private static final class Entry {
    final Path stem;
    final Map<String, Object> cells = new HashMap<>();

    Entry(Path stem) {
      this.stem = stem;
    }

    double series(Map<Path, Provenance> provenances) {
      if (stem == null) return (Double) cells.get("series");
      return Text.parse(provenances.getOrDefault(stem, new Provenance()).get(Provenance.SERIES));
    }
  }

  private final Path out;
  private final Host host;
  private int failures;
  private final List<BatchItem> items;
  private final List<List<Entry>> own = new ArrayList<>();

  public Summary(Path out, List<BatchItem> items, Host host) {
    this.host = host;
    this.out = out;
    this.items = items;
    for (int i = 0; i < items.size(); i++) own.add(new ArrayList<>());
  }

  /** The summary's place, which is never that of a user's own table. */
  public static Path place(Path folder) {
    return place(folder, "summary", ".csv", HEADER);
  }

  /** The same for the report. */
  public static Path placeOfReport(Path folder) {
    return place(folder, "report", ".html", ReportPage.START);
  }

  static Path place(Path folder, String name, String extension, String header) {
    Path file = folder.resolve(name + extension);
    for (int n = 2; Files.exists(file) && !ResultNames.startsWith(file, header); n++)
      file = folder.resolve(name + "_" + n + extension);
    return file;
  }

  public static List<Map<String, Object>> read(Path file) throws IOException {
    return Csv.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8), TEXT);
  }

  @Override
  public void tell(Message message) {
    host.tell(message);
  }

  @Override
  public void finished(int index, Path stem, boolean skipped) {
    add(index, stem, skipped ? "skipped" : "done");
  }

  /** The stems of this job's results, each with its input's name. */
  public synchronized Map<Path, String> results() {
    Map<Path, String> results = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      for (Entry entry : own.get(i)) {
        if (entry.stem != null) results.put(entry.stem, items.get(i).name);
      }
    }
    return results;
  }

  public synchronized int failures() {
    return failures;
  }

  private synchronized void add(int index, Path stem, String status) {
    Entry entry = new Entry(stem);
    entry.cells.put("file", items.get(index).name);
    entry.cells.put(FOLDER, folderOf(items.get(index)));
    entry.cells.put("status", status);
    own.get(index).add(entry);
  }

  @Override
  public synchronized void failed(int index, int series, String cause) {
    failures++;
    host.tell(
        Message.error(Message.Kind.FILE, cause)
            .about(items.get(index).file + (series > 1 ? " (series " + series + ")" : "")));
    add(index, null, FAILED);
    Map<String, Object> cells = own.get(index).get(own.get(index).size() - 1).cells;
    cells.put("series", (double) series);
    cells.put("error", cause);
  }

  private static String folderOf(BatchItem item) {
    return Objects.toString(Plan.real(item.file).getParent(), "");
  }

  /** Also writes the tables of all images and of all objects, and the report if it is wanted. */
  public synchronized void write(Workspace workspace, boolean withReport) throws IOException {
    try (FolderLock lock = new FolderLock(out)) {
      Map<Path, Provenance> provenances = new TreeMap<>();

      scan(out, provenances);
      List<Map<String, Object>> rows = new ArrayList<>();
      Map<Path, Provenance> listed = new LinkedHashMap<>();
      for (List<Entry> entries : own) {
        // An input's series may have finished in any order.
        entries.sort(Comparator.comparingDouble(entry -> entry.series(provenances)));
        for (Entry entry : entries) {
          if (entry.stem == null) rows.add(entry.cells);
          else if (provenances.containsKey(entry.stem))
            addRows(entry.stem, provenances.get(entry.stem), entry.cells, rows, listed);
        }
      }
      provenances.forEach(
          (stem, provenance) -> addRows(stem, provenance, Collections.emptyMap(), rows, listed));
      rows.addAll(earlierFailures(provenances.values()));
      UnitSpellings units = new UnitSpellings();
      for (Map<String, Object> row : rows)
        row.computeIfPresent("unit", (column, unit) -> units.first(unit.toString()));
      Path draft =
          Files.write(
              workspace.newDraft(),
              Csv.format(rows, columns(rows)).getBytes(StandardCharsets.UTF_8));
      lock.rename(Arrays.asList(draft, place(out)));
      AllImages.write(listed, units, workspace, lock);
      AllObjects.write(listed, units, workspace, lock, host);
      if (withReport) writeReport(rows, listed.values(), workspace, lock);
      else Files.deleteIfExists(placeOfReport(out));
      Set<String> specs = new HashSet<>();
      for (Provenance provenance : listed.values())
        specs.add(
            provenance.get(Provenance.SETTINGS)
                + provenance.get(Provenance.MODEL)
                + provenance.get(Provenance.LEVEL_NOTES));
      if (specs.size() > 1)
        host.tell(
            Message.note(
                Message.Kind.BATCH,
                out
                    + ": the summary has results that were made with different settings or models. Each image's Info tells which."));
    }
  }

  private void writeReport(
      List<Map<String, Object>> rows,
      Collection<Provenance> results,
      Workspace workspace,
      FolderLock lock)
      throws IOException {
    List<Card> cards = new ArrayList<>();
    for (Map<String, Object> row : rows) {
      if (FAILED.equals(row.get("status")))
        cards.add(new Card(String.valueOf(row.get("file")), String.valueOf(row.get("error"))));
    }
    results.forEach(provenance -> cards.add(new Card(provenance)));
    Path draft = workspace.newDraft();
    ReportPage.write(cards, Objects.toString(Plan.real(out).getFileName(), ""), draft);
    lock.rename(Arrays.asList(draft, placeOfReport(out)));
  }

  /**
   * Collects the results under a folder, except those for which a subfolder was the output folder.
   */
  private void scan(Path folder, Map<Path, Provenance> provenances) throws IOException {
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
      for (Path child : children) {
        String name = child.getFileName().toString();
        Path stem = ResultNames.stemOfLabels(child);
        Provenance provenance = stem == null ? null : Provenance.of(child);
        if (provenance != null) {
          if (folder.equals(out) || !isOfOtherFolder(stem, provenance))
            provenances.put(stem, provenance);
        } else if (stem == null
            && !name.startsWith(".")
            && !name.endsWith(".zarr")
            && Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)
            && Files.isReadable(child)) {
          scan(child, provenances);
        }
      }
    } catch (NoSuchFileException goneMeanwhile) {
      if (folder.equals(out)) throw goneMeanwhile;
    }
  }

  private boolean isOfOtherFolder(Path stem, Provenance provenance) {
    return !out.relativize(stem)
        .toString()
        .replace('\\', '/')
        .equals(provenance.get(Provenance.RESULT).replace('\\', '/'));
  }

  private void addRows(
      Path stem,
      Provenance provenance,
      Map<String, Object> known,
      List<Map<String, Object>> rows,
      Map<Path, Provenance> listed) {
    if (listed.put(stem, provenance) != null) return;
    Map<String, Object> identity = identity(out, stem, provenance);
    for (Map<String, Object> row : Csv.parse(provenance.get(Provenance.TABLE), TEXT)) {
      row.putAll(identity);
      row.put("status", "done");
      row.put(Provenance.WARNINGS, String.join(" ", provenance.warnings()));
      row.put(
          Provenance.NOTES,
          (provenance.get(Provenance.NOTES) + " " + provenance.get(Provenance.LEVEL_NOTES)).trim());
      row.putAll(known);
      rows.add(row);
    }
  }

  /** The cells that say which result a row is of. */
  static Map<String, Object> identity(Path out, Path stem, Provenance provenance) {
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put("file", provenance.get(Provenance.NAME));
    cells.put("series", Text.parse(provenance.get(Provenance.SERIES)));
    cells.put("result", out.relativize(stem).toString());
    for (String place : Arrays.asList("well", "field")) {
      if (!provenance.get(place).isEmpty()) cells.put(place, provenance.get(place));
    }
    cells.put(
        FOLDER, Objects.toString(new File(provenance.get(Provenance.SOURCE)).getParent(), ""));
    return cells;
  }

  /** From the last summary: other jobs' failures that still stand. */
  private List<Map<String, Object>> earlierFailures(Collection<Provenance> provenances)
      throws IOException {
    Path file = place(out);
    if (!Files.exists(file)) return Collections.emptyList();

    Set<String> settled = new HashSet<>();
    for (BatchItem item : items) settled.add(Plan.real(item.file).toString());
    for (Provenance provenance : provenances)
      settled.add(provenance.get(Provenance.SOURCE) + "#" + provenance.get(Provenance.SERIES));
    List<Map<String, Object>> rows = read(file);
    rows.removeIf(
        row -> {
          if (!FAILED.equals(row.get("status"))) return true;
          File source =
              new File(
                  String.valueOf(row.get(FOLDER)),
                  new File(String.valueOf(row.get("file"))).getName());
          return !source.exists()
              || settled.contains(source.getPath())
              || settled.contains(source + "#" + Csv.cell(row.get("series")));
        });
    for (Map<String, Object> row : rows) row.values().removeIf(""::equals);
    return rows;
  }

  private static String[] columns(List<Map<String, Object>> rows) {
    Set<String> names =
        new LinkedHashSet<>(Text.split(HEADER + ",frame,label,pixels,size,unit,fraction", ","));
    for (Map<String, Object> row : rows) names.addAll(row.keySet());
    Collections.addAll(names, FOLDER, Provenance.WARNINGS, Provenance.NOTES);
    // These columns go last, after the varying number of channel columns.
    for (String name : LAST) {
      if (names.remove(name)) names.add(name);
    }
    return names.toArray(new String[0]);
  }
}
