package org.adaptiveseg.io.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.adaptiveseg.base.Text;

/** What can be told of a store without any library. */
public final class Stores {
  static final String ATTRIBUTES = ".zattrs";
  static final String NODE = "zarr.json";

  /** Starts the attributes of what this product writes. */
  static final String SIGNATURE = "{\"adaptiveseg\":";

  private Stores() {}

  /**
   * A store that is named so counts even if it is unfinished, so that it is refused and not
   * searched.
   */
  public static boolean isStore(Path path) {
    return Files.isDirectory(path)
        && (Text.lower(String.valueOf(path.getFileName())).endsWith(".zarr")
            || Stream.of(ATTRIBUTES, NODE, ".zgroup", ".zarray")
                .anyMatch(name -> Files.exists(path.resolve(name))));
  }

  public static boolean isOurs(Path store) {
    try {
      return Text.read(store.resolve(ATTRIBUTES)).startsWith(SIGNATURE);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
