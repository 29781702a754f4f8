package org.adaptiveseg.learn.quick.features;

import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/**
 * From the pooled terms of {@link Derivatives} to features of texture, which no rotation changes.
 */
final class Texture {
  /** Energy, coherence, fineness, skew to bright or dark, and the share of the finest detail. */
  static final int FEATURES = 5;

  /** Keeps ratios finite where an image is flat: a slope of a thousandth of its range. */
  private static final float FLAT = 1e-6f;

  private Texture() {}

  /** Computes the first {@code features} of the texture features. */
  static PackedField of(PackedField terms, int axes, int features, Workers workers) {
    PackedField out = new PackedField(terms.shape, features, workers);
    int tensor = terms.layers - 4;
    workers.eachRow(
        terms.shape,
        () -> {
          float[][] rows = new float[terms.layers][terms.shape.nx];
          float[][] results = new float[FEATURES][terms.shape.nx];
          return (y, z) -> {
            for (int t = terms.layers - 1; t >= 0; t--) {
              terms.read(t, y, z, rows[t]);
              if (t < terms.layers - 1) Rows.divide(rows[t], rows[terms.layers - 1], rows[t]);
            }
            float[] energy = results[0];
            float[] coherence = results[1];
            Rows.fill(FLAT, energy);
            Rows.fill(0, coherence);
            for (int first = 0, t = 0; first < axes; first++) {
              for (int second = 0; second <= first; second++, t++) {
                if (first == second) Rows.add(1, rows[t], energy);
                Rows.addSquaredDifference(first == second ? axes : 2 * axes, rows[t], 0, coherence);
              }
            }
            Rows.addSquaredDifference(-1, energy, FLAT, coherence);
            Rows.positivePart(coherence);
            Rows.sqrt(coherence);
            Rows.divide(coherence, energy, coherence);
            Rows.affine(rows[tensor], 1, FLAT, rows[tensor]);
            Rows.affine(rows[tensor + 2], 1, FLAT, rows[tensor + 2]);
            Rows.divide(rows[tensor], energy, results[2]);
            Rows.divide(rows[tensor + 1], rows[tensor], results[3]);
            Rows.divide(rows[tensor + 2], energy, results[4]);
            for (int f = 0; f < features; f++) {
              if (f % 2 == 0) logarithm(results[f]);
              out.write(f, y, z, results[f]);
            }
          };
        });
    return out;
  }

  /** To base 2, within 0.01, from the float's own bits: quick, and the same on every Java. */
  private static void logarithm(float[] row) {
    for (int x = 0; x < row.length; x++) {
      int bits = Float.floatToRawIntBits(row[x]);
      float fraction = (bits & 0x7fffff) * 0x1p-23f;
      row[x] = (float) ((bits >> 23) - 127) + fraction + 0.346f * fraction * (1 - fraction);
    }
  }
}
