package org.adaptiveseg.io.marks;

import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.io.RoiDecoder;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;

/** Reads outlines: ImageJ's ROIs, alone or in a zip, and GeoJSON, which may be compressed. */
final class RoiFiles {
  private static final int LARGEST_ROI = 1 << 26;

  private RoiFiles() {}

  static List<Outline> read(Path file, Layout image, Messages messages) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (Text.lower(name).endsWith(".zip")) return readZip(file, image, messages);
    try (InputStream in = Files.newInputStream(file)) {
      if (Text.lower(name).endsWith(".roi"))
        return outlines(
            Collections.singletonList(decode(in, Files.size(file), name)),
            image,
            image.channels,
            messages);
      return geoJson(Text.lower(name).endsWith(".gz") ? new GZIPInputStream(in) : in, image);
    }
  }

  private static List<Outline> geoJson(InputStream in, Layout image) throws IOException {
    try {
      return GeoJsonReader.read(in, image);
    } catch (NoClassDefFoundError e) {
      throw new IOException(
          "GeoJSON needs the library Gson, which Fiji has. Use Fiji or the command-line jar.", e);
    }
  }

  private static List<Outline> readZip(Path file, Layout image, Messages messages)
      throws IOException {
    List<Roi> rois = new ArrayList<>();
    List<Outline> features = new ArrayList<>();
    boolean isKnown = false;
    // Any name can be read in this character set, whichever one it was written in.
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
        if (!name.matches("(?is).*\\.(roi|geojson)") || entry.getName().startsWith("__MACOSX"))
          continue;
        isKnown = true;
        try (InputStream in = zip.getInputStream(entry)) {
          if (Text.lower(name).endsWith(".roi")) rois.add(decode(in, entry.getSize(), name));
          else features.addAll(geoJson(in, image));
        }
      }
      if (!isKnown && zip.size() > 0)
        throw new IOException(
            "it holds no .roi file. Save the outlines from the ROI Manager, or unpack the zip.");
    }
    features.addAll(outlines(rois, image, image.channels, messages));
    return features;
  }

  private static Roi decode(InputStream in, long size, String name) throws IOException {
    if (size > LARGEST_ROI)
      throw new IOException(name + " is larger than 64 MB, the limit for a ROI. Leave it out.");
    String damage = name + " is damaged. Save the ROIs again.";
    Roi roi;
    try {
      byte[] bytes = new byte[(int) size];
      new DataInputStream(in).readFully(bytes);
      roi = new RoiDecoder(bytes, name).getRoi();
    } catch (IOException | RuntimeException e) {
      throw new IOException(damage, e);
    }
    // ImageJ decodes a polygon without points to nothing.
    if (roi == null) roi = new Roi(0, 0, 0.0, 0.0);
    // The manager lists a ROI by its file's name, which may tell its slice.
    if (roi.getName() == null || RoiPlaces.numberIn(name) > 0)
      roi.setName(name.substring(0, name.length() - ".roi".length()));
    return roi;
  }

  /** The channels are those of ImageJ's stack. */
  static List<Outline> outlines(List<Roi> rois, Layout image, int channels, Messages messages) {
    RoiPlaces places = new RoiPlaces(rois, image, channels);
    List<Outline> outlines = new ArrayList<>();
    Set<List<Integer>> planes = new HashSet<>();
    for (Roi roi : rois) {
      boolean isArea = roi.isArea() && !(roi instanceof TextRoi) && !(roi instanceof ImageRoi);
      int[] place = places.of(roi);
      int[] saved = places.asSaved(roi);
      planes.add(Arrays.asList(Math.max(0, saved[0]), Math.max(0, saved[1])));
      outlines.add(
          new Outline(
              roi.getName() == null ? "" : roi.getName(),
              isArea ? Outline.Kind.AREA : Outline.Kind.NO_AREA,
              isArea && roi.getFloatWidth() > 0 && roi.getFloatHeight() > 0
                  ? PixelRuns.of(roi, image)
                  : PixelRuns.ofPolygons(Collections.emptyList(), image),
              place[0],
              place[1]));
    }
    if (image.nz == 1 && image.frames == 1 && planes.size() > 1)
      messages.warn(
          Message.Kind.MARKS,
          "The ROIs are from "
              + planes.size()
              + " planes of a stack, and all were put on this single plane. Keep only those that were drawn on it.");
    return outlines;
  }
}
