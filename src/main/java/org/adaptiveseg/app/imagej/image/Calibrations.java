package org.adaptiveseg.app.imagej.image;

import ij.measure.Calibration;
import org.adaptiveseg.core.raster.Scale;

/** Carries the calibration of space and time to and from ImageJ, but never that of values. */
public final class Calibrations {
  private Calibrations() {}

  public static Scale fromImageJ(Calibration calibration) {
    Scale scale = new Scale();
    System.arraycopy(
        new double[] {
          calibration.pixelWidth, calibration.pixelHeight, Math.abs(calibration.pixelDepth)
        },
        0,
        scale.voxel,
        0,
        3);
    System.arraycopy(
        new double[] {calibration.xOrigin, calibration.yOrigin, calibration.zOrigin},
        0,
        scale.origin,
        0,
        3);
    System.arraycopy(
        new String[] {calibration.getXUnit(), calibration.getYUnit(), calibration.getZUnit()},
        0,
        scale.units,
        0,
        3);
    scale.frameInterval = calibration.frameInterval;
    scale.timeUnit = calibration.getTimeUnit();
    return scale;
  }

  public static Calibration toImageJ(Scale scale) {
    Calibration calibration = new Calibration();
    calibration.pixelWidth = scale.voxel[0];
    calibration.pixelHeight = scale.voxel[1];
    calibration.pixelDepth = scale.voxel[2];
    calibration.xOrigin = scale.origin[0];
    calibration.yOrigin = scale.origin[1];
    calibration.zOrigin = scale.origin[2];
    calibration.setUnit(scale.units[0]);
    if (!scale.units[1].equals(scale.units[0])) calibration.setYUnit(scale.units[1]);
    if (!scale.units[2].equals(scale.units[0])) calibration.setZUnit(scale.units[2]);
    calibration.frameInterval = scale.frameInterval;
    calibration.setTimeUnit(scale.timeUnit);
    return calibration;
  }
}
