package org.adaptiveseg.io;

import static org.junit.Assert.assertArrayEquals;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.util.Random;
import javax.imageio.ImageIO;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.io.photo.PhotoRaster;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class PhotoRasterTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void wholeRowsAndPartsOfAJpegHoldWhatImageIoReads() throws IOException {
    for (int type : new int[] {BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_BYTE_GRAY}) {
      BufferedImage noise = new BufferedImage(37, 23, type);
      new Random(1).nextBytes(((DataBufferByte) noise.getRaster().getDataBuffer()).getData());
      File file = folder.newFile();
      ImageIO.write(noise, "jpeg", file);
      Raster expected = ImageIO.read(file).getRaster();
      PhotoRaster raster = new PhotoRaster(file.toPath(), "jpeg", true);
      assertHolds(expected, raster, new Patch(0, 2, 0, 0, 37, 21));
      assertHolds(expected, raster, new Patch(5, 3, 0, 0, 11, 7));
    }
  }

  private static void assertHolds(Raster expected, PhotoRaster raster, Patch patch) {
    double[] read = new double[patch.size()];
    for (int band = 0; band < expected.getNumBands(); band++) {
      raster.read(band, patch, read);
      assertArrayEquals(
          expected.getSamples(patch.x, patch.y, patch.width, patch.height, band, read.clone()),
          read,
          0);
    }
  }
}
