package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffPage;

/** The planes' labels in ImageJ's own tags, which name the channels. */
final class ImageJLabels {
  private static final int LABELS = 0x6c61626c;
  private static final int LONGEST = 1 << 16;

  private ImageJLabels() {}

  /** The labels of the first planes; fewer, or none, if they are missing. */
  static List<String> ofChannels(TiffPage page, int channels) throws IOException {
    List<String> names = new ArrayList<>();
    long[] lengths =
        channels > 1 && page.has(Tags.IMAGEJ_DATA)
            ? page.integers(Tags.IMAGEJ_LENGTHS)
            : new long[0];
    if (lengths.length < 2 || lengths[0] < 12 || lengths[0] > LONGEST) return names;
    ByteBuffer header = page.block(Tags.IMAGEJ_DATA, lengths[0]);
    long entry = 1;
    int at = 4;
    for (; at + 8 <= lengths[0] && header.getInt(at) != LABELS; at += 8)
      entry += header.getInt(at + 4) & 0xffffffffL;
    if (at + 8 > lengths[0]
        || header.getInt(at + 4) < channels
        || entry + channels > lengths.length) return names;
    ByteBuffer data =
        page.block(Tags.IMAGEJ_DATA, Arrays.stream(lengths, 0, (int) entry + channels).sum());
    long start = Arrays.stream(lengths, 0, (int) entry).sum();
    for (int c = 0; c < channels; c++) {
      long length = lengths[(int) entry + c];
      if (start < 0 || length < 0 || length > data.limit() - start) return names;
      StringBuilder label = new StringBuilder();
      for (int i = 0; i + 1 < length; i += 2) label.append(data.getChar((int) start + i));
      names.add(Scale.channelName(label.toString()));
      start += length;
    }
    return names;
  }
}
