package org.adaptiveseg.solver.features.light;

import org.adaptiveseg.solver.features.Lighting;

/** The lighting of bright objects on a background, in one feature. */
public abstract class ObjectLighting implements Lighting {
  /** In pixels: half the width of the widest object; 0 if the background is flat. */
  public final int radius;

  /** The value of the background after its uneven part is subtracted. */
  public final float floor;

  /** How far the typical object lies above the floor. */
  public final float height;

  protected ObjectLighting(int radius, float floor, float height) {
    this.radius = radius;
    this.floor = floor;
    this.height = height;
  }

  /** Where the threshold lies between the floor and the typical object, from 0 to 1. */
  public abstract float thresholdShare();

  public Background.Limit backgroundLimit() {
    return Background.Limit.NONE;
  }

  /** This lighting for another frame, whose floor and height were measured as given. */
  public abstract ObjectLighting movedTo(ObjectContrast measured);

  /** The highest value of the background that is subtracted; 0 if it is not known. */
  public float knownBackground() {
    return 0;
  }
}
