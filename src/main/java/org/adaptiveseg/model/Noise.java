package org.adaptiveseg.model;

/** How far pixels lie from their class, and whether that is noise or texture. */
public final class Noise {
  public static final Noise UNIT = new Noise(1, 0, 0, 1);

  /** The RMS residual per feature, in which all residuals are measured. */
  public final float unit;

  /** The blur that the first labels need. */
  public final float startBlur;

  /** The residual's correlation over two pixels: 0 for noise, near 1 for texture or blur. */
  public final float correlation;

  /** The mean squared gradient of the lightly blurred features. */
  public final float edgeEnergy;

  public Noise(float unit, float startBlur, float correlation, float edgeEnergy) {
    this.unit = unit;
    this.startBlur = startBlur;
    this.correlation = correlation;
    this.edgeEnergy = edgeEnergy;
  }
}
