package org.adaptiveseg.objects;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.adaptiveseg.base.Memory;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/**
 * Splits one class into objects, frame by frame. It works on finished labels, in a fixed order and
 * on one thread, so neither tiles nor threads can change a number.
 */
public final class ObjectFinder {
  /** Canvases take floats, which hold whole numbers up to here. */
  private static final int MOST_OBJECTS = 1 << 24;

  /** The slices that are in hand at once, in bytes per voxel. */
  private static final int SLICE_BYTES = 48;

  /** Three stores, and one more for the basins and the table. */
  private static final int STORES = 4;

  /** Holes are worth a note if they make this share of the objects. */
  private static final double NOTABLE_HOLES = 0.1;

  public final ObjectTable table;

  private final Scene scene;
  private final double[] voxel;
  private final Settings settings;
  private final Canvas canvas;
  private double[] crofton;
  private long specks;
  private double largestSpeck;
  private double keptVoxels;
  private double filledVoxels;

  public ObjectFinder(Scene scene, Scale scale, Settings settings, Canvas canvas) {
    this.scene = scene;
    this.settings = settings;
    this.canvas = canvas;
    voxel = scale.voxelInOneUnit();
    table = new ObjectTable(scale, scene.image.layout().channels, scene.deep);
  }

  /**
   * Numbers and measures a frame's objects, and returns their count.
   *
   * @param budget the bytes that may be used, given those that are wanted
   */
  public int find(ChosenClass chosen, int frame, DoubleUnaryOperator budget, Monitor monitor)
      throws IOException {
    int count = 0;
    int spaces = scene.deep ? 1 : scene.layout.nz;
    for (int i = 0; i < spaces; i++) {
      Slices space = new Slices(scene.layout, voxel, scene.deep ? -1 : i, frame, monitor);
      Memory.require((double) SLICE_BYTES * space.length, "the objects in one plane");
      double wanted = STORES * SliceStore.bytes(space);
      boolean inMemory = budget.applyAsDouble(wanted) >= wanted;
      try (SliceStore numbers = new SliceStore(space, inMemory)) {
        List<Measures> objects =
            split(
                space,
                chosen,
                numbers,
                inMemory,
                monitor.part(i / (double) spaces, (i + 1.0) / spaces));
        float[] finalNumbers = new float[objects.size() + 1];
        SpeckFilter rule = new SpeckFilter(objects, chosen, space);
        for (int n = 0; n < objects.size(); n++) {
          if (!admit(objects.get(n), rule, space)) continue;
          if (count == MOST_OBJECTS)
            throw new Refusal(
                "A frame has more than "
                    + MOST_OBJECTS
                    + " objects. Raise 'min-size', or crop it.");
          finalNumbers[n + 1] = ++count;
          table.add(count, objects.get(n), space);
        }
        write(space, numbers, finalNumbers);
      }
    }
    return count;
  }

  private List<Measures> split(
      Slices space, ChosenClass chosen, SliceStore numbers, boolean inMemory, Monitor monitor)
      throws IOException {
    if (crofton == null) crofton = Crofton.weights(space);
    ObjectMeasurer measurer = new ObjectMeasurer(space, chosen, scene.image);
    if (chosen.cue != null && space.dimensions == 3) {
      measurer.measure(
          new PlaneLinker(space, plane -> splitter(plane, chosen, true)),
          numbers,
          crofton,
          monitor);
    } else {
      try (Splitter splitter = splitter(space, chosen, inMemory)) {
        measurer.measure(splitter, numbers, crofton, monitor.part(0.7, 1));
      }
    }
    return measurer.objects;
  }

  private Splitter splitter(Slices space, ChosenClass chosen, boolean inMemory) throws IOException {
    Splitter splitter = new Splitter(space, chosen, inMemory);
    try {
      splitter.split(scene.image, settings);
      return splitter;
    } catch (IOException | RuntimeException e) {
      splitter.close();
      throw e;
    }
  }

  /** Whether an object is kept. Adds up what the notes tell. */
  private boolean admit(Measures object, SpeckFilter rule, Slices space) {
    double size = object.moments.count * space.voxelSize();
    Double least = settings.get(Keys.MIN_SIZE);
    Double most = settings.get(Keys.MAX_SIZE);
    // A limit that was copied from the table holds for the size that it was rounded from.
    double slack = 1e-9 * size;
    if ((least != null && size + slack < least) || (most != null && size - slack > most))
      return false;
    if (object.atBorder && settings.get(Keys.EXCLUDE_BORDER)) return false;
    if (least == null && rule.isSpeck(object)) {
      specks++;
      largestSpeck = Math.max(largestSpeck, size);
      return false;
    }
    keptVoxels += object.moments.count;
    filledVoxels += (double) object.filled;
    return true;
  }

  private void write(Slices space, SliceStore numbers, float[] finalNumbers) throws IOException {
    float[] out = new float[space.width * space.rows];
    for (int s = 0; s < space.count; s++) {
      int[] here = numbers.get(s);
      for (int row = 0; row < space.rows; row++)
        translate(here, space.start(row), finalNumbers, out, row * space.width, space.width);
      canvas.write(0, space.patch(s), out);
    }
  }

  private static void translate(
      int[] numbers, int from, float[] table, float[] out, int to, int count) {
    for (int i = 0; i < count; i++) out[to + i] = table[Math.max(0, numbers[from + i])];
  }

  /** Adds what was decided without being asked. */
  public void note(List<String> notes) {
    if (specks > 0) {
      notes.add(
          specks
              + (specks == 1 ? " speck" : " specks")
              + " of up to "
              + Text.rounded(largestSpeck)
              + " "
              + table.unit()
              + (specks == 1 ? " was" : " were")
              + " not counted among the objects. To count all, set min-size=0.");
    }
    if (filledVoxels > NOTABLE_HOLES * keptVoxels) {
      notes.add(
          Math.round(100 * filledVoxels / keptVoxels)
              + "% of the objects' size is holes that were filled. To leave them out, set fill-holes=false.");
    }
  }
}
