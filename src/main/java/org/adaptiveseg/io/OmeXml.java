package org.adaptiveseg.io;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.raster.Scale;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The series of an OME-TIFF: their axes, their voxel size, and which page holds which plane. */
final class OmeXml {
  private static final Pattern ROOT = Pattern.compile("<(\\w{1,20}:)?OME[\\s>]");

  private final List<TiffPage> pages;
  private final Element root;
  private int nextPage;

  OmeXml(String xml, List<TiffPage> pages) throws IOException {
    this.pages = pages;
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      // Without a DTD there are no entities, external or other.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      root =
          builder
              .parse(new InputSource(new StringReader(Text.withoutMark(xml).trim())))
              .getDocumentElement();
    } catch (ParserConfigurationException | SAXException | IOException e) {
      throw (IOException)
          Bytes.damaged("its OME metadata is not plain, well-formed XML (" + e.getMessage() + ")")
              .initCause(e);
    }
  }

  static boolean isOme(String description) {
    return Text.withoutMark(description).trim().startsWith("<") && ROOT.matcher(description).find();
  }

  List<Picture> pictures() throws IOException {
    List<Picture> pictures = new ArrayList<>();
    for (Element pixels : all(root, "Pixels")) pictures.add(picture(pixels));
    if (pictures.isEmpty()) throw new Unsupported("an OME-TIFF whose metadata is in another file");
    return pictures;
  }

  private Picture picture(Element pixels) throws IOException {
    String order = pixels.getAttribute("DimensionOrder");
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)"))
      throw Bytes.damaged("its OME DimensionOrder is " + Text.quote(order));
    List<Element> blocks = all(pixels, "TiffData");
    for (Element block : blocks) checkInThisFile(block);
    int samples = page(blocks.isEmpty() ? nextPage : whole(blocks.get(0), "IFD", 0)).samples;
    Axes axes =
        new Axes(
            order.substring(2),
            Math.max(1, whole(pixels, "SizeC", 1) / Math.max(1, samples)),
            whole(pixels, "SizeZ", 1),
            whole(pixels, "SizeT", 1));
    if (axes.planes() > pages.size())
      throw Bytes.damaged(
          "its OME metadata lists " + axes.planes() + " planes, but it has " + pages.size());
    TiffPage[] planes = new TiffPage[axes.planes()];
    for (int i = 0; blocks.isEmpty() && i < planes.length; i++) planes[i] = page(nextPage++);
    for (Element block : blocks) {
      long first =
          axes.plane(
              whole(block, "FirstC", 0), whole(block, "FirstZ", 0), whole(block, "FirstT", 0));
      int count =
          whole(
              block,
              "PlaneCount",
              whole(block, "NumPlanes", block.hasAttribute("IFD") ? 1 : planes.length));
      for (int i = 0; i < count && first >= 0 && first + i < planes.length; i++)
        planes[(int) first + i] = page((long) whole(block, "IFD", 0) + i);
    }
    if (Arrays.asList(planes).contains(null))
      throw Bytes.damaged("its OME metadata leaves some planes without a page");
    if (whole(pixels, "SizeX", 0) != planes[0].width
        || whole(pixels, "SizeY", 0) != planes[0].height) {
      throw Bytes.damaged("its OME metadata and its pages differ in size");
    }
    return new Picture(new TiffRaster(Arrays.asList(planes), axes), scale(pixels));
  }

  private void checkInThisFile(Element block) throws Unsupported {
    for (Element uuid : all(block, "UUID")) {
      boolean sameName =
          uuid.getAttribute("FileName").equals(pages.get(0).file.path.getFileName().toString());
      boolean sameId =
          !root.hasAttribute("UUID")
              || uuid.getTextContent().trim().equals(root.getAttribute("UUID"));
      if (!sameName && !sameId)
        throw new Unsupported("an OME-TIFF that is spread over several files");
    }
  }

  private TiffPage page(long index) throws IOException {
    if (index >= pages.size()) throw Bytes.cutShort();
    return pages.get((int) index);
  }

  private static Scale scale(Element pixels) {
    Scale scale = new Scale();
    for (int axis = 0; axis < 3; axis++) {
      String name = "PhysicalSize" + "XYZ".charAt(axis);
      double size = Text.parse(pixels.getAttribute(name).trim());
      String unit =
          pixels.hasAttribute(name + "Unit") ? pixels.getAttribute(name + "Unit") : "\u00b5m";
      if (axis == 0 && !(size > 0)) break;
      if (axis == 0) Arrays.fill(scale.units, unit);
      scale.voxel[axis] =
          ImageJDescription.positive(size * Scale.conversion(unit, scale.units[0]), scale.voxel[0]);
    }
    scale.frameInterval =
        ImageJDescription.positive(Text.parse(pixels.getAttribute("TimeIncrement").trim()), 0);
    String unit = pixels.getAttribute("TimeIncrementUnit");
    if (!unit.isEmpty() && !unit.equals("s")) scale.timeUnit = unit;
    return scale;
  }

  private static int whole(Element element, String name, int fallback) throws IOException {
    if (!element.hasAttribute(name)) return fallback;
    String text = element.getAttribute(name).trim();
    if (!text.matches("\\d{1,9}"))
      throw Bytes.damaged("its OME " + name + " is " + Text.quote(text));
    return Integer.parseInt(text);
  }

  private static List<Element> all(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagNameNS("*", name);
    List<Element> elements = new ArrayList<>();
    for (int i = 0, count = nodes.getLength(); i < count; i++)
      elements.add((Element) nodes.item(i));
    return elements;
  }
}
