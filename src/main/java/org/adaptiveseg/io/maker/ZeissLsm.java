package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffFile;
import org.adaptiveseg.io.tiff.TiffPage;
import org.adaptiveseg.io.tiff.TiffRaster;

/** Zeiss LSM: a structure of sizes in metres, and a page per plane that holds all channels. */
final class ZeissLsm {
  // Places in the structure.
  private static final int STRUCTURE_SIZE = 4;
  private static final int WIDTH = 8;
  private static final int HEIGHT = 12;
  private static final int SLICES = 16;
  private static final int CHANNELS = 20;
  private static final int FRAMES = 24;
  private static final int VOXEL = 40;
  private static final int SCAN_TYPE = 88;
  private static final int CHANNEL_BLOCK = 108;
  private static final int INTERVAL = 112;
  private static final int POSITIONS = 264;
  private static final int TILES = 268;

  /** Their frames come before their slices. */
  private static final List<Integer> TIME_FIRST_SCANS = Arrays.asList(3, 5, 7, 9);

  private ZeissLsm() {}

  /** A series for each position and tile. */
  static List<Picture> pictures(List<TiffPage> all) throws IOException {
    TiffPage first = all.get(0);
    if (first.file.size > 0xffffffffL) throw new Unsupported("an LSM file of more than 4 GiB");
    ByteBuffer info = first.block(Tags.ZEISS_LSM, INTERVAL + 8);
    long places = 1;
    if (info.getInt(STRUCTURE_SIZE) >= TILES + 4) {
      info = first.block(Tags.ZEISS_LSM, TILES + 4);
      places = (long) Math.max(1, info.getInt(POSITIONS)) * Math.max(1, info.getInt(TILES));
    }
    List<TiffPage> pages = new ArrayList<>();
    for (TiffPage page : all) {
      if (!page.isAuxiliary()) pages.add(page);
    }
    Axes axes =
        new Axes(
            TIME_FIRST_SCANS.contains((int) info.getShort(SCAN_TYPE)) ? "CTZ" : "CZT",
            info.getInt(CHANNELS) / Math.max(1, first.samples),
            info.getInt(SLICES),
            info.getInt(FRAMES));
    if (info.getInt(WIDTH) != first.width
        || info.getInt(HEIGHT) != first.height
        || (double) axes.planes() * places != pages.size())
      throw new Unsupported("an LSM file whose pages are not its planes, as in a line scan,");
    List<String> names = channelNames(first.file, info.getInt(CHANNEL_BLOCK) & 0xffffffffL);
    List<Picture> pictures = new ArrayList<>();
    for (int start = 0; start < pages.size(); start += axes.planes()) {
      Raster raster =
          new TiffRaster(pages.subList(start, start + axes.planes()), axes, TiffRaster.Kept.ALL);
      Scale scale = new Scale();
      scale.calibrateInMetres(
          info.getDouble(VOXEL), info.getDouble(VOXEL + 8), info.getDouble(VOXEL + 16));
      if (Scale.isSize(info.getDouble(INTERVAL))) scale.frameInterval = info.getDouble(INTERVAL);
      scale.nameChannels(names, raster.layout().channels);
      pictures.add(new Picture(raster, scale));
    }
    return pictures;
  }

  /** The block starts with its size, the numbers of colours and of names, and where each lie. */
  private static List<String> channelNames(TiffFile file, long at) throws IOException {
    List<String> names = new ArrayList<>();
    if (at == 0 || at > file.size - 20) return names;
    ByteBuffer block = file.read(at, Math.min(1 << 16, file.size - at));
    int next = block.getInt(16);
    while (names.size() < block.getInt(8) && next >= 0 && next <= block.limit() - 4) {
      int length = block.getInt(next);
      if (length < 1 || length > block.limit() - next - 4) break;
      names.add(file.text(at + next + 4, length));
      next += 4 + length;
    }
    return names;
  }
}
