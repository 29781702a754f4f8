package org.adaptiveseg.io.common;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.base.Refusal;

/** The libraries that the command-line jar brings, and that the plugin's jar can do without. */
public final class Libraries {
  private Libraries() {}

  public static boolean hasCodecs() {
    return has("io.airlift.compress.zstd.ZstdDecompressor");
  }

  /** Refuses, with the jars that are missing. */
  public static void requireForZarr() {
    List<String> missing = new ArrayList<>();
    if (!has("com.google.gson.JsonParser")) missing.add("gson (com.google.code.gson)");
    if (!hasCodecs()) missing.add("aircompressor (io.airlift)");
    if (!missing.isEmpty())
      throw new Refusal(
          "OME-Zarr needs "
              + String.join(" and ", missing)
              + " from Maven Central in ImageJ's plugins/jars folder. Or use the command-line jar.");
  }

  private static boolean has(String name) {
    try {
      Class.forName(name, false, Libraries.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }
}
