package org.adaptiveseg.model.tile;

import java.util.Collections;
import java.util.Map;
import org.adaptiveseg.classes.drawn.DrawnPixels;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.Fit;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.solver.tiling.Margin;
import org.adaptiveseg.solver.tiling.Tiling;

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
              Fit.modelOf(scene, new Scale(), spec, Monitor.NONE).overriddenBy(spec.settings))
          .solve(tile, frames, labels);
      return;
    }
    for (int frame : frames)
      solve(
          tile,
          frame,
          spec.tiling(scene, spec.classes),
          Collections.singletonMap(ResultImage.LABELS, labels),
          new Solved(spec.classes.labels(), new double[0]),
          Long.MAX_VALUE);
  }

  /**
   * Writes the tile into each canvas, within a budget of bytes, and adds what it gives to the
   * total.
   */
  public void solve(
      Box tile,
      int frame,
      Tiling tiling,
      Map<ResultImage, Canvas> canvases,
      Solved total,
      long budget) {
    try (Workers workers = new Workers(spec.settings.threads(), Monitor.NONE)) {
      DrawnPixels drawn = new DrawnPixels(scene, workers);
      if (spec.settings.excludesDrawn()) drawn.mark(frame, input(tile), spec.origin.drawnValues);
      Scene specimen = drawn.count() > 0 ? scene.without(drawn, drawn) : scene;
      new TileSolver(
              specimen,
              spec.settings,
              canvases,
              spec.classes,
              (block, own) -> spec.classes.costs(block, spec.settings, own))
          .solve(frame, tile, scene.layout.box(), tiling, budget, total, workers, Monitor.NONE);
    }
  }
}
