package org.adaptiveseg.io.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.Text;

/** What can be told of a store without opening it. */
public final class Stores {
  static final String ATTRIBUTES = ".zattrs";
  static final String NODE = "zarr.json";

  /** Starts the attributes of what this product writes. */
  static final String SIGNATURE = "{\"adaptiveseg\":";

  private static final Pattern IMAGE_KEY =
      Pattern.compile("\"(multiscales|plate|well|bioformats2raw.layout|shape)\"\\s*:");

  private Stores() {}

  /**
   * A folder named .zarr counts even if it is unfinished, so that it is refused and not searched
   * for images.
   */
  public static boolean isStore(Path path) {
    return Files.isDirectory(path)
        && (Text.lower(String.valueOf(path.getFileName())).endsWith(".zarr")
            || Files.exists(path.resolve(".zarray"))
            || Stream.of(ATTRIBUTES, NODE).anyMatch(name -> describesImages(path.resolve(name))));
  }

  /** A viewer may leave the file of an empty group in a folder of other images. */
  private static boolean describesImages(Path file) {
    try {
      return Files.isRegularFile(file) && IMAGE_KEY.matcher(Text.read(file)).find();
    } catch (IOException unreadable) {
      // It is refused with the cause when it is opened.
      return true;
    }
  }

  public static boolean isOurs(Path store) {
    try {
      return Text.read(store.resolve(ATTRIBUTES)).startsWith(SIGNATURE);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
