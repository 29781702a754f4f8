package org.adaptiveseg.core.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Comma-separated tables, after RFC 4180. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]");

  private Csv() {}

  /** Rows of cells by column name; the columns come in the order in which they first appear. */
  public static String format(List<Map<String, Object>> rows, String... firstColumns) {
    Set<String> columns = new LinkedHashSet<>(Arrays.asList(firstColumns));
    for (Map<String, Object> row : rows) columns.addAll(row.keySet());
    StringBuilder text = new StringBuilder(header(columns));
    for (Map<String, Object> row : rows) text.append(line(columns, row));
    return text.toString();
  }

  public static String header(Collection<String> columns) {
    return String.join(",", columns) + '\n';
  }

  public static String line(Collection<String> columns, Map<String, ?> row) {
    StringJoiner line = new StringJoiner(",", "", "\n");
    for (String column : columns) line.add(cell(row.get(column)));
    return line.toString();
  }

  public static String cell(Object value) {
    if (value == null) return "";
    if (value instanceof Double) return Text.rounded((Double) value);
    String text = asText(value.toString()).replace('\r', ' ').replace('\n', ' ');
    boolean plain = text.indexOf(',') < 0 && text.indexOf(';') < 0 && text.indexOf('"') < 0;
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
  public static String asText(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  /** Reads back what {@link #format} wrote. The columns that are named stay text. */
  public static List<Map<String, Object>> parse(String text, String... textColumns) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Map<String, String> cells : parseText(text)) {
      Map<String, Object> row = new LinkedHashMap<>();
      cells.forEach(
          (column, cell) -> {
            double number =
                Arrays.asList(textColumns).contains(column) ? Double.NaN : Text.parse(cell);
            row.put(column, Double.isNaN(number) ? cell : (Object) number);
          });
      rows.add(row);
    }
    return rows;
  }

  /** The same with every cell left as text. */
  public static List<Map<String, String>> parseText(String text) {
    List<String> lines = Text.lines(text);
    List<Map<String, String>> rows = new ArrayList<>();
    List<String> columns = lines.isEmpty() ? lines : cells(lines.get(0));
    for (int i = 1; i < lines.size(); i++) {
      List<String> cells = cells(lines.get(i));
      Map<String, String> row = new LinkedHashMap<>();
      for (int c = 0; c < Math.min(columns.size(), cells.size()); c++)
        row.put(columns.get(c), cells.get(c));
      rows.add(row);
    }
    return rows;
  }

  public static List<String> cells(String line) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char next = line.charAt(i);
      if (next == '"') {
        if (!quoted && i > 0 && line.charAt(i - 1) == '"') cell.append('"');
        quoted = !quoted;
      } else if (next == ',' && !quoted) {
        cells.add(cell.toString());
        cell.setLength(0);
      } else {
        cell.append(next);
      }
    }
    cells.add(cell.toString());
    return cells;
  }
}
