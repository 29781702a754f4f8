package org.adaptiveseg.objects.track;

import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/** One object in one frame. */
final class Sighting {
  final int frame;

  /** Calibrated, and less the shift of the stage since the first frame. */
  final double[] centre;

  final double size;
  final double diameter;

  /** Only objects of one class, and in planes of one slice, can be linked. */
  final List<Double> kind;

  Track track;

  Sighting(int frame, TableRow row, boolean hasClass, boolean deep) {
    this.frame = frame;
    centre = new double[] {row.get(Quantity.X), row.get(Quantity.Y), row.get(Quantity.Z)};
    size = row.get(Quantity.SIZE);
    diameter = row.get(Quantity.DIAMETER);
    kind =
        Arrays.asList(hasClass ? row.get(Quantity.CLASS) : 0, deep ? 0 : row.get(Quantity.BOX_Z));
  }

  double distance(double[] place) {
    double square = 0;
    for (int axis = 0; axis < 3; axis++)
      square += (centre[axis] - place[axis]) * (centre[axis] - place[axis]);
    return Math.sqrt(square);
  }

  /** The logarithm of the factor by which their sizes differ. */
  double growth(Sighting other) {
    return Math.abs(Math.log(size / other.size));
  }
}
