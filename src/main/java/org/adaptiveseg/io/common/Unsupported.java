package org.adaptiveseg.io.common;

import java.io.IOException;

/** A sound file that these readers do not decode, which a host such as Fiji still might. */
public final class Unsupported extends IOException {
  private static final long serialVersionUID = 1L;

  public Unsupported(String what) {
    super(
        what
            + " cannot be read here. Save it as an uncompressed, LZW or Deflate TIFF, or use Bio-Formats: in Fiji, or as bioformats_package.jar beside the command-line jar.");
  }
}
