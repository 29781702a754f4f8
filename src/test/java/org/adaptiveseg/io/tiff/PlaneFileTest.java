package org.adaptiveseg.io.tiff;

import static org.junit.Assert.assertArrayEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class PlaneFileTest {
  private static final int HEADER = 10;
  private static final int BYTES_PER_PIXEL = 4;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void threadsThatShareShortRowsKeepEachOthersPixels() throws IOException {
    assertPatchesLandInPlace(new Layout(500, 64, 1, 18, 1));
  }

  @Test
  public void soDoThoseThatShareLongRows() throws IOException {
    assertPatchesLandInPlace(new Layout(1500, 32, 1, 2, 1));
  }

  private void assertPatchesLandInPlace(Layout layout) throws IOException {
    byte[] expected = new byte[HEADER + (int) layout.box().voxels() * BYTES_PER_PIXEL];
    new Random(1).nextBytes(expected);
    Path path = folder.newFile().toPath();
    Files.write(path, Arrays.copyOf(Arrays.copyOf(expected, HEADER), expected.length));
    List<Patch> patches = new ArrayList<>();
    for (int z = 0; z < layout.nz; z++) {
      for (int y = 0; y < layout.ny; y += 16) {
        for (int x = 0; x < layout.nx; x += 10) patches.add(new Patch(x, y, z, 0, 10, 16));
      }
    }
    try (FileChannel channel =
            FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
        Workers workers = new Workers(4, Monitor.NONE)) {
      PlaneFile file = new PlaneFile(channel, HEADER, layout, BYTES_PER_PIXEL);
      workers.each(
          patches.size(),
          Long.MAX_VALUE,
          () -> i -> write(file, patches.get(i), cut(expected, layout, patches.get(i))));
      Patch across = new Patch(5, 9, 1, 0, 31, 20);
      byte[] read = new byte[across.size() * BYTES_PER_PIXEL];
      file.read(across.z, across, read);
      assertArrayEquals(cut(expected, layout, across), read);
    }
    assertArrayEquals(expected, Files.readAllBytes(path));
  }

  private static void write(PlaneFile file, Patch patch, byte[] data) {
    try {
      file.write(patch.z, patch, data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] cut(byte[] all, Layout layout, Patch patch) {
    int width = patch.width * BYTES_PER_PIXEL;
    byte[] part = new byte[patch.height * width];
    for (int j = 0; j < patch.height; j++) {
      int pixel = (patch.z * layout.ny + patch.y + j) * layout.nx + patch.x;
      System.arraycopy(all, HEADER + pixel * BYTES_PER_PIXEL, part, j * width, width);
    }
    return part;
  }
}
