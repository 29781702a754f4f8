package org.adaptiveseg.objects.measure;

import java.io.Serializable;

/** What is known of an object before it is measured. */
public final class ObjectFacts implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int label;
  public final long voxels;
  public final boolean atBorder;

  public ObjectFacts(int label, long voxels, boolean atBorder) {
    this.label = label;
    this.voxels = voxels;
    this.atBorder = atBorder;
  }
}
