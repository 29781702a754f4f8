package org.adaptiveseg.io.tiff;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Cache;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Rasters;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.ThreadBuffers;
import org.adaptiveseg.io.common.Unsupported;

/** One series of a TIFF. Uncompressed rows are read in place; compressed chunks are cached. */
public final class TiffRaster implements Raster {
  private final List<TiffPage> pages;
  private final Axes axes;
  private final int[] colours;

  /** The sample whose zeros make a pixel NaN, or -1. */
  private final int alpha;

  private final Layout layout;
  private final ThreadBuffers buffers = new ThreadBuffers();
  private final Cache<ByteBuffer> chunks;
  private final ForeignPages foreign;

  /** Which of a page's samples are channels. */
  public enum Kept {
    WITHOUT_ALPHA,
    /** Where the metadata names them all. */
    ALL
  }

  /**
   * A page may serve several planes, and the pages may be of several files. With fewer pages than
   * planes, the planes follow the first page's in the file, as ImageJ stores stacks above 4 GiB.
   */
  public TiffRaster(List<TiffPage> pages, Axes axes, Kept kept) throws IOException {
    this.pages = pages;
    this.axes = axes;
    TiffPage first = pages.get(0);
    boolean plain = true;
    Map<TiffFile, Double> bytes = new HashMap<>();
    for (TiffPage page : new LinkedHashSet<>(pages)) {
      if (!page.isLike(first))
        throw new Unsupported("an image whose planes differ in size or type");
      page.check();
      plain &= TiffCodec.isPlain(page);
      if (bytes.merge(page.file, page.leastBytes(), Double::sum) > page.file.size)
        throw Bytes.cutShort();
    }
    if (pages.size() < axes.planes()
        && (!plain
            || first.compression != TiffPage.UNCOMPRESSED
            || first.offset(0) + (double) axes.planes() * planeBytes() > first.file.size)) {
      throw Bytes.cutShort();
    }
    if (plain) TiffCodec.checkSupported(first);
    foreign = plain ? null : new ForeignPages(first);
    colours =
        plain && kept == Kept.WITHOUT_ALPHA
            ? first.colourSamples()
            : IntStream.range(0, plain ? first.samples : foreign.channels).toArray();
    alpha = plain && kept == Kept.WITHOUT_ALPHA ? first.alphaSample() : -1;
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
    return pages.get(0).format != Samples.FLOAT && alpha < 0;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    int plane = axes.plane(channel / colours.length, patch.z, patch.frame);
    readSample(plane, colours[channel % colours.length], patch, out);
    if (alpha < 0) return;
    double[] opacities = new double[patch.size()];
    readSample(plane, alpha, patch, opacities);
    Rasters.hideTransparent(opacities, out);
  }

  private void readSample(int plane, int sample, Patch patch, double[] out) {
    boolean following = pages.size() < axes.planes();
    TiffPage page = pages.get(following ? 0 : plane);
    if (foreign != null) {
      foreign.read(page, plane, sample, patch, out);
      return;
    }
    for (int row = patch.y / page.chunkHeight;
        (long) row * page.chunkHeight < patch.y + patch.height;
        row++) {
      for (int column = patch.x / page.chunkWidth;
          (long) column * page.chunkWidth < patch.x + patch.width;
          column++) {
        try {
          readChunk(page, plane, sample, column, row, patch, out);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  private void readChunk(
      TiffPage page, int plane, int sample, int column, int row, Patch patch, double[] out)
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
    if (page.isLeftOut(chunk)) {
      for (int j = 0; j < part.ny; j++)
        Arrays.fill(out, to + j * patch.width, to + j * patch.width + part.nx, 0);
      return;
    }
    if (page.compression != TiffPage.UNCOMPRESSED) {
      ByteBuffer data = decoded(page, plane, chunk);
      for (int j = 0; j < part.ny; j++)
        samples.read(
            data, (part.y - top + j) * rowBytes, first, out, to + j * patch.width, part.nx);
      return;
    }
    long shift = pages.size() < axes.planes() ? plane * planeBytes() : 0;
    // Of a much wider row only the wanted stretch is read. Eight samples always fill whole bytes.
    boolean narrow = rowBytes > 1 << 13 && part.nx < page.chunkWidth / 2;
    long skipped = narrow ? first / 8 * 8 : 0;
    int rowsAtOnce = narrow ? 1 : Math.max(1, Math.min(part.ny, (1 << 20) / rowBytes));
    int span =
        narrow
            ? (int) (((first - skipped + (part.nx - 1L) * stride + 1) * page.bits + 7) / 8)
            : rowBytes;
    ByteBuffer data = buffers.buffer(rowsAtOnce * span).order(page.file.order);
    // Whole rows of whole bytes follow one another, in the file and in the patch.
    boolean seamless =
        part.nx == patch.width && (long) part.nx * stride * page.bits == 8L * span && !narrow;
    for (int j = 0; j < part.ny; j += rowsAtOnce) {
      int rows = Math.min(rowsAtOnce, part.ny - j);
      data.clear().limit(rows * span);
      Bytes.fill(
          page.file.channel,
          page.offset(chunk)
              + shift
              + (long) (part.y - top + j) * rowBytes
              + skipped * page.bits / 8,
          data);
      int run = seamless ? rows : 1;
      for (int i = 0; i < rows; i += run)
        samples.read(
            data, i * span, first - skipped, out, to + (j + i) * patch.width, run * part.nx);
    }
  }

  private ByteBuffer decoded(TiffPage page, int plane, int chunk) {
    return chunks.get(
        (long) plane << 32 | chunk,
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
