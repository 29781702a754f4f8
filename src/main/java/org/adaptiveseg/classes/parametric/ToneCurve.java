package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.Surroundings;
import org.adaptiveseg.solver.features.light.Background;
import org.adaptiveseg.solver.features.light.ObjectContrast;
import org.adaptiveseg.solver.features.light.ObjectLighting;

/**
 * A lighting that is read from saved models, but never fitted: the background is subtracted, and
 * what lies above the floor is compressed to x / sqrt(1 + x^2). The curve is not linear, so no
 * current lighting gives the same labels.
 */
final class ToneCurve extends ObjectLighting {

  /** The height above the floor at which the curve levels off. */
  public final float knee;

  public ToneCurve(int radius, float floor, float height, float knee) {
    super(radius, floor, height);
    this.knee = knee;
  }

  @Override
  public float thresholdShare() {
    return 0.5f;
  }

  @Override
  public ObjectLighting movedTo(ObjectContrast measured) {
    return new ToneCurve(
        measured.radius, measured.floor, measured.height, measured.height / height * knee);
  }

  @Override
  public int reach() {
    return Background.reach(radius);
  }

  @Override
  public void remove(FeatureBlock block, Surroundings around, Workers workers) {
    Background.flatten(block, radius, backgroundLimit(), around, workers);
    workers.eachRow(
        block.domain.shape,
        () -> {
          float[] row = new float[block.box.nx];
          return (y, z) -> {
            Rows.affine(block.features.read(0, y, z, row), 1 / knee, -floor / knee, row);
            saturate(row);
            block.domain.mask(y, z, row);
            block.features.write(0, y, z, row);
          };
        });
  }

  private static void saturate(float[] row) {
    for (int x = 0; x < row.length; x++) {
      float above = Rows.positivePart(row[x]);
      row[x] /= (float) Math.sqrt(1 + above * above);
    }
  }
}
