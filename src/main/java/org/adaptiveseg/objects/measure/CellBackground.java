package org.adaptiveseg.objects.measure;

import java.io.Serializable;

/** What lies outside all cells of a frame. */
public final class CellBackground implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Its name among a frame's entries. */
  public static final String ENTRY = "background";

  /** For each channel; null if no background shows. */
  public BackgroundField[] channels;

  /** In the finest steps: the median radius of the objects' sections. */
  public double radius;

  /** The lowest level in the channel that cells grow in, whether or not it is a background. */
  public BackgroundField floor;

  /** Whether cells stand above that floor, and whether it is only their dimmest cytoplasm. */
  public boolean isStained;

  public boolean isConfluent;

  /**
   * In that channel, over the floor: the least level that is more than noise, and the median around
   * an object.
   */
  public double leastLevel;

  public double usualLevel;

  /** The usual difference between neighbouring pixels of that channel after a light blur. */
  public double usualStep;
}
