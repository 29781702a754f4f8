package org.adaptiveseg.drawn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Scene;

/**
 * The pixels of a scene that were drawn or filled in, and not imaged. A ruled blot proves that its
 * value is ink; other blots of that ink then count if their edges are as sharp.
 */
public final class DrawnPixels implements Scene.Exclusion {
  /** The longest side of the windows in which blots are traced. It bounds the memory. */
  private static final int WINDOW = 1024;

  /** What is drawn on a stack is drawn on most of its planes, so a few of them prove the inks. */
  private static final int PROBED_PLANES = 5;

  private final Scene scene;
  private final Workers workers;

  /** For each plane that has any: rows of columns at which drawn runs start and end, or null. */
  private final Map<Integer, int[][]> planes = new ConcurrentHashMap<>();

  private final AtomicLong count = new AtomicLong();

  public DrawnPixels(Scene scene, Workers workers) {
    this.scene = scene;
    this.workers = workers;
  }

  /** The inks that a frame is drawn on with. */
  public List<Ink> findInks(int frame) {
    Box all = scene.layout.box();
    int probed = Math.min(PROBED_PLANES, all.nz);
    List<Box> windows = new ArrayList<>();
    for (int i = 0; i < probed; i++)
      windows.addAll(windows(all.plane(i * (all.nz - 1) / Math.max(1, probed - 1))));
    List<List<Ink>> found = new ArrayList<>(Collections.nCopies(windows.size(), null));
    workers.each(
        windows.size(),
        all.voxels(),
        () -> i -> found.set(i, inksOf(new GreyWindow(scene, frame, windows.get(i)))));
    List<Ink> inks = new ArrayList<>();
    for (List<Ink> some : found) {
      for (Ink ink : some) {
        if (!isCovered(ink, inks)) inks.add(ink);
      }
    }
    return inks;
  }

  private static boolean isCovered(Ink ink, List<Ink> known) {
    for (Ink other : known) {
      if (other.matches(ink.value)
          && (other.tolerance > 0 || ink.tolerance == 0 || other.ramp < Blot.SHEER)) return true;
    }
    return false;
  }

  private static List<Ink> inksOf(GreyWindow window) {
    List<Ink> inks = new ArrayList<>();
    for (Ink suspect : InkSuspects.of(window)) {
      if (isCovered(suspect, inks)) continue;
      Ink proven = proven(suspect, new BlotTracer(window, suspect));
      if (proven != null) inks.add(proven);
    }
    return inks;
  }

  /** The suspect with the ramp of its edges; null if it is no ink. */
  private static Ink proven(Ink suspect, BlotTracer tracer) {
    List<Border> others = new ArrayList<>();
    double ramps = 0;
    long area = 0;
    double straight = 0;
    long length = 0;
    for (Blot blot; (blot = tracer.next(Blot.LEAST_AREA)) != null; ) {
      if (!blot.provesInk()) {
        others.add(blot.border);
        continue;
      }
      ramps += (double) blot.area * blot.border.ramp();
      area += blot.area;
      straight += blot.border.length * blot.border.squareness();
      length += blot.border.length;
    }
    if (area == 0) return null;
    float ramp = (float) (ramps / area);
    // A clipped class has sharp borders too, and of its many pieces one is ruled by chance. So all
    // borders that are as sharp must together be as straight as lettering.
    for (Border other : others) {
      if (!(other.ramp() < ramp + Blot.SHEER) || Double.isNaN(other.uprightness())) continue;
      straight += other.length * other.uprightness();
      length += other.length;
    }
    return straight < Blot.LETTERED * length
        ? null
        : new Ink(suspect.value, suspect.tolerance, ramp);
  }

  /** Marks what is drawn with these inks in a box of a frame. No pixel beyond it is read. */
  public void mark(int frame, Box box, List<Ink> inks) {
    if (inks.isEmpty()) return;
    workers.each(box.nz, box.voxels(), () -> z -> markPlane(frame, box.plane(box.z + z), inks));
  }

  private void markPlane(int frame, Box plane, List<Ink> inks) {
    int[][] rows = new int[scene.layout.ny][];
    for (Box box : windows(plane)) {
      workers.checkCancelled();
      BitSet drawn = new BitSet();
      GreyWindow window = new GreyWindow(scene, frame, box);
      for (Ink ink : inks) {
        BlotTracer tracer = new BlotTracer(window, ink);
        for (Blot blot; (blot = tracer.next(1)) != null; ) {
          if (blot.isDrawn()) tracer.mark(blot, drawn);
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
