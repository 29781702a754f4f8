package org.adaptiveseg.classes.drawn;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;

/** Finds the slices of a stack that hold one value throughout, which a camera never gives. */
final class BlankPlanes {
  /** The side of the window in the middle of each slice that is looked at. */
  private static final int SIDE = 128;

  /** An imaged slice is noisy: this share of its pixels differ from their left neighbour. */
  private static final double NOISY = 0.5;

  /** A value that is commoner in the imaged slices may be their clipped background. */
  private static final double RARE = 0.01;

  private BlankPlanes() {}

  /** The values that blank slices were filled with. */
  static List<DrawnValue> values(Scene scene, int frame, Workers workers) {
    Box all = scene.layout.box();
    List<DrawnValue> found = new ArrayList<>();
    if (all.nz == 1) return found;
    Set<Float> blanks = new LinkedHashSet<>();
    List<Integer> imaged = new ArrayList<>();
    for (int z = 0; z < all.nz; z++) {
      workers.checkCancelled();
      GreyWindow line = new GreyWindow(scene, frame, new Box(0, all.ny / 2, z, all.nx, 1, 1));
      if (line.black == line.white) blanks.add(line.black);
      else imaged.add(z);
    }
    if (blanks.isEmpty() || imaged.isEmpty()) return found;
    Box middle =
        new Box(
                (all.nx - SIDE) / 2,
                (all.ny - SIDE) / 2,
                imaged.get(imaged.size() / 2),
                SIDE,
                SIDE,
                1)
            .within(all);
    float[] values = new GreyWindow(scene, frame, middle).values;
    for (float blank : blanks) {
      if (isNoisyWithout(values, blank)) found.add(new DrawnValue(blank, 0, 0));
    }
    return found;
  }

  private static boolean isNoisyWithout(float[] values, float blank) {
    int equal = 0;
    int changes = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] == blank) equal++;
      if (values[i] != values[i - 1]) changes++;
    }
    return equal < RARE * values.length && changes > NOISY * values.length;
  }
}
