package org.adaptiveseg.core.base;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Rows of cells by column name. A cell is a Double or a String. */
public interface Table {
  /** Not available for a table that is kept in a file, which can only be saved. */
  List<Map<String, Object>> rows();

  /** As CSV. */
  default void save(Path file) throws IOException {
    Files.write(file, Csv.format(rows()).getBytes(StandardCharsets.UTF_8));
  }
}
