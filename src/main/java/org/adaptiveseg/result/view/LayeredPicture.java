package org.adaptiveseg.result.view;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.io.photo.Pngs;

/**
 * An image and its overlay as the two layers of one SVG file. With {@code #plain} after its
 * address, a browser hides the overlay.
 */
public final class LayeredPicture {
  /** How each of these files begins. */
  public static final String START = "<!-- " + Product.NAME + " -->";

  private static final String DOTS = "<g id=\"dots\">";
  private static final String END = "</g></g></svg>\n";
  private static final int COLOURS = 256;

  private LayeredPicture() {}

  /** The overlay is ARGB, and 0 where the image shows through. */
  public static void write(int[] rgb, int[] overlay, int width, Path file) throws IOException {
    int height = rgb.length / width;
    String size = "width=\"" + width + "\" height=\"" + height + "\"";
    String text =
        START
            + "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 "
            + width
            + " "
            + height
            + "\" "
            + size
            + "><style>#plain:target+g{display:none}</style>"
            + layer(jpeg(rgb, width), "jpeg", size)
            + "<g id=\"plain\"/><g>"
            + layer(indexed(overlay, width), "png", size)
            + DOTS
            + END;
    Files.write(file, text.getBytes(StandardCharsets.US_ASCII));
  }

  private static byte[] indexed(int[] overlay, int width) throws IOException {
    int[] palette = new int[COLOURS];
    Map<Integer, Integer> places = new HashMap<>();
    byte[] indices = new byte[overlay.length];
    for (int i = 0, place = 0; i < overlay.length; i++) {
      if (overlay[i] == 0) continue;
      if (overlay[i] != palette[place])
        place = places.computeIfAbsent(overlay[i], colour -> 1 + places.size() % (COLOURS - 1));
      palette[place] = overlay[i];
      indices[i] = (byte) place;
    }
    return Pngs.indexed(indices, width, palette);
  }

  private static byte[] jpeg(int[] rgb, int width) throws IOException {
    BufferedImage image = new BufferedImage(width, rgb.length / width, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, width, image.getHeight(), rgb);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "jpeg", out);
    }
    return bytes.toByteArray();
  }

  private static String layer(byte[] image, String format, String size) {
    return "<image "
        + size
        + " href=\"data:image/"
        + format
        + ";base64,"
        + Base64.getEncoder().encodeToString(image)
        + "\"/>";
  }

  /** A dot for an object that was found positive or negative after the picture was drawn. */
  public static String dot(int x, int y, boolean isPositive) {
    return String.format(
        Locale.ROOT,
        "<circle cx=\"%d\" cy=\"%d\" r=\"3\" fill=\"#%06x\"/>",
        x,
        y,
        isPositive ? ObjectLooks.POSITIVE : ObjectLooks.NEGATIVE);
  }

  /** Writes a copy of a picture with these dots in place of any that it had. */
  public static void withDots(Path picture, CharSequence dots, Path copy) throws IOException {
    String text = new String(Files.readAllBytes(picture), StandardCharsets.US_ASCII);
    Files.write(
        copy,
        (text.substring(0, text.indexOf(DOTS)) + DOTS + dots + END)
            .getBytes(StandardCharsets.US_ASCII));
  }
}
