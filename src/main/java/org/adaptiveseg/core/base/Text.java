package org.adaptiveseg.core.base;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Scanner;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;

/** Numbers and text files, the same in every locale. */
public final class Text {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");
  private static final int LARGEST_FILE = 16 << 20;

  private Text() {}

  /** Reads a decimal with a point or a comma; NaN if it is none, or is not finite. */
  public static double parse(String text) {
    if (text.length() > 400 || !NUMBER.matcher(text).matches()) return Double.NaN;
    double value = Double.parseDouble(text.replace(',', '.'));
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** The shortest text that reads back as the same value. */
  public static String exact(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A whole number in full, and any other to ten significant digits; empty for NaN. */
  public static String rounded(double value) {
    StringBuilder text = new StringBuilder();
    appendRounded(value, text);
    return text.toString();
  }

  /** Nearly every cell of a long table lies in the range that needs no BigDecimal. */
  public static void appendRounded(double value, StringBuilder text) {
    double size = Math.abs(value);
    if (size < 1e15 && value == Math.rint(value)) {
      text.append((long) value);
    } else if (size >= 1e-3 && size < 1e6) {
      long unit = 1_000_000_000_000L;
      for (long limit = 10; (double) limit <= 1000 * size; limit *= 10) unit /= 10;
      long digits = Math.round(size * (double) unit);
      if (value < 0) text.append('-');
      int point = text.append(digits / unit).length();
      // Adding unit keeps the fraction's leading zeros. Its leading 1 is then overwritten by the
      // point.
      int end = text.append(unit + digits % unit).length();
      text.setCharAt(point, '.');
      while (text.charAt(end - 1) == '0') end--;
      text.setLength(end == point + 1 ? point : end);
    } else if (Double.isFinite(value)) {
      text.append(
          exact(
              value == Math.rint(value)
                  ? value
                  : new BigDecimal(value).round(new MathContext(10)).doubleValue()));
    }
  }

  /** An image's title without its file extension. */
  public static String stem(String title) {
    return title.replaceFirst("(?<=.)\\.[A-Za-z][A-Za-z0-9]{1,3}$", "");
  }

  /**
   * A path as it is, or the one that a {@code file:} URL stands for. Other URLs are refused, as
   * they would become folders.
   */
  public static String localPath(String text) {
    if (!text.matches("(?is)(file:/|[a-z][a-z0-9+.-]+://).*")) return text;
    try {
      if (lower(text).startsWith("file:"))
        return Paths.get(new java.net.URI(text.replace(" ", "%20"))).toString();
    } catch (java.net.URISyntaxException | IllegalArgumentException e) {
      throw new Refusal(quote(text) + " names no file on this machine. Give its path.", e);
    }
    throw new Refusal(
        quote(text)
            + " is a URL, and only files and folders are read and written. Download or mount it, and give its path.");
  }

  public static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** The non-empty pieces between matches of a regular expression, trimmed. */
  public static List<String> split(String text, String separator) {
    List<String> pieces = new ArrayList<>();
    for (String piece : text.split(separator, -1)) {
      if (!piece.trim().isEmpty()) pieces.add(piece.trim());
    }
    return pieces;
  }

  /** The lines that are not empty, trimmed. */
  public static List<String> lines(String text) {
    return split(text.replace('\r', '\n'), "\n");
  }

  /** The text with each run of white space or control characters as one space. */
  public static String oneLine(String text) {
    return text.replaceAll("[\\s\\p{Cntrl}\u00a0]+", " ").trim();
  }

  /** Shortens what a user gave, and removes control characters, to quote it in a message. */
  public static String quote(String text) {
    String clean = text.replaceAll("\\p{Cntrl}", "?");
    return "'" + (clean.length() > 80 ? clean.substring(0, 77) + "..." : clean) + "'";
  }

  /**
   * Reads a small file in UTF-8, or in the encoding that its byte-order mark names, as Windows
   * editors save.
   */
  public static String read(Path file) throws IOException {
    if (Files.size(file) > LARGEST_FILE)
      throw new IOException(file + " is too large for a text file.");
    try (Reader text = XmlStreamReader.builder().setPath(file).get()) {
      return IOUtils.toString(text);
    }
  }

  /** A text file in the jar, beside a class. */
  public static String resource(Class<?> neighbour, String name) {
    try (Scanner whole = new Scanner(neighbour.getResourceAsStream(name), "UTF-8")) {
      return whole.useDelimiter("\\A").next();
    }
  }

  /** To three significant digits, for a message. */
  public static String brief(double value) {
    return new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
