package org.adaptiveseg.learn.teach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.network.Bins;

/** What one pass shows of the annotations in a plane. */
final class AnnotatedPlane {
  /** In pixels: the side of the cells by which it is noted where anything is annotated. */
  static final int CELL = 64;

  /** One object's part in the plane. */
  static final class Outlined {
    long area;
    double sumOfX;

    /**
     * Its runs of pixels, less those pairs that touch from row to row: its pieces less its holes.
     */
    int euler;

    /** Whether it touches the border of what is annotated, and so may be larger. */
    boolean isCut;

    private long edges;

    /** Twice the area over the perimeter: a disc's radius, or a fibre's width. */
    double thickness() {
      return 2 * area / (edges * Math.PI / 4);
    }
  }

  /** Stands for a pixel that is not annotated. */
  private static final double UNKNOWN = -1;

  final int image;
  final int z;
  final int frame;

  /** By number; empty for class seeds. */
  final Map<Long, Outlined> objects = new TreeMap<>();

  /** For each label, its pixels. Objects have label 2, and their background has label 1. */
  final long[] pixels = new long[Keys.MOST_LABELS + 1];

  /** The cells that hold an annotated pixel. */
  final List<Box> cells = new ArrayList<>();

  private final TrainingImage source;
  private final boolean ofObjects;

  /** Adds the plane's annotated pixels to the moments. */
  AnnotatedPlane(
      TrainingImage source, int image, int z, int frame, boolean ofObjects, ClassMoments moments) {
    this.source = source;
    this.image = image;
    this.z = z;
    this.frame = frame;
    this.ofObjects = ofObjects;
    Box box = source.scene.layout.box().plane(z);
    double[] marks = new double[box.bandSize()];
    // An empty slice of a stack was not annotated, but an empty image is a control.
    boolean isControl = ofObjects && source.scene.layout.nz * source.scene.layout.frames == 1;
    if (!isControl && !hasMarks(box, marks)) return;
    Scene.Pixels values = source.scene.pixels(box.bandSize());
    double[] above = new double[box.nx];
    Arrays.fill(above, UNKNOWN);
    BitSet annotated = new BitSet();
    int across = Bins.count(box.nx, CELL);
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      source.marks.read(0, patch, marks);
      values.read(patch);
      for (int i = 0; i < patch.size(); i++) {
        int label = values.excluded[i] ? 0 : checkedLabel(marks[i]);
        if (label != ObjectCue.LABEL) marks[i] = label == 0 ? UNKNOWN : 0;
        if (label == 0) continue;
        pixels[label]++;
        annotated.set((patch.y + i / box.nx) / CELL * across + i % box.nx / CELL);
        moments.add(label, values.values, i);
      }
      for (int j = 0; ofObjects && j < patch.height; j++) {
        double[] row = Arrays.copyOfRange(marks, j * box.nx, (j + 1) * box.nx);
        addRow(row, above);
        above = row;
      }
    }
    annotated.stream()
        .forEach(
            cell ->
                cells.add(
                    new Box(cell % across * CELL, cell / across * CELL, z, CELL, CELL, 1)
                        .within(box)));
  }

  private boolean hasMarks(Box box, double[] marks) {
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      source.marks.read(0, patch, marks);
      if (Arrays.stream(marks, 0, patch.size()).anyMatch(mark -> mark != 0 && !Double.isNaN(mark)))
        return true;
    }
    return false;
  }

  /** The label of a mark; 0 if it marks nothing. */
  static int label(double mark, boolean ofObjects) {
    return Double.isNaN(mark) ? 0 : !ofObjects ? (int) mark : mark > 0 ? ObjectCue.LABEL : 1;
  }

  private int checkedLabel(double mark) {
    if (!Double.isNaN(mark)
        && (mark != Math.rint(mark) || mark < 0 || (!ofObjects && mark > Keys.MOST_LABELS)))
      throw new Refusal(
          source.about()
              + " hold the value "
              + Text.rounded(mark)
              + ". Give each "
              + (ofObjects
                  ? "object a whole number of its own, and the background 0."
                  : "class its number from 1, and leave the rest 0."));
    return label(mark, ofObjects);
  }

  private void addRow(double[] row, double[] above) {
    for (int x = 0, end; x < row.length; x = end) {
      end = x + 1;
      while (end < row.length && row[end] == row[x]) end++;
      for (int i = x; row[x] == UNKNOWN && i < end; i++) {
        if (above[i] > 0) objects.get((long) above[i]).isCut = true;
      }
      if (row[x] <= 0) continue;
      Outlined object = objects.computeIfAbsent((long) row[x], unused -> new Outlined());
      object.isCut |= x == 0 || end == row.length || row[x - 1] == UNKNOWN || row[end] == UNKNOWN;
      object.area += end - x;
      object.sumOfX += (end - x) * (x + end - 1) / 2.0;
      object.edges += 2;
      object.euler++;
      for (int i = x; i < end; i++) {
        object.isCut |= above[i] == UNKNOWN;
        if (above[i] != row[x]) object.edges += 2;
        else if (i == x || above[i - 1] != row[x]) object.euler--;
      }
    }
  }
}
