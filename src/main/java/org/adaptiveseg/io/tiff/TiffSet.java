package org.adaptiveseg.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.io.common.Unsupported;

/** A TIFF and the files beside it that its metadata refers to. They stay open together. */
public final class TiffSet implements Closeable {
  private final Path first;
  private final Map<Path, List<TiffPage>> pages = new LinkedHashMap<>();
  private final List<FileChannel> channels = new ArrayList<>();

  public TiffSet(Path first) {
    this.first = first;
  }

  public Path path() {
    return first;
  }

  /** The place of a file that the metadata names. A name cannot lead out of the folder. */
  public Path beside(String name) throws IOException {
    try {
      Path relative = Paths.get(name.replace('\\', '/')).normalize();
      if (relative.getRoot() != null || relative.startsWith("..") || name.isEmpty())
        throw new Unsupported("an image with a part outside its folder (" + Text.quote(name) + ")");
      return first.resolveSibling(relative);
    } catch (InvalidPathException e) {
      throw new IOException(
          "its metadata names the file " + Text.quote(name) + ": " + Refusal.describe(e), e);
    }
  }

  public static void require(Path file) throws IOException {
    if (!Files.isRegularFile(file))
      throw new IOException(
          "a part of it is in "
              + Text.quote(String.valueOf(file.getFileName()))
              + ", which is not beside it. Keep the files of one image together, under their first names.");
  }

  public List<TiffPage> pages(Path file) throws IOException {
    if (!pages.containsKey(file)) {
      require(file);
      FileChannel channel = FileChannel.open(file);
      channels.add(channel);
      pages.put(file, new TiffFile(file, channel).pages());
    }
    return pages.get(file);
  }

  /** The files that were read. */
  public List<Path> files() {
    return new ArrayList<>(pages.keySet());
  }

  @Override
  public void close() throws IOException {
    for (FileChannel channel : channels) channel.close();
  }
}
