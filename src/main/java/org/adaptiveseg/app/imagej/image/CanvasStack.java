package org.adaptiveseg.app.imagej.image;

import ij.VirtualStack;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.Raster;

/** A result on disk, read one plane at a time. */
public final class CanvasStack extends VirtualStack {
  private final Raster raster;
  private final boolean bytes;

  public CanvasStack(Raster raster, boolean bytes) {
    super(raster.layout().nx, raster.layout().ny, null, null);
    this.raster = raster;
    this.bytes = bytes;
    setBitDepth(bytes ? 8 : 32);
  }

  @Override
  public ImageProcessor getProcessor(int number) {
    Layout layout = raster.layout();
    int index = translate(number) - 1;
    Object pixels =
        Planes.copy(
            raster,
            index % layout.channels,
            index / layout.channels % layout.nz,
            index / layout.channels / layout.nz,
            bytes);
    return bytes
        ? new ByteProcessor(layout.nx, layout.ny, (byte[]) pixels, getColorModel())
        : new FloatProcessor(layout.nx, layout.ny, (float[]) pixels);
  }

  @Override
  public int getSize() {
    return (int) raster.layout().planes();
  }

  @Override
  public String getSliceLabel(int number) {
    return null;
  }
}
