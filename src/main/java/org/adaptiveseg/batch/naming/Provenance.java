package org.adaptiveseg.batch.naming;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.io.common.Bytes;

/**
 * What a result was made from and with, which files it has, and its rows for the summary. It is
 * appended to the labels' file, which is the last to appear. So a result is never without it.
 */
public final class Provenance {
  /** The source's real path. */
  public static final String SOURCE = "source";

  public static final String CONTENT = "content";
  public static final String NAME = "name";
  public static final String SERIES = "series";
  public static final String RESULT = "result";
  public static final String SETTINGS = "settings";
  public static final String MASK_AND_SEEDS = "guides";
  public static final String MODEL = "model";
  public static final String WARNINGS = "warnings";
  public static final String NOTES = "notes";
  public static final String TABLE = "table";

  /** Its rows for the table of images. */
  public static final String FRAMES = "frames";

  /** The background of what 'positive' measures. */
  public static final String MARKER_BACKGROUND = "marker background";

  /** Of the preview: the image's pixels for each of its own, and the slice that it shows. */
  public static final String PREVIEW_STEP = "preview step";

  public static final String PREVIEW_SLICE = "preview slice";

  /** The same step for the picture in the report. */
  public static final String OVERLAY_STEP = "overlay step";

  /** About the level for positives that a batch chose. They are replaced when it chooses again. */
  public static final String LEVEL_NOTES = "level notes";

  public static final String LEVEL_WARNINGS = "level warnings";

  private static final String FILE = "file ";

  /** "AdSegRc1". */
  private static final long MARK = 0x4164536567526331L;

  /** The length, the checksum and the mark. */
  private static final int FOOTER = 16;

  private static final int LONGEST = 1 << 28;

  private final Map<String, String> entries = new LinkedHashMap<>();

  /** The bytes of the labels' file that come before the provenance record. */
  private long start;

  public Provenance with(String key, String value) {
    entries.put(key, value.replace('\0', ' '));
    return this;
  }

  /** Empty if there is none. */
  public String get(String key) {
    return entries.getOrDefault(key, "");
  }

  /** Those of its run, and those about the level for positives. */
  public List<String> warnings() {
    return Text.lines(get(WARNINGS) + "\n" + get(LEVEL_WARNINGS));
  }

  /** The same file, or one of the same name and content whose folder was moved. */
  public boolean isOfSameSource(Provenance earlier) {
    if (!agrees(earlier, SERIES)) return false;
    if (agrees(earlier, SOURCE)) return true;
    File old = new File(earlier.get(SOURCE));
    return agrees(earlier, CONTENT)
        && old.getName().equals(new File(get(SOURCE)).getName())
        && !old.exists();
  }

  public boolean agrees(Provenance other, String... keys) {
    return Arrays.stream(keys).allMatch(key -> get(key).equals(other.get(key)));
  }

  public void list(String ending, Path draft) throws IOException {
    with(FILE + ending, Fingerprint.ofResult(draft));
  }

  public boolean lists(String ending) {
    return entries.containsKey(FILE + ending);
  }

  /** Whether the file with this ending is as it was written. */
  public boolean isSound(Path stem, String ending) {
    Path file = ResultNames.file(stem, ending);
    try {
      boolean holdsThis =
          ending.startsWith(ResultImage.LABELS.suffix()) && !Files.isDirectory(file);
      return get(FILE + ending)
          .equals(holdsThis ? Fingerprint.ofStart(file, start) : Fingerprint.ofResult(file));
    } catch (IOException missing) {
      return false;
    }
  }

  /** The file that holds the record: the labels' TIFF, or a hidden file in their store. */
  public static Path holder(Path labels) {
    return Files.isDirectory(labels) ? labels.resolve(".receipt") : labels;
  }

  /**
   * Writes a draft of the {@link #holder} that this record was read from, with the record as it is
   * now.
   */
  public void redraft(Path labels, Path draft) throws IOException {
    try (FileChannel copy =
        FileChannel.open(Files.copy(holder(labels), draft), StandardOpenOption.WRITE)) {
      copy.truncate(start);
    }
    appendTo(draft);
  }

  public void appendTo(Path labels) throws IOException {
    StringBuilder text = new StringBuilder();
    entries.forEach((key, value) -> text.append(key).append('\0').append(value).append('\0'));
    byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
    ByteBuffer all =
        ByteBuffer.allocate(bytes.length + FOOTER)
            .put(bytes)
            .putInt(bytes.length)
            .putInt(checksum(ByteBuffer.wrap(bytes)))
            .putLong(MARK);
    Files.write(holder(labels), all.array(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  /** Null if there are no such labels, or they have no sound provenance record. */
  public static Provenance of(Path labels) {
    if (!Files.isRegularFile(holder(labels))) return null;
    try (FileChannel channel = FileChannel.open(holder(labels))) {
      ByteBuffer footer = Bytes.read(channel, channel.size() - FOOTER, FOOTER);
      int length = footer.getInt(0);
      if (footer.getLong(8) != MARK || length > LONGEST) return null;
      Provenance provenance = new Provenance();
      provenance.start = channel.size() - FOOTER - length;
      ByteBuffer bytes = Bytes.read(channel, provenance.start, length);
      if (checksum(bytes.duplicate()) != footer.getInt(4)) return null;
      String[] parts = StandardCharsets.UTF_8.decode(bytes).toString().split("\0", -1);
      for (int i = 0; i + 1 < parts.length; i += 2) provenance.entries.put(parts[i], parts[i + 1]);
      return provenance;
    } catch (IOException unreadable) {
      return null;
    }
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32 sum = new CRC32();
    sum.update(bytes);
    return (int) sum.getValue();
  }
}
