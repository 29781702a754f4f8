package org.adaptiveseg.app.imagej.results;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.Prefs;
import ij.WindowManager;
import ij.process.ImageProcessor;
import java.awt.image.IndexColorModel;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.adaptiveseg.app.imagej.image.Calibrations;
import org.adaptiveseg.app.imagej.image.CanvasStack;
import org.adaptiveseg.app.imagej.image.CloseListener;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.LabelColours;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.tiff.TiffCanvas;
import org.adaptiveseg.pipeline.Canvases;

/** Result images for ImageJ: in memory while they fit, and else as virtual stacks on disk. */
public final class ResultStacks implements Canvases, Closeable {
  /**
   * A result stays in memory only if this multiple of its size is free, as the solver needs memory
   * too.
   */
  private static final int MEMORY_SHARE = 3;

  private final Scale scale;
  private final Map<Canvas, Path> files = new HashMap<>();

  private final boolean areEditable;

  public ResultStacks(Scale scale, boolean areEditable) {
    this.areEditable = areEditable;
    this.scale = scale;
  }

  @Override
  public Canvas create(ResultImage kind, Layout layout, String info) throws IOException {
    double wanted = MEMORY_SHARE * PlaneCanvas.bytes(layout, kind.isBytes());
    if (Memory.available(wanted) >= wanted) return new PlaneCanvas(layout, kind.isBytes());
    Path file = Files.createTempFile("adaptiveseg", kind.suffix() + ".tif");
    file.toFile().deleteOnExit();
    TiffCanvas canvas = new TiffCanvas(file, kind, layout, scale, info);
    files.put(canvas, file);
    return canvas;
  }

  @Override
  public boolean areEditable() {
    return areEditable;
  }

  /** Wraps a finished result. Its file, if it has one, now lives as long as the image. */
  ImagePlus toImage(String title, ResultImage kind, Canvas canvas, String info) {
    Layout layout = canvas.layout();
    Path file = files.remove(canvas);
    ImageStack stack =
        file == null
            ? new ImageStack(layout.nx, layout.ny)
            : new CanvasStack(canvas, kind.isBytes());
    for (int i = 0; file == null && i < layout.planes(); i++)
      stack.addSlice(null, ((PlaneCanvas) canvas).plane(i));
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(layout.channels, layout.nz, layout.frames);
    image.setOpenAsHyperStack(layout.planes() > layout.nz);
    if (layout.channels > 1 && layout.channels <= CompositeImage.MAX_CHANNELS)
      image = new CompositeImage(image, IJ.GRAYSCALE);
    image.setCalibration(Calibrations.toImageJ(scale));
    image.setProperty("Info", info);
    style(image, kind);
    if (file != null) deleteWhenClosed(image, (TiffCanvas) canvas, file);
    return image;
  }

  private static void style(ImagePlus image, ResultImage kind) {
    if (kind == ResultImage.LABELS || kind.isNumbered()) {
      image.setLut(
          new ij.process.LUT(
              new IndexColorModel(
                  8,
                  256,
                  LabelColours.palette(),
                  0,
                  false,
                  -1,
                  java.awt.image.DataBuffer.TYPE_BYTE),
              0,
              255));
    } else if (kind == ResultImage.BINARY) {
      // As ImageJ's own masks: 255 is the foreground, and the setting decides only how it looks.
      if (!Prefs.blackBackground) {
        image.getProcessor().invertLut();
        if (image.getStackSize() > 1)
          image.getStack().setColorModel(image.getProcessor().getColorModel());
      }
      image.getProcessor().setThreshold(255, 255, ImageProcessor.NO_LUT_UPDATE);
    } else if (kind.isFraction()) {
      for (int c = image.getNChannels(); c >= 1; c--) {
        image.setPositionWithoutUpdate(c, 1, 1);
        image.setDisplayRange(0, 1);
      }
    }
  }

  /** Spreads the object numbers over ImageJ's 256 colours, so that only 0 is black. */
  static void spreadColours(ImagePlus objects, double greatest) {
    double perColour = Math.max(1, greatest / 254);
    double least = (1 - perColour) / 2;
    objects.setDisplayRange(least, least + 255 * perColour);
  }

  private static void deleteWhenClosed(ImagePlus image, TiffCanvas canvas, Path file) {
    ImageStack stack = image.getStack();
    ImagePlus.addImageListener(
        new CloseListener() {
          @Override
          public void imageClosed(ImagePlus closed) {
            if (closed.getID() != image.getID()) return;
            ImagePlus.removeImageListener(this);
            // Another window may have taken the stack over, as Stack to Hyperstack does.
            int[] others = WindowManager.getIDList();
            if (others != null
                && Arrays.stream(others)
                    .mapToObj(WindowManager::getImage)
                    .anyMatch(
                        other ->
                            other != null
                                && other.getID() != image.getID()
                                && other.getStack().equals(stack))) return;
            delete(canvas, file);
          }
        });
  }

  private static void delete(TiffCanvas canvas, Path file) {
    try {
      canvas.close();
      Files.deleteIfExists(file);
    } catch (IOException e) {
      IJ.log("The temporary file " + file + " could not be deleted: " + Refusal.describe(e));
    }
  }

  /** Deletes the files of results that were never shown. */
  @Override
  public void close() {
    files.forEach((canvas, file) -> delete((TiffCanvas) canvas, file));
  }
}
