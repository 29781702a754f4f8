package org.adaptiveseg.io.zarr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import org.adaptiveseg.core.base.Text;

/** The files of a store, by their keys. Neither a key nor a link can lead out of it. */
final class StoreFolder {
  private final Path root;

  StoreFolder(Path store) throws IOException {
    root = store.toRealPath();
  }

  static String join(String parent, String child) throws IOException {
    if (child.startsWith("/")
        || child.contains("\\")
        || child.contains(":")
        || child.contains("\0")
        || Arrays.asList(child.split("/", -1)).contains("..")) throw leadsOut(child);
    return parent.isEmpty() ? child : parent + "/" + child;
  }

  private static IOException leadsOut(String key) {
    return new IOException(
        "the path "
            + Text.quote(key)
            + " leads outside the store, and is not followed. Copy what it names into the store.");
  }

  /** Null if there is no such file. A link to nowhere is not a missing chunk, but a lost one. */
  Path file(String key) throws IOException {
    Path named = root.resolve(key);
    if (Files.notExists(named, LinkOption.NOFOLLOW_LINKS)) return null;
    Path real = named.toRealPath();
    if (!real.startsWith(root)) throw leadsOut(key);
    return real;
  }

  Json json(String node, String name) throws IOException {
    String key = join(node, name);
    Path file = file(key);
    return Json.read(file == null ? root.resolve(key) : file, key);
  }

  /** A group's OME attributes, in either version. */
  Json attributes(String group) throws IOException {
    Json attributes = json(group, Stores.NODE).get("attributes").or(json(group, Stores.ATTRIBUTES));
    return attributes.get("ome").or(attributes);
  }
}
