package org.adaptiveseg;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.view.Views;
import org.adaptiveseg.command.AdaptiveSegmentationCommand;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

/** Splits a TIFF into three classes through the Command, in a JVM of its own. */
public final class CommandCaller {
  private CommandCaller() {}

  /** The arguments are the image, and the file for its labels. */
  public static void main(String[] args) throws Exception {
    ImagePlus image = IJ.openImage(args[0]);
    int nx = image.getWidth();
    int ny = image.getHeight();
    int nz = image.getStackSize();
    float[] pixels = image.getStack().getVoxels(0, 0, 0, nx, ny, nz, null);
    Calibration size = image.getCalibration();
    try (Context context = new Context(CommandService.class)) {
      CommandModule done =
          context
              .service(CommandService.class)
              .run(
                  AdaptiveSegmentationCommand.class,
                  true,
                  "image",
                  ArrayImgs.floats(pixels, nx, ny, nz),
                  "axes",
                  "XYZ",
                  "labels",
                  3,
                  "voxelsize",
                  new double[] {size.pixelWidth, size.pixelHeight, size.pixelDepth})
              .get();
      int i = 0;
      for (Object label :
          Views.flatIterable((RandomAccessibleInterval<?>) done.getOutput("labelImage")))
        pixels[i++] = ((UnsignedByteType) label).get();
    }
    ImagePlus labels = IJ.createImage("labels", nx, ny, nz, 8);
    labels.getStack().setVoxels(0, 0, 0, nx, ny, nz, pixels);
    IJ.saveAsTiff(labels, args[1]);
  }
}
