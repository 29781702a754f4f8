package org.adaptiveseg.view;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Planes;
import org.adaptiveseg.raster.Raster;

/** The outlines of the classes, as one ImageJ selection per class and plane. */
public final class Outlines {
  private Outlines() {}

  /** The selections are placed on an image with so many channels, and show on all of them. */
  public static void trace(Raster labels, int channels, Monitor monitor, Consumer<Roi> found) {
    Layout layout = labels.layout();
    for (int t = 0; t < layout.frames; t++) {
      for (int z = 0; z < layout.nz; z++) {
        ByteProcessor plane =
            new ByteProcessor(layout.nx, layout.ny, Planes.bytes(labels, 0, z, t));
        int[] histogram = plane.getHistogram();
        for (int label = 1; label < histogram.length; label++) {
          if (histogram[label] == 0) continue;
          monitor.checkCancelled();
          plane.setThreshold(label, label, ImageProcessor.NO_LUT_UPDATE);
          Roi roi = new ThresholdToSelection().convert(plane);
          roi.setName(
              "class-"
                  + label
                  + (layout.nz > 1 ? "-z" + (z + 1) : "")
                  + (layout.frames > 1 ? "-t" + (t + 1) : ""));

          roi.setStrokeColor(new Color(LabelColours.of(label)));
          place(roi, layout, channels, z + 1, t + 1);
          found.accept(roi);
        }
      }
    }
  }

  /** A copy of an outline that was traced for one channel, for an image with so many. */
  public static Roi placed(Roi outline, Layout layout, int channels) {
    Roi copy = (Roi) outline.clone();
    if (!outline.hasHyperStackPosition()) {
      int number = Math.max(1, outline.getPosition());
      place(copy, layout, channels, layout.nz > 1 ? number : 1, layout.nz > 1 ? 1 : number);
    }
    return copy;
  }

  private static void place(Roi roi, Layout layout, int channels, int slice, int frame) {
    if (channels > 1 || (layout.nz > 1 && layout.frames > 1)) {
      roi.setPosition(0, slice, frame);
    } else if (layout.planes() > 1) {
      roi.setPosition(Math.max(slice, frame));
    }
  }

  /** Writes a zip that the ROI Manager opens. */
  public static void save(Raster labels, int channels, Monitor monitor, Path file)
      throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      trace(
          labels,
          channels,
          monitor,
          roi -> {
            try {
              zip.putNextEntry(new ZipEntry(roi.getName() + ".roi"));
              zip.write(RoiEncoder.saveAsByteArray(roi));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  /** Paints the pixels on an outline in the colour of the higher label, and leaves the others. */
  public static void paint(byte[] labels, int width, int[] rgb) {
    for (int y = 0, i = 0; i < labels.length; y++) {
      for (int x = 0; x < width; x++, i++) {
        int own = labels[i];
        int lowest =
            Math.min(
                Math.min(labels[x > 0 ? i - 1 : i], labels[x + 1 < width ? i + 1 : i]),
                Math.min(
                    labels[y > 0 ? i - width : i],
                    labels[i + width < labels.length ? i + width : i]));
        if (lowest < own) rgb[i] = 0xff000000 | LabelColours.of(own);
      }
    }
  }
}
