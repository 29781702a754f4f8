package org.adaptiveseg.io;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.adaptiveseg.base.Text;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The short way to the JPEG reader fails in silence, so this shows that it still works. */
public class PhotoReadersIT {
  private static final String JAR = "target/adaptiveseg-cli.jar";
  private static final String REGISTRY = "javax.imageio.spi.IIORegistry ";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** Returns the list of the classes that were loaded. */
  private String segment(File photo, Path out, String... launch) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Paths.get(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-verbose:class");
    Collections.addAll(command, launch);
    Collections.addAll(command, photo.toString(), "--out", out.toString());
    File printed = folder.newFile();
    ProcessBuilder java = new ProcessBuilder(command).redirectErrorStream(true);
    assertEquals(0, java.redirectOutput(printed).start().waitFor());
    return Text.read(printed.toPath());
  }

  @Test
  public void theJarSkipsTheRegistryAndReadsTheSamePixels() throws Exception {
    BufferedImage image = new BufferedImage(80, 60, BufferedImage.TYPE_3BYTE_BGR);
    Random noise = new Random(1);
    for (int i = 0; i < 80 * 60; i++)
      image.setRGB(i % 80, i / 80, (i % 80 < 30 ? 0x204080 : 0xc08040) + noise.nextInt(40));
    File photo = folder.newFile("photo.jpg");
    assertTrue(ImageIO.write(image, "jpeg", photo));
    Path direct = folder.newFolder().toPath();
    Path usual = folder.newFolder().toPath();
    assertFalse(segment(photo, direct, "-jar", JAR).contains(REGISTRY));
    assertTrue(segment(photo, usual, "-cp", JAR, "org.adaptiveseg.cli.Main").contains(REGISTRY));
    for (String name : new String[] {"photo_classes.csv", "photo_lambda.tif"})
      assertArrayEquals(
          Files.readAllBytes(usual.resolve(name)), Files.readAllBytes(direct.resolve(name)));
  }
}
