package org.adaptiveseg.classes.drawn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.core.raster.Signal;

/**
 * The pixels of a scene that were drawn or filled in, and not imaged. A flat region with straight,
 * sharp borders proves that its value was drawn. Other regions of that value then count too, if
 * their edges are as sharp.
 */
public final class DrawnPixels implements Scene.Exclusion {
  /** The longest side of the windows in which regions are traced. It bounds the memory. */
  private static final int WINDOW = 1024;

  /**
   * What is drawn on a stack is drawn on most of its planes, so a few of them prove the drawn
   * values.
   */
  private static final int PROBED_PLANES = 5;

  /** A flat area of this share of a window changes the numbers, so doubt about it is reported. */
  private static final double LARGE = 0.03;

  private final Scene scene;
  private final Workers workers;

  /** For each plane that has any: rows of columns at which drawn runs start and end, or null. */
  private final Map<Integer, int[][]> planes = new ConcurrentHashMap<>();

  private final AtomicLong count = new AtomicLong();
  private volatile boolean isInDoubt;

  public DrawnPixels(Scene scene, Workers workers) {
    this.scene = scene.by(Signal.BRIGHTNESS);
    this.workers = workers;
  }

  /** The values in which something is drawn on a frame. */
  public List<DrawnValue> findDrawnValues(int frame) {
    Box all = scene.layout.box();
    int probed = Math.min(PROBED_PLANES, all.nz);
    List<Box> windows = new ArrayList<>();
    for (int i = 0; i < probed; i++)
      windows.addAll(windows(all.plane(i * (all.nz - 1) / Math.max(1, probed - 1))));
    List<List<DrawnValue>> found = new ArrayList<>(Collections.nCopies(windows.size(), null));
    workers.each(
        windows.size(),
        all.voxels(),
        () -> i -> found.set(i, drawnValuesOf(new GreyWindow(scene, frame, windows.get(i)))));
    List<DrawnValue> drawnValues = new ArrayList<>();
    for (List<DrawnValue> some : found) {
      for (DrawnValue drawnValue : some) {
        if (!isCovered(drawnValue, drawnValues)) drawnValues.add(drawnValue);
      }
    }
    for (DrawnValue blank : BlankPlanes.values(scene, frame, workers)) {
      if (!isCovered(blank, drawnValues)) drawnValues.add(blank);
    }
    return drawnValues;
  }

  /** Whether a large flat area was kept although it may be padding. */
  public boolean isInDoubt() {
    return isInDoubt;
  }

  private static boolean isCovered(DrawnValue drawnValue, List<DrawnValue> known) {
    for (DrawnValue other : known) {
      if (other.matches(drawnValue.value)
          && (other.tolerance > 0 || drawnValue.tolerance == 0 || other.ramp < FlatRegion.SHARP))
        return true;
    }
    return false;
  }

  private List<DrawnValue> drawnValuesOf(GreyWindow window) {
    List<DrawnValue> drawnValues = new ArrayList<>();
    for (DrawnValue candidate : DrawnValueCandidates.of(window)) {
      if (isCovered(candidate, drawnValues)) continue;
      DrawnValue proven = proven(candidate, window);
      if (proven != null) drawnValues.add(proven);
    }
    return drawnValues;
  }

  /** The candidate with the ramp of its edges; null if it is not drawn. */
  private DrawnValue proven(DrawnValue candidate, GreyWindow window) {
    FlatRegionTracer tracer = new FlatRegionTracer(window, candidate);
    double large = LARGE * window.box.voxels();
    long saturated = 0;
    boolean mayBePadding = false;
    List<Border> others = new ArrayList<>();
    double ramps = 0;
    long area = 0;
    double straight = 0;
    long length = 0;
    for (FlatRegion region; (region = tracer.next(FlatRegion.LEAST_AREA)) != null; ) {
      if (!region.provesDrawnValue()) {
        others.add(region.border);
        mayBePadding |= region.area > large && region.mayBePadding();
        continue;
      }
      if (region.mayBeSaturated()) saturated += region.area;
      ramps += (double) region.area * region.border.ramp();
      area += region.area;
      straight += region.border.length * region.regularity();
      length += region.border.length;
    }
    if (area == 0 || saturated > large) {
      if (mayBePadding || saturated > large) isInDoubt = true;
      return null;
    }
    float ramp = (float) (ramps / area);
    // A clipped class has sharp borders too, and one of its many regions may be straight by chance.
    // So all equally sharp borders together must be as straight as lettering.
    for (Border other : others) {
      if (!(other.ramp() < ramp + FlatRegion.SHARP) || Double.isNaN(other.axisAlignment()))
        continue;
      straight += other.length * other.axisAlignment();
      length += other.length;
    }
    return straight < FlatRegion.LETTERED * length
        ? null
        : new DrawnValue(candidate.value, candidate.tolerance, ramp);
  }

  /**
   * Marks what is drawn with these drawn values in a box of a frame. No pixel beyond it is read.
   */
  public void mark(int frame, Box box, List<DrawnValue> drawnValues) {
    if (drawnValues.isEmpty()) return;
    workers.each(
        box.nz, box.voxels(), () -> z -> markPlane(frame, box.plane(box.z + z), drawnValues));
  }

  private void markPlane(int frame, Box plane, List<DrawnValue> drawnValues) {
    int[][] rows = new int[scene.layout.ny][];
    for (Box box : windows(plane)) {
      workers.checkCancelled();
      BitSet drawn = new BitSet();
      GreyWindow window = new GreyWindow(scene, frame, box);
      // Computed on demand: it traces the window again, and only blurred lettering needs it.
      Map<DrawnValue, List<Box>> found = new HashMap<>();
      for (DrawnValue drawnValue : drawnValues) {
        Supplier<List<Box>> proofs =
            () -> found.computeIfAbsent(drawnValue, value -> proofs(window, value));
        FlatRegionTracer tracer = new FlatRegionTracer(window, drawnValue);
        for (FlatRegion region; (region = tracer.next(1)) != null; ) {
          if (region.isDrawn(proofs)) tracer.mark(region, drawn);
        }
      }
      for (int i = drawn.nextSetBit(0); i >= 0; i = drawn.nextSetBit(i + 1)) {
        if (Float.isNaN(window.values[i]) || (window.seeded != null && window.seeded[i]))
          drawn.clear(i);
      }
      count.addAndGet(drawn.cardinality());
      for (int y = 0; y < box.ny; y++)
        append(drawn.get(y * box.nx, (y + 1) * box.nx), box.x, rows, box.y + y);
    }
    planes.put(frame * scene.layout.nz + plane.z, rows);
  }

  /** The boxes of the regions that show by themselves that the value was drawn. */
  private static List<Box> proofs(GreyWindow window, DrawnValue drawnValue) {
    List<Box> boxes = new ArrayList<>();
    FlatRegionTracer tracer = new FlatRegionTracer(window, drawnValue);
    for (FlatRegion region; (region = tracer.next(FlatRegion.LEAST_AREA)) != null; ) {
      if (region.provesDrawnValue()) boxes.add(region.box);
    }
    return boxes;
  }

  private static void append(BitSet row, int offset, int[][] rows, int y) {
    int[] runs = rows[y] == null ? new int[0] : rows[y];
    for (int start = row.nextSetBit(0); start >= 0; ) {
      int end = row.nextClearBit(start);
      runs = Arrays.copyOf(runs, runs.length + 2);
      runs[runs.length - 2] = offset + start;
      runs[runs.length - 1] = offset + end;
      start = row.nextSetBit(end);
    }
    // The rows of a margin are all alike, and share one array.
    if (runs.length > 0) rows[y] = y > 0 && Arrays.equals(runs, rows[y - 1]) ? rows[y - 1] : runs;
  }

  private static List<Box> windows(Box plane) {
    int columns = (plane.nx - 1) / WINDOW + 1;
    int rows = (plane.ny - 1) / WINDOW + 1;
    int nx = (plane.nx - 1) / columns + 1;
    int ny = (plane.ny - 1) / rows + 1;
    List<Box> windows = new ArrayList<>();
    for (int y = 0; y < plane.ny; y += ny) {
      for (int x = 0; x < plane.nx; x += nx)
        windows.add(new Box(plane.x + x, plane.y + y, plane.z, nx, ny, 1).within(plane));
    }
    return windows;
  }

  /** The number of pixels that are marked. */
  public long count() {
    return count.get();
  }

  @Override
  public boolean exclude(Patch patch, boolean[] excluded) {
    int[][] rows = planes.get(patch.frame * scene.layout.nz + patch.z);
    boolean any = false;
    for (int j = 0; rows != null && j < patch.height; j++) {
      int[] runs = rows[patch.y + j];
      for (int i = 0; runs != null && i < runs.length; i += 2) {
        int start = Math.max(runs[i] - patch.x, 0);
        int end = Math.min(runs[i + 1] - patch.x, patch.width);
        if (start >= end) continue;
        Arrays.fill(excluded, j * patch.width + start, j * patch.width + end, true);
        any = true;
      }
    }
    return any;
  }
}
