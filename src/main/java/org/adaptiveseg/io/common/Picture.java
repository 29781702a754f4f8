package org.adaptiveseg.io.common;

import java.io.Closeable;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;

/** One series of a file: its pixels and its calibration. */
public final class Picture {
  public final Raster raster;
  public final Scale scale;

  /**
   * Whether the axes had to be guessed, so that a reader which knows the format should be asked.
   */
  public boolean isGuess;

  /** See {@link #failed}. */
  public boolean hasFailed;

  /** From 1, if series that are left out count too; else 0. */
  public int number;

  /** Its place in a plate; empty if it is in none. */
  public String well = "";

  public String field = "";

  /** Its path within a store; null if it is in none. */
  public String group;

  /** What only this series holds open. */
  public Closeable resource = () -> {};

  /** Whether its compression changes values, as JPEG's does. */
  public boolean isLossy;

  /**
   * A series that cannot be read, in a file whose others may be. Its raster throws the cause as
   * soon as it is asked for its size.
   */
  public static Picture failed(Exception cause) {
    Raster none =
        new Raster() {
          @Override
          public Layout layout() {
            throw new Refusal(Refusal.describe(cause), cause);
          }

          @Override
          public void read(int channel, Patch patch, double[] out) {
            layout();
          }
        };
    Picture picture = new Picture(none, new Scale());
    picture.hasFailed = true;
    return picture;
  }

  /**
   * By how much a level of a pyramid is reduced, from its length and the finest level's. Lengths
   * are rounded, so a whole factor is preferred.
   */
  public static double reduction(int finest, int length) {
    double ratio = finest / (double) length;
    double power = Math.pow(2, Math.rint(Math.log(ratio) / Math.log(2)));
    return Math.abs(finest / power - length) < 1
        ? power
        : Math.abs(finest / Math.rint(ratio) - length) < 1 ? Math.rint(ratio) : ratio;
  }

  /**
   * For a level of a pyramid, whose scale is that of the finest level, which has this width.
   * Returns this.
   */
  public Picture reducedFrom(int finestWidth) {
    double factor = reduction(finestWidth, raster.layout().nx);
    scale.voxel[0] *= factor;
    scale.voxel[1] *= factor;
    return this;
  }

  /** Marks the axes as a guess, and says why. */
  public Picture guessed(String reason) {
    isGuess = true;
    scale.warnings.add(
        reason
            + ", so it was read as "
            + raster.layout()
            + ". If that is wrong, set 'pages', or open it in Fiji with Bio-Formats.");
    return this;
  }

  public Picture(Raster raster, Scale scale) {
    this.raster = raster;
    this.scale = scale;
  }
}
