package org.adaptiveseg.core.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The name and version that results are signed with. */
public final class Product {
  public static final String NAME = "Adaptive Segmentation";

  /** As in the menu. */
  public static final String FOLDER_COMMAND = "Adaptive Multi-Label Segmentation (Folder)";

  public static final String VERSION = readVersion();

  private Product() {}

  private static String readVersion() {
    Properties properties = new Properties();
    try (InputStream in =
        Product.class.getResourceAsStream("/org/adaptiveseg/version.properties")) {
      properties.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties.getProperty("version");
  }
}
