package org.adaptiveseg.io.zarr;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.AtomicFiles;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.StoreAxes;
import org.adaptiveseg.io.codec.Codecs;

/**
 * A result as an NGFF 0.4 pyramid. Each chunk is a file that appears whole, so any process may
 * write any chunk, and twice. A coarser level takes every second voxel of the one before, and
 * averages nothing.
 */
public final class ZarrResult {
  /** Of the axes in sizes, steps and places. */
  static final String ORDER = "xyzct";

  private static final int[] FLAT_CHUNK = {1024, 1024, 1};
  private static final int[] DEEP_CHUNK = {128, 128, 64};

  /** The pyramid ends with a level whose longest side is at most this. */
  private static final int COARSEST = 256;

  final Layout layout;
  final ResultImage kind;
  final int bytes;

  /** Along x, y and z, as are the steps and the sizes of the levels. */
  final int[] chunk;

  final List<int[]> steps = new ArrayList<>();
  private final Path store;

  /**
   * The source's if it is a store, and those that its results need beyond them. Time and channels
   * come first, as NGFF demands.
   */
  final List<StoreAxes.Axis> axes;

  public ZarrResult(Path store, ResultImage kind, Layout layout, Scale scale) {
    this.store = store;
    this.kind = kind;
    this.layout = layout;
    axes = axesOf(layout, scale);
    bytes = kind.isBytes() ? 1 : 4;
    chunk = chunkOf(layout);
    double[] voxel = scale.voxelInOneUnit();
    steps.add(new int[] {1, 1, 1});
    // Even a small image gets a second level, so that it is a pyramid.
    while (Arrays.stream(size(levels() - 1)).max().getAsInt() > (levels() == 1 ? 1 : COARSEST)) {
      int[] last = steps.get(levels() - 1);
      int[] size = size(levels() - 1);
      // z is halved only once the pixels have grown to about the slice spacing.
      boolean alongZ =
          size[2] > 1
              && (voxel[2] * last[2] <= 1.42 * voxel[0] * last[0]
                  || Math.max(size[0], size[1]) == 1);
      steps.add(
          new int[] {
            size[0] > 1 ? 2 * last[0] : last[0],
            size[1] > 1 ? 2 * last[1] : last[1],
            alongZ ? 2 * last[2] : last[2]
          });
    }
  }

  private static List<StoreAxes.Axis> axesOf(Layout layout, Scale scale) {
    StoreAxes own = new StoreAxes();
    if (scale.storeAxes != null) own.axes.addAll(scale.storeAxes.axes);
    int[] sizes = {layout.nx, layout.ny, layout.nz, layout.channels, layout.frames};
    for (int i = 0; i < ORDER.length(); i++) {
      if ((i >= 2 && sizes[i] == 1) || own.find(ORDER.charAt(i)) != null) continue;
      boolean isTimed = i == 4 && scale.frameInterval > 0;
      String unit =
          i < 3
              ? UnitNames.ofLength(scale.units[0])
              : isTimed ? UnitNames.ofTime(scale.timeUnit) : null;
      StoreAxes.Axis axis = new StoreAxes.Axis(ORDER.charAt(i), Objects.toString(unit, ""));
      double step =
          i < 3
              ? scale.voxelInOneUnit()[i] * scale.direction[i]
              : isTimed ? scale.frameInterval : 1;
      axis.transformations[0] = new double[] {step, i < 3 ? 0 - scale.origin[i] * step : 0};
      own.axes.add(0, axis);
    }
    own.axes.sort(Comparator.comparingInt(axis -> -"ct".indexOf(axis.letter)));
    return own.axes;
  }

  /** The same for every result of an image. */
  public static int[] chunkOf(Layout layout) {
    int[] usual = layout.nz > 1 ? DEEP_CHUNK : FLAT_CHUNK;
    return new int[] {
      even(usual[0], layout.nx), even(usual[1], layout.ny), even(usual[2], layout.nz)
    };
  }

  private static int even(int usual, int size) {
    return size == 1 ? 1 : Math.min(usual, size + size % 2);
  }

  public int levels() {
    return steps.size();
  }

  int[] size(int level) {
    int[] step = steps.get(level);
    return new int[] {
      (layout.nx - 1) / step[0] + 1, (layout.ny - 1) / step[1] + 1, (layout.nz - 1) / step[2] + 1
    };
  }

  private int[] grid(int level) {
    int[] size = size(level);
    return IntStream.range(0, 3).map(axis -> (size[axis] - 1) / chunk[axis] + 1).toArray();
  }

  /** The chunks of a level, in all channels and frames. */
  public int chunks(int level) {
    int[] grid = grid(level);
    return Math.toIntExact((long) grid[0] * grid[1] * grid[2] * layout.channels * layout.frames);
  }

  /** The place of a chunk along x, y, z, c and t. */
  private int[] place(int level, int index) {
    int[] grid = grid(level);
    int image = index / grid[0] / grid[1] / grid[2];
    return new int[] {
      index % grid[0],
      index / grid[0] % grid[1],
      index / grid[0] / grid[1] % grid[2],
      image % layout.channels,
      image / layout.channels
    };
  }

  /** Of values along x, y, z, c and t, those of the axes that the store has, slowest first. */
  <T> List<T> alongAxes(List<T> values) {
    return axes.stream()
        .map(axis -> values.get(ORDER.indexOf(axis.letter)))
        .collect(Collectors.toList());
  }

  /** Copies a chunk from scan order into the store's order of x, y and z, or back. */
  private byte[] reordered(byte[] data, boolean toStore) {
    int[] space =
        axes.stream()
            .mapToInt(axis -> ORDER.indexOf(axis.letter))
            .filter(axis -> axis < 3)
            .toArray();
    if (IntStream.range(1, space.length).allMatch(i -> space[i] < space[i - 1])) return data;
    int[] strides = new int[3];
    for (int i = space.length - 1, stride = bytes; i >= 0; stride *= chunk[space[i--]])
      strides[space[i]] = stride;
    byte[] moved = new byte[data.length];
    for (int i = 0; i < data.length / bytes; i++) {
      int stored =
          i % chunk[0] * strides[0]
              + i / chunk[0] % chunk[1] * strides[1]
              + i / chunk[0] / chunk[1] * strides[2];
      System.arraycopy(
          data, toStore ? i * bytes : stored, moved, toStore ? stored : i * bytes, bytes);
    }
    return moved;
  }

  /** Makes the folder and the arrays' headers. The store is no image until {@link #finish}. */
  public void begin() throws IOException {
    for (int level = 0; level < levels(); level++) {
      AtomicFiles.write(store.resolve(level + "/.zarray"), ZarrMetadata.array(this, level));
    }
  }

  /** The finest level, as far as it is written, before the store is finished. */
  public final class Reader implements Closeable {
    public final Raster raster;
    private final ChunkCache cache = new ChunkCache();

    private Reader() throws IOException {
      raster =
          new ZarrRaster(
              new ZarrArray(new StoreFolder(store), "0"),
              axes.stream().map(axis -> String.valueOf(axis.letter)).collect(Collectors.joining()),
              cache);
    }

    @Override
    public void close() throws IOException {
      cache.close();
    }
  }

  public Reader reader() throws IOException {
    return new Reader();
  }

  /**
   * Writes the group's metadata, which makes the store an image. {@code labels} is the number of
   * labels that get a colour.
   */
  public void finish(String info, int labels) throws IOException {
    // Delete the partial files that killed writers left.
    try (Stream<Path> files = Files.walk(store)) {
      for (Iterator<Path> drafts =
              files
                  .filter(file -> !file.equals(store) && file.toString().endsWith(".part"))
                  .iterator();
          drafts.hasNext(); ) Files.deleteIfExists(drafts.next());
    }
    AtomicFiles.write(
        store.resolve(".zgroup"), "{\"zarr_format\": 2}".getBytes(StandardCharsets.UTF_8));
    AtomicFiles.write(
        store.resolve(Stores.ATTRIBUTES), ZarrMetadata.attributes(this, info, labels));
  }

  /** Writes a whole result. */
  public void write(BrickCanvas pixels, String info, int labels, Workers workers)
      throws IOException {
    begin();
    for (int level = 0; level < levels(); level++) {
      int own = level;
      workers.each(
          chunks(level),
          Long.MAX_VALUE,
          () ->
              index -> {
                try {
                  if (own == 0) writeChunk(place(0, index), pixels);
                  else reduce(own, index);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
    }
    finish(info, labels);
  }

  /** Writes the finest chunks of a box that starts and ends on chunks, or at the image's end. */
  public void writeBox(Box box, int frame, BrickCanvas pixels) throws IOException {
    for (int c = 0; c < layout.channels; c++) {
      for (int z = box.z; z < box.z + box.nz; z += chunk[2]) {
        for (int y = box.y; y < box.y + box.ny; y += chunk[1]) {
          for (int x = box.x; x < box.x + box.nx; x += chunk[0])
            writeChunk(new int[] {x / chunk[0], y / chunk[1], z / chunk[2], c, frame}, pixels);
        }
      }
    }
  }

  private void writeChunk(int[] place, BrickCanvas pixels) throws IOException {
    save(0, place, pixels.brick(place));
  }

  /** Writes a chunk of a coarser level from the level before, unless it is there. */
  public void reduce(int level, int index) throws IOException {
    int[] place = place(level, index);
    if (Files.exists(file(level, place))) return;
    int[] factor =
        IntStream.range(0, 3)
            .map(axis -> steps.get(level)[axis] / steps.get(level - 1)[axis])
            .toArray();
    int[] grid = grid(level - 1);
    byte[] data = new byte[chunk[0] * chunk[1] * chunk[2] * bytes];
    for (int part = 0; part < factor[0] * factor[1] * factor[2]; part++) {
      int[] half = {part % factor[0], part / factor[0] % factor[1], part / factor[0] / factor[1]};
      int[] source = place.clone();
      for (int axis = 0; axis < 3; axis++) source[axis] = place[axis] * factor[axis] + half[axis];
      if (source[0] < grid[0] && source[1] < grid[1] && source[2] < grid[2])
        thin(load(level - 1, source, data.length), factor, half, data);
    }
    save(level, place, data);
  }

  private void thin(byte[] fine, int[] factor, int[] half, byte[] coarse) {
    int[] size = IntStream.range(0, 3).map(axis -> chunk[axis] / factor[axis]).toArray();
    for (int z = 0; z < size[2]; z++) {
      for (int y = 0; y < size[1]; y++) {
        int from = (z * factor[2] * chunk[1] + y * factor[1]) * chunk[0] * bytes;
        int to =
            (((half[2] * size[2] + z) * chunk[1] + half[1] * size[1] + y) * chunk[0]
                    + half[0] * size[0])
                * bytes;
        for (int b = 0; b < bytes; b++)
          thinRow(fine, from + b, factor[0] * bytes, coarse, to + b, size[0]);
      }
    }
  }

  private void thinRow(byte[] fine, int from, int stride, byte[] coarse, int to, int count) {
    for (int x = 0; x < count; x++) coarse[to + x * bytes] = fine[from + x * stride];
  }

  /**
   * Only whole numbers are compressed. Floats hardly shrink, and would take longer than the solver
   * does.
   */
  boolean isCompressed() {
    return kind.isBytes() || kind.isNumbered();
  }

  private Path file(int level, int[] place) {
    return store.resolve(
        level
            + "/"
            + String.join(
                "/",
                alongAxes(
                    Arrays.stream(place).mapToObj(String::valueOf).collect(Collectors.toList()))));
  }

  private void save(int level, int[] place, byte[] data) throws IOException {
    // A task that outlives its job must not make a store anew.
    if (!Files.isDirectory(store)) throw new NoSuchFileException(store.toString());
    byte[] stored = reordered(data, true);
    AtomicFiles.write(file(level, place), isCompressed() ? Codecs.zlib(stored) : stored);
  }

  private byte[] load(int level, int[] place, int length) throws IOException {
    ChunkCodecs codecs = new ChunkCodecs();
    if (isCompressed()) codecs.add("zlib");
    return reordered(
        codecs.decode(
            Files.readAllBytes(file(level, place)), length, file(level, place).toString()),
        false);
  }
}
