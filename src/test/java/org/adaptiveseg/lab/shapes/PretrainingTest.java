package org.adaptiveseg.lab.shapes;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class PretrainingTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private void save(Image image, String kind) throws IOException {
    BufferedImage png =
        new BufferedImage(image.layout.nx, image.layout.ny, BufferedImage.TYPE_USHORT_GRAY);
    png.getRaster().setPixels(0, 0, image.layout.nx, image.layout.ny, image.values);
    ImageIO.write(png, "png", new File(folder.newFolder("corpus", "nuclei", kind), "a.png"));
  }

  /** The state after running up to each of these rounds in turn, each time in a new process. */
  private byte[] trained(Lesson lesson, int threads, int... stops) throws IOException {
    Corpus corpus = new Corpus(folder.getRoot().toPath().resolve("corpus"));
    Path state = folder.newFolder().toPath().resolve("state");
    for (int stop : stops) {
      Pretraining run = new Pretraining(lesson, corpus, 2, 2, 0);
      try (Workers workers = new Workers(threads, Monitor.NONE)) {
        for (int round = run.resume(state); round < stop; round++) run.train(round, workers);
      }
      run.save(state, stop);
    }
    return Files.readAllBytes(state);
  }

  @Test
  public void aStoppedRunGoesOnToTheSameWeights() throws IOException {
    Image nuclei = Phantoms.nuclei(5, 5, 32, 1);
    save(nuclei, "objects");
    save(Phantoms.withSeams(nuclei, 1), "images");
    for (Lesson lesson : Lesson.values())
      assertArrayEquals(trained(lesson, 2, 2), trained(lesson, 1, 1, 2));
    byte[] first = trained(Lesson.SIZES, 2, 1);
    byte[] second = trained(Lesson.SIZES, 2, 2);
    assertFalse(Arrays.equals(Arrays.copyOfRange(first, 4, 99), Arrays.copyOfRange(second, 4, 99)));
  }

  @Test
  public void scenesAreFiniteAndTheirObjectsAboutAsWideAsAsked() {
    double[] widths = new double[61];
    for (int seed = 0; seed < widths.length; seed++) {
      Specimen scene = Simulator.scene(96, 15, new Dice(seed));
      for (float value : scene.image.values)
        assertFalse(Float.isNaN(value) || Float.isInfinite(value));
      widths[seed] = scene.typicalWidth();
    }
    Arrays.sort(widths);
    assertEquals(15, widths[widths.length / 2], 3);
  }
}
