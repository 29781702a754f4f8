package org.adaptiveseg.objects.table;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Table;
import org.adaptiveseg.core.base.Text;

/**
 * A row per object or spot. There may be millions, so they are kept as numbers, in a file if one is
 * given.
 */
public final class ObjectTable implements Table {
  private static final int BUFFER = 1 << 16;

  /** Puts rows in their places, in any order. */
  public interface RowWriter extends Closeable {
    void put(long index, TableRow row) throws IOException;

    @Override
    default void close() throws IOException {}
  }

  /** Is given rows in their order. */
  public interface RowVisitor {
    void visit(TableRow row) throws IOException;
  }

  public final TableColumns columns;
  private final String unit;

  /** Null if the rows are in memory. */
  private final Path file;

  private final List<TableRow> rows = new ArrayList<>();

  /** The file may be null, and may hold rows already. */
  public ObjectTable(TableColumns columns, String unit, Path file) {
    this.columns = columns;
    this.unit = unit;
    this.file = file;
  }

  private long rowBytes() {
    return (long) Double.BYTES * columns.names.size();
  }

  public long count() {
    return file == null ? rows.size() : file.toFile().length() / rowBytes();
  }

  /** The unit of size, or for spots of length. */
  public String unit() {
    return unit;
  }

  public RowWriter writer() throws IOException {
    if (file == null)
      return (index, row) -> {
        while (rows.size() <= index) rows.add(null);
        rows.set((int) index, row);
      };
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    return new RowWriter() {
      @Override
      public void put(long index, TableRow row) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(row.toBytes());
        while (bytes.hasRemaining()) channel.write(bytes, index * rowBytes() + bytes.position());
      }

      @Override
      public void close() throws IOException {
        channel.close();
      }
    };
  }

  /** Visits the rows from one index to before another. */
  public void forEach(long first, long end, RowVisitor visitor) throws IOException {
    if (file == null || first == end) {
      for (long i = first; i < end; i++) visitor.visit(rows.get((int) i));
      return;
    }
    try (FileChannel channel = FileChannel.open(file)) {
      DataInputStream in =
          new DataInputStream(
              new BufferedInputStream(
                  Channels.newInputStream(channel.position(first * rowBytes())), BUFFER));
      for (long i = first; i < end; i++) visitor.visit(new TableRow(columns).read(in));
    }
  }

  public void forEach(RowVisitor visitor) throws IOException {
    forEach(0, count(), visitor);
  }

  /** The same, and keeps what the visitor changes. */
  public void update(long first, long end, RowVisitor visitor) throws IOException {
    AtomicLong index = new AtomicLong(first);
    try (RowWriter writer = writer()) {
      forEach(
          first,
          end,
          row -> {
            visitor.visit(row);
            writer.put(index.getAndIncrement(), row);
          });
    }
  }

  /** For a table in memory. */
  public double[] column(String name) {
    int place = columns.names.indexOf(name);
    return rows.stream().mapToDouble(row -> row.cells[place]).toArray();
  }

  /** Writes row by row, so a long table is never held as text. */
  @Override
  public void save(Path target) throws IOException {
    int unitPlace = columns.place(Quantity.UNIT, 0);
    String unitCell = Csv.cell(unit);
    StringBuilder text = new StringBuilder();
    try (Writer out = Files.newBufferedWriter(target)) {
      out.write(Csv.header(columns.names));
      forEach(
          row -> {
            text.setLength(0);
            for (int c = 0; c < row.cells.length; c++) {
              if (c == unitPlace) text.append(unitCell);
              else Text.appendRounded(row.cells[c], text);
              text.append(c + 1 < row.cells.length ? ',' : '\n');
            }
            out.append(text);
          });
    }
  }

  /**
   * The rows of a table in memory by column name, made as they are asked for. A cell is a Double,
   * or the String of the unit.
   */
  @Override
  public List<Map<String, Object>> rows() {
    return new java.util.AbstractList<Map<String, Object>>() {
      @Override
      public Map<String, Object> get(int index) {
        double[] row = rows.get(index).cells;
        Map<String, Object> cells = new LinkedHashMap<>(2 * row.length);
        for (int c = 0; c < row.length; c++) cells.put(columns.names.get(c), row[c]);
        cells.put(Quantity.UNIT.column(), unit);
        return cells;
      }

      @Override
      public int size() {
        return rows.size();
      }
    };
  }
}
