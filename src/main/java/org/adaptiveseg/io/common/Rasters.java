package org.adaptiveseg.io.common;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;

/** Rasters that show others in another way. */
public final class Rasters {
  /** Reads as {@link Raster#read} does. */
  public interface Reading {
    void read(int channel, Patch patch, double[] out);
  }

  private Rasters() {}

  public static Raster of(Layout layout, boolean finite, Reading reading) {
    return of(layout, finite, reading, null);
  }

  public static Raster mapped(Raster raster, DoubleUnaryOperator map) {
    return of(
        raster.layout(),
        false,
        (channel, patch, out) -> {
          raster.read(channel, patch, out);
          for (int i = 0; i < patch.size(); i++) out[i] = map.applyAsDouble(out[i]);
        });
  }

  /** Makes the values NaN where the alpha is 0. */
  public static void hideTransparent(double[] alpha, double[] values) {
    for (int i = 0; i < alpha.length; i++) {
      if (alpha[i] == 0) values[i] = Double.NaN;
    }
  }

  /** What a table, with an entry for every stored number, makes of a raster. */
  public static Raster lookedUp(Raster stored, float[] table) {
    boolean finite = IntStream.range(0, table.length).allMatch(i -> Float.isFinite(table[i]));
    return of(
        stored.layout(),
        finite,
        (channel, patch, out) -> {
          stored.read(channel, patch, out);
          for (int i = 0; i < patch.size(); i++) out[i] = table[(int) out[i]];
        },
        stored);
  }

  public static Raster of(Layout layout, boolean finite, Reading reading, Raster stored) {
    return new Raster() {
      @Override
      public Layout layout() {
        return layout;
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        reading.read(channel, patch, out);
      }

      @Override
      public boolean isFinite() {
        return finite;
      }

      @Override
      public Raster stored() {
        return stored == null ? this : stored;
      }
    };
  }
}
