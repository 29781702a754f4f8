package org.adaptiveseg.classes;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.Fit;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.TileRun;
import org.junit.Test;

/**
 * A source that the product does not know, {@link ThresholdFactory}, works in every kind of run.
 */
public class ClassSourceTest {
  private static final String OPTIONS = "names=" + ThresholdFactory.NAMES;

  private final Image regions = Phantoms.regions(300, 3, 1);
  private final Image image =
      Phantoms.painted(regions, new double[][] {{-20}, {2}, {3}}).withNoise(0.2, 1);
  private final Image truth = regions.map(label -> label == 3 ? 2 : 1);

  @Test
  public void inOnePieceAndInTiles() {
    assertAtLeast("agreement", 0.99, image.labels(OPTIONS).agreement(truth));
    assertAtLeast(
        "agreement", 0.99, new Trial(image, OPTIONS).within(1 << 20).labels().agreement(truth));
    assertTrue("the fitted classes differ", image.labels("").agreement(truth) < 0.8);
  }

  @Test
  public void asASavedModel() {
    RunSpec saved =
        ModelFile.parse(ModelFile.format(new Trial(image, OPTIONS).report().model), "It");
    assertEquals(1, new Trial(image, "").model(saved).labels().agreement(image.labels(OPTIONS)), 0);
  }

  @Test
  public void inTheStepsOfACluster() {
    RunSpec spec = RunSpec.of(Settings.parse(OPTIONS));
    Scene scene = spec.scene(image, image.scale, null, null);
    RunSpec passed =
        ModelFile.parse(ModelFile.text(Fit.modelOf(scene, image.scale, spec, Monitor.NONE)), "It");
    Image labels = new Image(image.layout);
    for (int x = 0; x < 300; x += 100)
      new TileRun(scene, passed).solve(new Box(x, 0, 0, 100, 300, 1), new int[] {0}, labels);
    assertAtLeast("agreement", 0.99, labels.agreement(truth));
  }
}
