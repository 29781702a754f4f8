package org.adaptiveseg.io.photo;

import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;

/**
 * Finds ImageIO's readers. Its registry starts the window toolkit and every plugin, which takes as
 * long as two photographs do. So the JDK's JPEG reader is made directly, where the command-line
 * jar's manifest exports it.
 */
final class PhotoReaders {
  /** Before this, Java may warn of the access, and the registry guards its colour profiles. */
  private static final int FIRST_JAVA = 17;

  /** Null where only the registry can make it. */
  private static final ImageReaderSpi JPEG = jpegOfJdk();

  private PhotoReaders() {}

  static ImageReader of(String format) throws IOException {
    return format.equals("jpeg") && JPEG != null
        ? JPEG.createReaderInstance()
        : ImageIO.getImageReadersByFormatName(format).next();
  }

  private static ImageReaderSpi jpegOfJdk() {
    if (Integer.getInteger("java.specification.version", 0) < FIRST_JAVA) return null;
    try {
      return Class.forName("com.sun.imageio.plugins.jpeg.JPEGImageReaderSpi")
          .asSubclass(ImageReaderSpi.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException notExported) {
      return null;
    }
  }
}
