package org.adaptiveseg.solver;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.costs.PaperCosts;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;
import org.junit.Test;

public class PaperMethodTest {
  @Test
  public void matchesTheAppendixOnAGreyPlane() {
    compare(Phantoms.regions(40, 3, 1), new double[][] {{0.1}, {0.5}, {0.9}}, 0.12, "kmeans");
  }

  @Test
  public void matchesTheAppendixOnAColourStackWhereResidualsPassEta() {
    compare(
        Phantoms.regions(24, 20, 5, 2.5, 3, 4, 2),
        new double[][] {{0, 0}, {2, 0.5}, {2, 3}},
        0.5,
        "kmeans");
  }

  @Test
  public void matchesTheAppendixFromARandomStart() {
    compare(Phantoms.regions(32, 2, 3), new double[][] {{0}, {2}}, 0.3, "random");
  }

  private static void compare(Image truth, double[][] colours, double noise, String start) {
    Image image = Phantoms.painted(truth, colours).withNoise(noise, 7);
    Layout layout = image.layout;
    Settings settings = Settings.parse("method=paper tolerance=0 iterations=20 start=" + start);
    Scene scene = RunSpec.of(settings).scene(image, image.scale, null, null);
    float[][] centres =
        Arrays.stream(colours)
            .map(Projection.uniform(layout.channels, 0, 1)::apply)
            .toArray(float[][]::new);
    ClassParameters model =
        ClassParameters.plain(
            colours.length,
            new FeatureMap(Projection.uniform(layout.channels, 0, 1), null),
            centres,
            Noise.UNIT);
    try (Workers workers = new Workers(2, Monitor.NONE)) {
      FeatureBlock block = model.map.read(scene, 0, layout.box(), layout.box(), null, workers);
      PaperCosts costs = new PaperCosts(block, model, true, settings, workers);
      SolvedBlock solution = BlockSolver.solve(costs, settings, workers, Monitor.NONE);
      RowSource first =
          (start.equals("random")
                  ? InitialLabels.random(block.box, 0)
                  : InitialLabels.nearest(block, costs, null, 1e9f))
              .apply(layout.nx);
      double[][] f =
          all(
              (y, z, out) -> Arrays.setAll(out, c -> block.features.read(c, y, z, out[c])),
              layout.channels,
              layout);
      Appendix reference =
          new Appendix(
              f,
              all(first, colours.length, layout),
              new int[] {layout.nx, layout.ny, layout.nz},
              image.scale.voxel);
      for (int i = 0; i < 20; i++) reference.iterate();
      int[] ranks =
          ClassParameters.ranks(
              Arrays.stream(reference.c)
                  .mapToDouble(value -> Arrays.stream(value).sum())
                  .toArray());
      for (int i = 0; i < colours.length; i++) {
        assertArrayEquals(
            reference.u[i], all(solution.memberships(), colours.length, layout)[i], 1e-4);
        assertArrayEquals(
            reference.lambda[i], all(solution.lambda(), colours.length, layout)[i], 1e-4);
        assertEquals(ranks[i], costs.labels()[i]);
        assertEquals(reference.c[i][0], costs.parameters().centres[ranks[i] - 1][0], 1e-4);
      }
    }
  }

  private static double[][] all(RowSource source, int count, Layout layout) {
    double[][] values = new double[count][layout.nx * layout.ny * layout.nz];
    float[][] rows = new float[count][layout.nx];
    for (int row = 0; row < layout.ny * layout.nz; row++) {
      source.read(row % layout.ny, row / layout.ny, rows);
      for (int i = 0; i < count * layout.nx; i++)
        values[i / layout.nx][row * layout.nx + i % layout.nx] = rows[i / layout.nx][i % layout.nx];
    }
    return values;
  }
}
