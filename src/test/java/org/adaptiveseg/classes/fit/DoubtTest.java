package org.adaptiveseg.classes.fit;

import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.junit.Test;

/** Fewer classes than were asked for, and classes that are not real. */
public class DoubtTest {
  private static final Layout PLANE = new Layout(200, 200, 1, 1, 1);

  private static Image vignetted(Layout layout) {
    return Image.of(
        layout, (x, y, c, z, t) -> 200 - (Math.pow(x - 100, 2) + Math.pow(y - 100, 2)) / 500);
  }

  private static void assertWarns(Image image, String options, String... words) {
    assertMentions(String.join(" ", new Trial(image, options).report().warnings()), words);
  }

  @Test
  public void anEmptyFieldIsAllLabelOneWhateverItsNoise() {
    Random random = new Random(1);
    Image flat = Image.of(PLANE, (x, y, c, z, t) -> 100);
    List<Image> fields =
        Arrays.asList(
            vignetted(PLANE).withNoise(10, 1),
            vignetted(new Layout(200, 200, 3, 1, 1)).withNoise(10, 1),
            vignetted(new Layout(100, 100, 1, 8, 1)).withNoise(10, 1),
            vignetted(new Layout(200, 200, 1, 1, 3)).withNoise(10, 1),
            Optics.photons(flat.map(value -> 0.2), 1),
            Optics.blurred(flat.withNoise(10, 1), 0.9),
            flat.withNoise(5, 1).map(value -> random.nextInt(2000) == 0 ? 4000 : value));
    for (Image field : fields) {
      for (String labels : Arrays.asList("2", "4", "auto")) {
        String name = "field " + fields.indexOf(field) + " with labels=" + labels;
        Trial trial = new Trial(field, "labels=" + labels);
        assertEquals(name, 1, trial.labels().agreement(trial.labels().map(label -> 1)), 0);
        assertEquals(
            name, labels.equals("auto") ? 1 : Integer.parseInt(labels), trial.report().labels);
        assertMentions(trial.report().warnings().get(0), "looks empty", "seeds");
      }
    }
  }

  @Test
  public void faintClassesAndLayersAreNotEmpty() {
    Image wide = Phantoms.regions(256, 256, 1, 1, 2, 16, 1);
    assertClasses(wide, wide.withNoise(2, 1).labels(""), 0.8);
    Image layers = Image.of(new Layout(64, 64, 1, 12, 1), (x, y, c, z, t) -> 1 + z / 3 % 2);
    assertClasses(layers, layers.withNoise(0.2, 1).labels(""), 0.99);
  }

  @Test
  public void aClassTooManyIsNamed() {
    Image truth = Phantoms.regions(200, 200, 1, 1, 2, 12, 1);
    assertWarns(
        Phantoms.regions(200, 200, 1, 1, 2, 12, 3).withNoise(0.1, 3),
        "labels=3",
        "Class",
        "fewer labels");
    assertWarns(
        Optics.blurred(truth, 2).withNoise(0.03, 1), "labels=3", "Class 2", "rim", "fewer labels");
  }

  @Test
  public void cloudsThatAreCutInTwoLieWithinEachOthersNoise() {
    Image clouds =
        Optics.blurred(new Image(new Layout(400, 400, 1, 1, 1)).withNoise(100, 1), 5)
            .withNoise(1, 2);
    assertWarns(clouds, "", "Classes 1 and 2", "each other's noise", "seeds");
  }

  @Test
  public void objectsOnCloudsAreFoundOrElseTheCutIsDoubted() {
    Image truth = Image.plane(400, 400, (x, y) -> Math.hypot(x % 100 - 50, y - 150) < 7 ? 1 : 2);
    for (int seed = 1; seed <= 4; seed++) {
      Image clouds = Optics.blurred(new Image(truth.layout).withNoise(130, seed), 6);
      for (double step : new double[] {58, 90}) {
        Image image =
            Image.of(truth.layout, (x, y, c, z, t) -> step * truth.at(x, y) + clouds.at(x, y));
        Trial trial = new Trial(Optics.camera(image, 4, seed + 9), "");
        if (trial.report().warnings().isEmpty()) assertClasses(truth, trial.labels(), 0.85);
        else assertMentions(trial.report().warnings().get(0), "each other's noise");
      }
    }
  }

  @Test
  public void classesThatOnlyFollowTheLightAreNamed() {
    Image beam =
        Image.plane(
            200, 200, (x, y) -> 100 * Math.exp(-Math.pow(Math.hypot(x - 100, y - 100) / 110, 2)));
    assertWarns(beam.withNoise(1, 1), "", "uneven light", "seeds");
  }

  @Test
  public void aClassOfSpecksIsNamed() {
    Image specks = Image.plane(300, 300, (x, y) -> x % 31 < 2 && y % 29 < 2 ? 9 : 1);
    for (int seed = 1; seed <= 5; seed++) {
      Image image = specks.withNoise(0.2, seed);
      assertWarns(image, "", "Class 2", "specks", "mask");
      assertClasses(specks.map(value -> value > 1 ? 2 : 1), image.labels(""), 0.9);
    }
  }

  @Test
  public void goodResultsGetNoWarning() {
    for (int classes = 2; classes <= 5; classes++) {
      for (double noise : new double[] {0, 0.1, 0.3, 0.6}) {
        Image image = Phantoms.regions(200, classes, classes).withNoise(noise, 1);
        assertEquals(
            classes + " classes, noise " + noise,
            Collections.emptyList(),
            new Trial(image, "labels=" + classes).report().warnings());
      }
    }
  }
}
