package org.adaptiveseg.objects.measure;

import java.io.Serializable;

/** What is known of an object before it is measured. */
public final class ObjectFacts implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int label;
  public final long voxels;
  public final boolean atBorder;

  /** The facts of this part and another one together. */
  public ObjectFacts with(ObjectFacts other) {
    return new ObjectFacts(
        Math.max(label, other.label), voxels + other.voxels, atBorder || other.atBorder);
  }

  public ObjectFacts(int label, long voxels, boolean atBorder) {
    this.label = label;
    this.voxels = voxels;
    this.atBorder = atBorder;
  }
}
