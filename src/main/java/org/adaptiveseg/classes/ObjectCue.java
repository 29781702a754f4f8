package org.adaptiveseg.classes;

import org.adaptiveseg.core.raster.Raster;

/**
 * The hints of a source of classes for splitting touching objects. They replace the splitter's
 * rules of shape.
 */
public final class ObjectCue {
  /** The class whose objects these are. */
  public static final int LABEL = 2;

  /** The thresholds that turn depths into objects. Immutable. */
  public static final class Thresholds {
    /** Two peaks are one object if the pass between them is higher than this. */
    public final double pass;

    /** Or if the lesser stands out less than this from the pass. */
    public final double prominence;

    /** A lower peak is no object of its own. */
    public final double peak;

    /** In pixels of a plane: a smaller object is a speck. */
    public final double area;

    /** So is one with less than this share of the typical object's size. */
    public final double share;

    /** In the order of the fields. The share may be left out, and is then 0. */
    public Thresholds(double... values) {
      pass = values[0];
      prominence = values[1];
      peak = values[2];
      area = values[3];
      share = values.length > 4 ? values[4] : 0;
    }

    /** For objects that are this many times as wide. */
    public Thresholds scaled(double factor) {
      return new Thresholds(pass, prominence, peak, area * factor * factor, share);
    }

    public double[] values() {
      return new double[] {pass, prominence, peak, area, share};
    }
  }

  /** In each plane, from 0 at an object's outline to 1 at its middle. */
  public final Raster depths;

  public final Thresholds thresholds;

  /** The same source under other conditions; null where nothing is checked. */
  public final ObjectFinder secondOpinion;

  public ObjectCue(Raster depths, Thresholds thresholds, ObjectFinder secondOpinion) {
    this.secondOpinion = secondOpinion;
    this.depths = depths;
    this.thresholds = thresholds;
  }
}
