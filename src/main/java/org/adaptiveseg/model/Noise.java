package org.adaptiveseg.model;

/** How far pixels lie from their class, and whether that is noise, texture or blur. */
public final class Noise {
  /** In units of the noise: what lies so far out is an edge, dirt or a fault of the camera. */
  public static final float OUTLIER = 10;

  public static final Noise UNIT = new Noise(1, 0, 0, 1);

  /** The RMS residual per feature, in which all residuals are measured. */
  public final float unit;

  /** The blur that the first labels need. */
  public final float startBlur;

  /** The residual's correlation over two pixels: 0 for noise, near 1 for texture or blur. */
  public final float correlation;

  /** The squared gradient of the lightly blurred features that counts as an edge. */
  public final float edgeEnergy;

  /** What an outline pays for full correlation, per class. */
  public final float texturePrice;

  /** In pixels: half a step over its steepest slope; 0 if mixed pixels need no care. */
  public final float edgeWidth;

  /** The slope that noise and texture give within a class. */
  public final float restingSlope;

  /**
   * Whether the blur of the first labels melts fine detail, which the solver then needs time to
   * find again.
   */
  public final boolean hidesDetail;

  /** Whether a patch that no class fits goes to the classes around it. */
  public final boolean fillsGaps;

  /**
   * As in format 1: with its texture price and sharp edges, and gaps that are left to the solver.
   */
  public Noise(float unit, float startBlur, float correlation, float edgeEnergy) {
    this(unit, startBlur, correlation, edgeEnergy, 300, 0, 0, false, false);
  }

  private Noise(
      float unit,
      float startBlur,
      float correlation,
      float edgeEnergy,
      float texturePrice,
      float edgeWidth,
      float restingSlope,
      boolean hidesDetail,
      boolean fillsGaps) {
    this.unit = unit;
    this.startBlur = startBlur;
    this.correlation = correlation;
    this.edgeEnergy = edgeEnergy;
    this.texturePrice = texturePrice;
    this.edgeWidth = edgeWidth;
    this.restingSlope = restingSlope;
    this.hidesDetail = hidesDetail;
    this.fillsGaps = fillsGaps;
  }

  /** With the outlines of format 2. */
  public Noise withEdges(float price, float width, float resting) {
    return new Noise(
        unit, startBlur, correlation, edgeEnergy, price, width, resting, hidesDetail, true);
  }

  /** Whether the first labels' blur would spread a hot pixel, and the model is not of format 1. */
  boolean limitsOutliers() {
    return startBlur > 0 && fillsGaps;
  }

  public Noise hidingDetail() {
    return new Noise(
        unit,
        startBlur,
        correlation,
        edgeEnergy,
        texturePrice,
        edgeWidth,
        restingSlope,
        true,
        fillsGaps);
  }
}
