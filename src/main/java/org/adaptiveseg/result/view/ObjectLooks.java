package org.adaptiveseg.result.view;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.raster.LabelColours;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;

/** How each object is shown: in a series by its track, and with positives apart from negatives. */
public final class ObjectLooks {
  /** As RGB. */
  public static final int POSITIVE = 0xff3b30;

  public static final int NEGATIVE = 0x56b4e9;
  public static final int SPOT = 0xff00ff;

  /**
   * By the frame, from 1, and the object's number: its track or number, and 1 if it is positive, 0
   * if not, and else NaN.
   */
  private final Map<List<Integer>, double[]> objects = new HashMap<>();

  private final boolean hasTracks;

  /** The table is null if there are no objects. Only its first frames are read. */
  public ObjectLooks(ObjectTable table, int frames) throws IOException {
    hasTracks = table != null && table.columns.has(Quantity.TRACK);
    boolean hasPositives = table != null && table.columns.has(Quantity.POSITIVE);
    if (!hasTracks && !hasPositives) return;
    table.forEach(
        row -> {
          if (row.get(Quantity.FRAME) <= frames)
            objects.put(
                Arrays.asList((int) row.get(Quantity.FRAME), (int) row.get(Quantity.OBJECT)),
                new double[] {
                  row.get(hasTracks ? Quantity.TRACK : Quantity.OBJECT),
                  hasPositives ? row.get(Quantity.POSITIVE) : Double.NaN
                });
        });
  }

  private double[] of(int frame, int number) {
    return objects.getOrDefault(Arrays.asList(frame, number), new double[] {number, Double.NaN});
  }

  /** The number that is written on it. */
  public int name(int frame, int number) {
    return (int) of(frame, number)[0];
  }

  public boolean isPositive(int frame, int number) {
    return of(frame, number)[1] == 1;
  }

  /** As RGB. A track's colour wins over that of a positive. */
  public int colour(int frame, int number) {
    double[] own = of(frame, number);
    return hasTracks || Double.isNaN(own[1])
        ? LabelColours.of((int) own[0])
        : own[1] == 1 ? POSITIVE : NEGATIVE;
  }
}
