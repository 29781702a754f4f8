package org.adaptiveseg.learn.teach;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.learn.HoldOut;
import org.adaptiveseg.learn.TrainingImage;

/**
 * Which annotations are left out of the teaching at first: whole planes if there are several, and
 * else a part of each.
 */
final class ValidationSplit {
  /** One plane or object in EVERY is left out. */
  private static final int EVERY = 4;

  /** In pixels: the side of the squares that are left out of class seeds. */
  private static final int SQUARE = 32;

  private static final HoldOut OF_PLANES = new HoldOut(EVERY, EVERY / 2);
  private static final HoldOut OF_SQUARES = new HoldOut(EVERY + 1, 0);

  private final Set<AnnotatedPlane> planes = new HashSet<>();
  private final boolean ofObjects;

  /** Objects are left out from this column on, so that few of them are cut. */
  private final double column;

  ValidationSplit(Annotations annotations) {
    ofObjects = annotations.ofObjects;
    List<AnnotatedPlane> marked =
        annotations.planes.stream()
            .filter(plane -> !ofObjects || !plane.objects.isEmpty())
            .collect(Collectors.toList());
    long[] left =
        IntStream.rangeClosed(0, annotations.labels()).mapToLong(annotations::pixels).toArray();
    for (int i = 0; marked.size() >= EVERY && i < marked.size(); i++) {
      if (!OF_PLANES.leavesOut(i)) continue;
      long[] own = marked.get(i).pixels;
      // A class that is mainly in this plane could not be learned without it.
      if (!ofObjects
          && IntStream.range(1, left.length).anyMatch(label -> 2 * own[label] > left[label]))
        continue;
      planes.add(marked.get(i));
      Arrays.setAll(left, label -> left[label] - own[label]);
    }
    double[] centres =
        annotations
            .objects()
            .mapToDouble(object -> object.sumOfX / (double) object.area)
            .sorted()
            .toArray();
    int first = centres.length - Math.max(1, centres.length / EVERY);
    column = ofObjects ? (centres[first - 1] + centres[first]) / 2 : 0;
  }

  boolean leavesOut(AnnotatedPlane plane, int x, int y) {
    if (!planes.isEmpty()) return planes.contains(plane);
    return ofObjects ? x >= column : OF_SQUARES.leavesOut(x / SQUARE + 2 * (y / SQUARE));
  }

  /** The class seeds of an image, with or without those that are left out. */
  Raster seeds(TrainingImage image, List<AnnotatedPlane> annotated, boolean all) {
    return new Raster() {
      @Override
      public Layout layout() {
        return image.marks.layout();
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        AnnotatedPlane plane =
            annotated.stream()
                .filter(one -> one.z == patch.z && one.frame == patch.frame)
                .findFirst()
                .orElse(null);
        if (plane != null) image.marks.read(0, patch, out);
        for (int i = 0; i < patch.size(); i++) {
          boolean counts =
              plane != null
                  && (all
                      || !leavesOut(plane, patch.x + i % patch.width, patch.y + i / patch.width));
          out[i] = counts ? AnnotatedPlane.label(out[i], false) : 0;
        }
      }
    };
  }

  /** Whether any of an image's planes is taught from the start. */
  boolean teaches(List<AnnotatedPlane> annotated) {
    return !planes.containsAll(annotated);
  }
}
