package org.adaptiveseg.batch.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;

/** A small plate of nuclei, of which row C went wrong in five ways. */
final class Plate {
  /** Ends the name of well B2. */
  static final String MARKUP = " <img src=x onerror=alert(1)> & #1 100% 'q'";

  private Plate() {}

  private static Image field(int seed, int nuclei, double level) {
    return Phantoms.nuclei(6, 6, 32, seed)
        .map(n -> n > 0 && n <= nuclei ? level + 5 * (n % 9) : 100);
  }

  static void save(Path folder) throws IOException {
    for (int column = 2; column < 10; column++)
      Optics.camera(field(column, 27 + column, 500), 8, column)
          .save(folder.resolve("B0" + column + (column == 2 ? MARKUP : "") + ".tif"), 16);
    Optics.camera(field(1, 5, 500), 8, 1).save(folder.resolve("C02.tif"), 16);
    Optics.blurred(field(2, 33, 500), 3).withNoise(8, 2).save(folder.resolve("C03.tif"), 16);
    Optics.camera(field(3, 33, 1500), 8, 3).save(folder.resolve("C04.tif"), 16);
    Optics.camera(field(4, 33, 500), 8, 4)
        .map(value -> Math.min(value, 510))
        .save(folder.resolve("C05.tif"), 16);
    Files.write(folder.resolve("C06.tif"), new byte[9]);
  }
}
