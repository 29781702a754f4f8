package org.adaptiveseg.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Cache;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Raster;

/** One series of a TIFF. Uncompressed rows are read in place; compressed chunks are cached. */
final class TiffRaster implements Raster {
  private final List<TiffPage> pages;
  private final Axes axes;
  private final int[] colours;
  private final Layout layout;
  private final Cache<ByteBuffer> chunks;
  private final ForeignPages foreign;

  /**
   * With fewer pages than planes, the planes follow the first page's in the file, as ImageJ stores
   * stacks above 4 GiB.
   */
  TiffRaster(List<TiffPage> pages, Axes axes) throws IOException {
    this.pages = pages;
    this.axes = axes;
    TiffPage first = pages.get(0);
    boolean plain = true;
    double bytes = 0;
    for (TiffPage page : pages) {
      if (!page.isLike(first))
        throw Bytes.damaged("the planes of one image differ in size or type");
      page.check();
      plain &= TiffCodec.isPlain(page);
      bytes += page.bytes() / TiffCodec.bestRatio(page.compression);
    }
    if (bytes > first.file.size) throw Bytes.cutShort();
    if (pages.size() < axes.planes()
        && (!plain
            || first.compression != TiffPage.UNCOMPRESSED
            || first.offset(0) + (double) axes.planes() * planeBytes() > first.file.size)) {
      throw Bytes.cutShort();
    }
    if (plain) TiffCodec.checkSupported(first);
    foreign = plain ? null : new ForeignPages(first);
    colours = plain ? first.colourSamples() : IntStream.range(0, foreign.channels).toArray();
    if ((long) axes.channels * colours.length > 0xffff)
      throw Bytes.damaged("it claims more than 65535 channels");
    layout =
        new Layout(
            first.width, first.height, axes.channels * colours.length, axes.slices, axes.frames);
    chunks = new Cache<>(2 * Math.min(layout.channels, 4));
  }

  private long planeBytes() {
    TiffPage first = pages.get(0);
    return first.rowBytes() * first.height * (first.planar ? first.samples : 1);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean isFinite() {
    return pages.get(0).format != TiffPage.FLOAT;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    int plane = axes.plane(channel / colours.length, patch.z, patch.frame);
    int sample = colours[channel % colours.length];
    boolean following = pages.size() < axes.planes();
    TiffPage page = pages.get(following ? 0 : plane);
    if (foreign != null) {
      foreign.read(page, sample, patch, out);
      return;
    }
    for (int row = patch.y / page.chunkHeight;
        (long) row * page.chunkHeight < patch.y + patch.height;
        row++) {
      for (int column = patch.x / page.chunkWidth;
          (long) column * page.chunkWidth < patch.x + patch.width;
          column++) {
        try {
          readChunk(page, following ? plane * planeBytes() : 0, sample, column, row, patch, out);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  private void readChunk(
      TiffPage page, long shift, int sample, int column, int row, Patch patch, double[] out)
      throws IOException {
    int chunk =
        ((page.planar ? sample : 0) * page.chunksDown() + row) * page.chunksAcross() + column;
    int left = column * page.chunkWidth;
    int top = row * page.chunkHeight;
    Box part =
        new Box(patch.x, patch.y, 0, patch.width, patch.height, 1)
            .within(
                new Box(
                    left,
                    top,
                    0,
                    Math.min(page.chunkWidth, page.width - left),
                    page.rowsIn(chunk),
                    1));
    int stride = page.samplesPerChunk();
    Samples samples = new Samples(page.bits, page.format, stride);
    long first = (long) (part.x - left) * stride + (page.planar ? 0 : sample);
    int rowBytes = (int) page.rowBytes();
    int to = (part.y - patch.y) * patch.width + part.x - patch.x;
    if (page.compression != TiffPage.UNCOMPRESSED) {
      ByteBuffer data = decoded(page, chunk);
      for (int j = 0; j < part.ny; j++)
        samples.read(
            data, (part.y - top + j) * rowBytes, first, out, to + j * patch.width, part.nx);
      return;
    }
    // Of a much wider row only the wanted stretch is read. Eight samples always fill whole bytes.
    boolean narrow = rowBytes > 1 << 13 && part.nx < page.chunkWidth / 2;
    long skipped = narrow ? first / 8 * 8 : 0;
    int rowsAtOnce = narrow ? 1 : Math.max(1, Math.min(part.ny, (1 << 20) / rowBytes));
    int span =
        narrow
            ? (int) (((first - skipped + (part.nx - 1L) * stride + 1) * page.bits + 7) / 8)
            : rowBytes;
    ByteBuffer data = Bytes.scratch(rowsAtOnce * span).order(page.file.order);
    for (int j = 0; j < part.ny; j++) {
      if (j % rowsAtOnce == 0) {
        data.clear().limit(Math.min(rowsAtOnce, part.ny - j) * span);
        Bytes.fill(
            page.file.channel,
            page.offset(chunk)
                + shift
                + (long) (part.y - top + j) * rowBytes
                + skipped * page.bits / 8,
            data);
      }
      samples.read(
          data, j % rowsAtOnce * span, first - skipped, out, to + j * patch.width, part.nx);
    }
  }

  private ByteBuffer decoded(TiffPage page, int chunk) {
    return chunks.get(
        (long) page.index << 32 | chunk,
        page.rowBytes() * page.rowsIn(chunk),
        () -> {
          try {
            return TiffCodec.decode(page, chunk);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
