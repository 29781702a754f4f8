package org.adaptiveseg.core.raster;

import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;

/** The images that a run can give. */
public enum ResultImage {
  LABELS,
  LAMBDA,
  MEMBERSHIPS,
  FITTED,
  RESIDUAL,
  BINARY,
  OBJECTS,
  DOUBT,
  CELLS;

  /** What is added to the input's name. */
  public String suffix() {
    return "_" + Text.lower(name());
  }

  /** 8-bit; the others have 32 bits: whole numbers for objects, and else floats. */
  public boolean isBytes() {
    return this == LABELS || this == BINARY;
  }

  /** Whether it holds the objects' numbers. */
  public boolean isNumbered() {
    return this == OBJECTS || this == CELLS;
  }

  public boolean isFraction() {
    return this == LAMBDA || this == MEMBERSHIPS || this == DOUBT;
  }

  public boolean isWanted(Settings settings) {
    switch (this) {
      case LAMBDA:
        return settings.get(Keys.LAMBDA_MAP);
      case MEMBERSHIPS:
        return settings.get(Keys.MEMBERSHIPS);
      case FITTED:
        return settings.get(Keys.FITTED);
      case RESIDUAL:
        return settings.get(Keys.RESIDUAL);
      case BINARY:
        return settings.get(Keys.BINARY).length > 0;
      case DOUBT:
        return settings.get(Keys.DOUBT_MAP);
      case OBJECTS:
        return settings.findsObjects();
      case CELLS:
        return settings.findsCells();
      default:
        return true;
    }
  }

  public Layout layout(Layout input, int labels, int lambdas) {
    if (this == FITTED || this == RESIDUAL) return input;
    return input.withChannels(this == MEMBERSHIPS ? labels : this == LAMBDA ? lambdas : 1);
  }
}
