package org.adaptiveseg.objects.split;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.junit.Test;

public class DistanceTransformTest {
  private static double[] at(double... numbers) {
    return numbers;
  }

  @Test
  public void aThickObjectHasExactDepthsToo() throws IOException {
    Layout layout = new Layout(150, 9, 1, 2, 1);
    Image labels = Image.of(layout, (x, y, c, z, t) -> x + y + z == 0 ? 1 : 2);
    Slices space = new Slices(new VoxelGrid(true, at(1, 1, 1)), layout.box(), 0, Monitor.NONE);
    try (SliceStore store = new SliceStore(space, true)) {
      ChosenClass chosen = new ChosenClass(labels, 2, new int[1], at(2), at(1), null);
      assertEquals(
          Math.sqrt(149 * 149 + 8 * 8 + 1),
          DistanceTransform.measure(
              space, new BackgroundRegions(space, chosen, labels, store), store),
          1e-4);
    }
  }

  @Test
  public void depthsAreExactOnRandomMasks() throws IOException {
    Random random = new Random(5);
    for (int trial = 0; trial < 20; trial++) {
      Layout layout =
          new Layout(1 + random.nextInt(12), 1 + random.nextInt(12), 1, 2 + random.nextInt(5), 1);
      Image labels =
          Image.of(layout, (x, y, c, z, t) -> x + y + z == 0 || random.nextInt(12) == 0 ? 1 : 2);
      Slices space =
          new Slices(new VoxelGrid(true, at(1, 1.5, 2.5)), layout.box(), 0, Monitor.NONE);
      try (SliceStore store = new SliceStore(space, trial % 2 == 0)) {
        DistanceTransform.measure(
            space,
            new BackgroundRegions(
                space, new ChosenClass(labels, 2, new int[1], at(2), at(1), null), labels, store),
            store);
        List<double[]> voxels = new ArrayList<>();
        for (int z = 0; z < layout.nz; z++) {
          for (int i = 0; i < layout.nx * layout.ny; i++) {
            int y = i / layout.nx;
            int stored = store.get(z)[space.start(y) + i % layout.nx];
            voxels.add(
                at(i % layout.nx, 1.5 * y, 2.5 * z, Float.intBitsToFloat(Math.max(0, stored))));
          }
        }
        for (double[] a : voxels) {
          double nearest =
              voxels.stream()
                  .filter(b -> b[3] == 0)
                  .mapToDouble(b -> Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]))
                  .min()
                  .getAsDouble();
          assertEquals(nearest, a[3], 1e-4);
        }
      }
    }
  }
}
