package org.adaptiveseg.solver;

import org.adaptiveseg.solver.features.LocalBlur;

/** How far pixels lie from their class, and whether that is noise, texture or blur. Immutable. */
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

  /**
   * For each feature, what {@link LocalBlur} compares the local noise with. Empty blurs everywhere.
   */
  public final float[] roughness;

  /** With sharp edges, and no extra weight on outlines. */
  public Noise(float unit, float startBlur, float correlation, float edgeEnergy) {
    this(new float[] {unit, startBlur, correlation, edgeEnergy}, new float[3], false, new float[0]);
  }

  /** The arrays hold the fields above in their order: four, and then three. */
  public Noise(float[] residual, float[] edges, boolean hidesDetail, float[] roughness) {
    unit = residual[0];
    startBlur = residual[1];
    correlation = residual[2];
    edgeEnergy = residual[3];
    textureWeight = edges[0];
    edgeWidth = edges[1];
    flatSlope = edges[2];
    this.hidesDetail = hidesDetail;
    this.roughness = roughness;
  }
}
