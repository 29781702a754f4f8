package org.adaptiveseg.engine;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.drawn.DrawnPixels;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.engine.table.ClassSums;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.tiling.Block;
import org.adaptiveseg.tiling.Margin;
import org.adaptiveseg.tiling.Tiling;

/** Labels one tile with a model, from the pixels near it alone. */
public final class TileRun {
  private final Scene scene;
  private final RunSpec spec;

  /** The spec must hold a model. */
  public TileRun(Scene scene, RunSpec spec) {
    this.scene = spec.inModelUnits(scene);
    this.spec = spec;
  }

  /** The voxels that the labels of a tile depend on. */
  public Box input(Box tile) {
    Box all = scene.layout.box();
    Margin margin = spec.classes.margin(scene, spec.settings);
    if (margin.needsWholeImage) return all;
    int around = margin.readAround + spec.signal().reach();
    return spec.tiling(scene, spec.classes).padded(tile, all).grown(around, around, 0).within(all);
  }

  public void solve(Box tile, int[] frames, Canvas labels) {
    spec.check(scene);
    if (spec.classes.margin(scene, spec.settings).needsWholeImage) {
      new TileRun(
              scene,
              new Run(scene, new Scale(), spec, Monitor.NONE).fit().overriddenBy(spec.settings))
          .solve(tile, frames, labels);
      return;
    }
    for (int frame : frames)
      solve(
          tile,
          frame,
          spec.tiling(scene, spec.classes),
          Collections.singletonMap(ResultImage.LABELS, labels),
          null,
          Long.MAX_VALUE);
  }

  /**
   * Writes the tile into each canvas, within a budget of bytes. The class sums may be null.
   *
   * @return how far its outlines still moved at the end
   */
  double solve(
      Box tile,
      int frame,
      Tiling tiling,
      Map<ResultImage, Canvas> canvases,
      ClassSums classSums,
      long budget) {
    try (Workers workers = new Workers(spec.settings.threads(), Monitor.NONE)) {
      DrawnPixels drawn = new DrawnPixels(scene, workers);
      if (spec.settings.excludesDrawn()) drawn.mark(frame, input(tile), spec.origin.drawnValues);
      Scene specimen = drawn.count() > 0 ? scene.without(drawn, drawn) : scene;
      TileWriter writer = new TileWriter(spec.settings, canvases, workers);
      Box all = scene.layout.box();
      Tiling own = tiling.fittedTo(tile, all, budget);
      double movement = 0;
      for (Box core : own.cores(tile, all, budget)) {
        Block block = new Block(specimen, frame, core, own.padded(core, all), all);
        List<Double> history =
            writer.solve(
                block, spec.classes.costs(block, spec.settings, workers), classSums, Monitor.NONE);
        if (!history.isEmpty()) movement = Math.max(movement, history.get(history.size() - 1));
      }
      return movement;
    }
  }
}
