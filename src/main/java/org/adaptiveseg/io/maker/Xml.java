package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.adaptiveseg.io.common.Bytes;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** XML metadata, parsed so that it can refer to nothing outside itself. */
final class Xml {

  private Xml() {}

  static Element parse(String text, String maker) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      // Without a DTD there are no entities, external or other.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder
          .parse(new InputSource(new StringReader(text.replaceFirst("^[\\s\\ufeff]+", "").trim())))
          .getDocumentElement();
    } catch (ParserConfigurationException | SAXException | IOException e) {
      throw (IOException)
          Bytes.damaged(
                  "its "
                      + maker
                      + " metadata is not plain, well-formed XML ("
                      + e.getMessage()
                      + ")")
              .initCause(e);
    }
  }

  static List<Element> children(Element parent, String name) {
    List<Element> elements = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element && name.equals(child.getLocalName()))
        elements.add((Element) child);
    }
    return elements;
  }

  /** An element's own text. */
  static String text(Element element) {
    Node child = element.getFirstChild();
    return child == null || child.getNodeValue() == null ? "" : child.getNodeValue().trim();
  }

  /**
   * The first group of the first match, trimmed; empty if there is none. For what needs no parser.
   */
  static String find(String regex, String text) {
    Matcher matcher = Pattern.compile(regex).matcher(text);
    return matcher.find() ? matcher.group(1).trim() : "";
  }
}
