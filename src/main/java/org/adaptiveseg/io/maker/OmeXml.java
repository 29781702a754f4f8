package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffPage;
import org.adaptiveseg.io.tiff.TiffRaster;
import org.adaptiveseg.io.tiff.TiffSet;
import org.w3c.dom.Element;

/**
 * The series of an OME-TIFF: their axes, their voxel size, and which page of which file holds which
 * plane. Micro-Manager repeats the whole experiment's XML in each file, so only the series that
 * have a plane in this file are its own.
 */
final class OmeXml {
  private static final Pattern ROOT = Pattern.compile("<(\\w{1,20}:)?OME[\\s>]");

  private final TiffSet files;
  private final String xml;
  private final Element root;
  private final List<Element> images = new ArrayList<>();

  /** What the XML calls this file, whatever it is called now. */
  private final String ownName;

  private int nextPage;

  /** Of a pyramid; 0 is the finest. */
  private final int level;

  OmeXml(String description, TiffSet files, int level) throws IOException {
    this.level = level;
    this.files = files;
    Element own = Xml.parse(description, "OME");
    List<Element> elsewhere = Xml.children(own, "BinaryOnly");
    xml =
        elsewhere.isEmpty()
            ? description
            : metadataIn(files.beside(elsewhere.get(0).getAttribute("MetadataFile")));
    root = elsewhere.isEmpty() ? own : Xml.parse(xml, "OME");
    for (Element image : Xml.children(root, "Image")) images.addAll(Xml.children(image, "Pixels"));
    if (images.isEmpty()) throw new Unsupported("an OME-TIFF whose metadata describes no image");
    ownName = findOwnName(own.getAttribute("UUID"));
  }

  static boolean isOme(String description) {
    return description.matches("(?s)[\\s\\ufeff]*<.*") && ROOT.matcher(description).find();
  }

  private String metadataIn(Path file) throws IOException {
    TiffSet.require(file);
    return Text.lower(file.toString()).matches("(?s).*\\.(ome|xml)")
        ? Text.read(file)
        : files.pages(file).get(0).text(Tags.DESCRIPTION);
  }

  private String findOwnName(String uuid) throws IOException {
    Set<String> names = new HashSet<>();
    for (Element pixels : images) {
      for (Element block : Xml.children(pixels, "TiffData")) {
        for (Element link : Xml.children(block, "UUID")) {
          if (!uuid.isEmpty() && Xml.text(link).equals(uuid)) return nameIn(link);
          names.add(nameIn(link));
        }
        if (Xml.children(block, "UUID").isEmpty()) names.add("");
      }
    }
    String name = files.path().getFileName().toString();
    if (names.isEmpty() || names.contains(name)) return name;
    if (names.contains("")) return "";
    if (names.size() == 1) return names.iterator().next();
    throw new Unsupported(
        "a renamed file of an OME-TIFF set, which needs its first name to tell which part it is,");
  }

  private static String nameIn(Element link) {
    return link.hasAttribute("FileName") ? link.getAttribute("FileName") : Xml.text(link);
  }

  private Path fileOf(Element block) throws IOException {
    List<Element> links = Xml.children(block, "UUID");
    return links.isEmpty() || nameIn(links.get(0)).equals(ownName)
        ? files.path()
        : files.beside(nameIn(links.get(0)));
  }

  /**
   * A series that spans several files is listed only for the first of them that is this file or
   * passes {@code readAnyway}.
   */
  List<Picture> pictures(Predicate<Path> readAnyway) throws IOException {
    List<Picture> pictures = new ArrayList<>();
    for (Element pixels : images) {
      List<Element> blocks = Xml.children(pixels, "TiffData");
      Set<Path> parts = new LinkedHashSet<>();
      for (Element block : blocks) parts.add(fileOf(block));
      // Micro-Manager lists positions that were never reached.
      if (blocks.isEmpty()
          && images.stream().anyMatch(other -> !Xml.children(other, "TiffData").isEmpty()))
        continue;
      if (blocks.isEmpty()) parts.add(files.path());
      if (!parts.contains(files.path())) continue;
      Path leader =
          parts.stream()
              .filter(part -> part.equals(files.path()) || readAnyway.test(part))
              .findFirst()
              .get();
      if (leader.equals(files.path())) pictures.add(picture(pixels, blocks));
    }
    return pictures;
  }

  private Picture picture(Element pixels, List<Element> blocks) throws IOException {
    String order = pixels.getAttribute("DimensionOrder");
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)"))
      throw Bytes.damaged("its OME DimensionOrder is " + Text.quote(order));
    TiffPage first =
        blocks.isEmpty()
            ? page(files.path(), nextPage)
            : page(fileOf(blocks.get(0)), whole(blocks.get(0), "IFD", 0));
    int channels = whole(pixels, "SizeC", 1);
    Axes axes =
        new Axes(
            order.substring(2),
            Math.max(1, channels / Math.max(1, first.samples)),
            whole(pixels, "SizeZ", 1),
            whole(pixels, "SizeT", 1));
    if (whole(pixels, "SizeX", 0) != first.width || whole(pixels, "SizeY", 0) != first.height)
      throw Bytes.damaged("its OME metadata and its pages differ in size");
    List<TiffPage> planes = completeFrames(axes, assign(axes, blocks));
    if (level > first.count(Tags.SUB_DIRECTORIES))
      return Picture.failed(
          new IOException(
              "'level' is "
                  + level
                  + ", but this series has the levels 0 to "
                  + first.count(Tags.SUB_DIRECTORIES)
                  + "."));
    for (int i = 0; i < planes.size(); i++) planes.set(i, planes.get(i).level(level));
    int frames = planes.size() / axes.channels / axes.slices;
    Raster raster =
        new TiffRaster(
            planes,
            new Axes("CZT", axes.channels, axes.slices, frames),
            channels % first.samples == 0 ? TiffRaster.Kept.ALL : TiffRaster.Kept.WITHOUT_ALPHA);
    Picture picture = new Picture(raster, scale(pixels)).reducedFrom(first.width);
    picture.scale.sampleType = first.sampleType();
    picture.scale.nameChannels(
        Xml.children(pixels, "Channel").stream()
            .map(channel -> channel.getAttribute("Name"))
            .collect(Collectors.toList()),
        raster.layout().channels);
    if (frames < axes.frames)
      picture.scale.warnings.add(
          "Only "
              + frames
              + " of its "
              + axes.frames
              + " frames are complete, as if the acquisition was stopped. The rest is left out.");
    return xml.contains("<ModuloAlong")
        ? picture.guessed("It folds a further axis, such as a lifetime or an angle, into another")
        : picture;
  }

  /** The page of each plane that has one. */
  private Map<Long, TiffPage> assign(Axes axes, List<Element> blocks) throws IOException {
    Map<Long, TiffPage> planes = new HashMap<>();
    for (long i = 0; blocks.isEmpty() && i < axes.planes(); i++)
      planes.put(i, page(files.path(), nextPage++));
    long assigned = 0;
    for (Element block : blocks) {
      long first =
          axes.plane(
              whole(block, "FirstC", 0), whole(block, "FirstZ", 0), whole(block, "FirstT", 0));
      int count =
          whole(block, "PlaneCount", whole(block, "NumPlanes", block.hasAttribute("IFD") ? 1 : -1));
      Path file = fileOf(block);
      if (count < 0) count = blocks.size() == 1 ? axes.planes() : files.pages(file).size();
      int start = whole(block, "IFD", 0);
      for (int i = 0; i < count && first >= 0 && first + i < axes.planes(); i++) {
        if (++assigned > Scene.MOST_PLANES) throw Bytes.cutShort();
        planes.put(first + i, page(file, (long) start + i));
      }
    }
    return planes;
  }

  /** The pages of the complete frames, in ImageJ's order. Only frames at the end may be missing. */
  private static List<TiffPage> completeFrames(Axes axes, Map<Long, TiffPage> planes)
      throws IOException {
    List<TiffPage> ordered = new ArrayList<>();
    int perFrame = axes.channels * axes.slices;
    for (int i = 0; i < axes.planes(); i++) {
      TiffPage page =
          planes.get(
              (long) axes.plane(i % axes.channels, i % perFrame / axes.channels, i / perFrame));
      if (page == null) break;
      ordered.add(page);
    }
    int kept = ordered.size() / perFrame * perFrame;
    if (kept == 0 || planes.size() >= kept + (long) perFrame)
      throw new Unsupported("an OME-TIFF in which some planes were not taken");
    return ordered.subList(0, kept);
  }

  private TiffPage page(Path file, long index) throws IOException {
    List<TiffPage> pages = files.pages(file);
    if (index >= pages.size()) throw Bytes.cutShort();
    return pages.get((int) index);
  }

  private static Scale scale(Element pixels) {
    Scale scale = new Scale();
    String own = unit(pixels, "PhysicalSizeX");
    double[] sizes = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      String name = "PhysicalSize" + "XYZ".charAt(axis);
      sizes[axis] =
          Scale.converts(unit(pixels, name), own)
              ? Text.parse(pixels.getAttribute(name).trim())
                  * Scale.conversion(unit(pixels, name), own)
              : Double.NaN;
    }
    scale.calibrate(sizes[0], sizes[1], sizes[2], own);
    double interval = Text.parse(pixels.getAttribute("TimeIncrement").trim());
    scale.frameInterval = Scale.isSize(interval) ? interval : 0;
    String unit = pixels.getAttribute("TimeIncrementUnit");
    if (!unit.isEmpty() && !unit.equals("s")) scale.timeUnit = unit;
    return scale;
  }

  private static String unit(Element pixels, String size) {
    return pixels.hasAttribute(size + "Unit")
        ? pixels.getAttribute(size + "Unit")
        : Scale.MICROMETRE;
  }

  private static int whole(Element element, String name, int fallback) throws IOException {
    if (!element.hasAttribute(name)) return fallback;
    String text = element.getAttribute(name).trim();
    if (!text.matches("\\d{1,9}"))
      throw Bytes.damaged("its OME " + name + " is " + Text.quote(text));
    return Integer.parseInt(text);
  }
}
