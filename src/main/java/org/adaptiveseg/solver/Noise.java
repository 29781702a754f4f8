package org.adaptiveseg.solver;

/** How far pixels lie from their class, and whether that is noise, texture or blur. */
public final class Noise {
  /** In units of the noise: what lies so far out is an edge, dirt or a fault of the camera. */
  public static final float OUTLIER = 10;

  /** A clean image has no noise to measure, so this share of its contrast is used instead. */
  public static final double LEAST = 0.02;

  public static final Noise UNIT = new Noise(1, 0, 0, 1);

  /** The RMS residual per feature, in which all residuals are measured. */
  public final float unit;

  /** The blur that the initial labels need. */
  public final float startBlur;

  /** The residual's correlation over two pixels: 0 for noise, near 1 for texture or blur. */
  public final float correlation;

  /** The squared gradient of the lightly blurred features that counts as an edge. */
  public final float edgeEnergy;

  /** The extra weight of an outline per class, where the residual is fully correlated. */
  public final float textureWeight;

  /** In pixels: half a step over its steepest slope; 0 if mixed pixels need no care. */
  public final float edgeWidth;

  /** The slope that noise and texture give within a class. */
  public final float flatSlope;

  /**
   * Whether the blur of the initial labels removes fine detail. The solver then needs more
   * iterations.
   */
  public final boolean hidesDetail;

  /** With sharp edges, and no extra weight on outlines. */
  public Noise(float unit, float startBlur, float correlation, float edgeEnergy) {
    this(unit, startBlur, correlation, edgeEnergy, 0, 0, 0, false);
  }

  private Noise(
      float unit,
      float startBlur,
      float correlation,
      float edgeEnergy,
      float texturePrice,
      float edgeWidth,
      float restingSlope,
      boolean hidesDetail) {
    this.unit = unit;
    this.startBlur = startBlur;
    this.correlation = correlation;
    this.edgeEnergy = edgeEnergy;
    this.textureWeight = texturePrice;
    this.edgeWidth = edgeWidth;
    this.flatSlope = restingSlope;
    this.hidesDetail = hidesDetail;
  }

  public Noise withEdges(float price, float width, float resting) {
    return new Noise(unit, startBlur, correlation, edgeEnergy, price, width, resting, hidesDetail);
  }

  public Noise hidingDetail() {
    return new Noise(
        unit, startBlur, correlation, edgeEnergy, textureWeight, edgeWidth, flatSlope, true);
  }
}
