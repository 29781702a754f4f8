package org.adaptiveseg.objects.table;

import org.adaptiveseg.core.base.Text;

/** What a column of the objects' or the spots' table holds. Some have a column for each channel. */
public enum Quantity {
  FRAME,
  OBJECT,
  SPOT,
  X,
  Y,
  Z,
  BOX_X,
  BOX_Y,
  BOX_Z,
  BOX_WIDTH,
  BOX_HEIGHT,
  BOX_DEPTH,
  PIXELS,
  SIZE,
  /** Text, which is the same in every row. */
  UNIT,
  DIAMETER,
  PERIMETER,
  SURFACE,
  ROUNDNESS,
  MAJOR_AXIS,
  MIDDLE_AXIS,
  MINOR_AXIS,
  TOUCHES_BORDER,
  MEAN,
  SD,
  SUM,
  FERET_MAX,
  FERET_MIN,
  SOLIDITY,
  ORIENTATION,
  ELEVATION,
  MIN,
  MAX,
  MEDIAN,
  BACKGROUND,
  CLASS,
  CELL_SIZE,
  CYTOPLASM_MEAN,
  CYTOPLASM_SUM,
  RATIO,
  SPOTS,
  MEAN_STAIN,
  POSITIVE,
  TRACK,
  PARENT_TRACK,
  TIME,
  EDITED,
  BRIGHTNESS,
  PARENT;

  public String column() {
    return Text.lower(name());
  }
}
