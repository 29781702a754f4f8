package org.adaptiveseg.classes.fit.propose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PixelNoise;
import org.adaptiveseg.classes.fit.sample.SamplePoints;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.HotPixels;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.FrameView;
import org.adaptiveseg.solver.features.Projection;

/** Searches a whole frame for the few spots that differ significantly from their surroundings. */
public final class SpotSearch {
  /**
   * In pixels: the side of a cell, the sigma of its surroundings, and the side of a tile that is
   * read at once.
   */
  private static final int CELL = 8;

  private static final double SURROUNDINGS = 2 * CELL;
  private static final int TILE = 256;

  private final FrameView view;
  private final Projection projection;

  /** The best spot of each tile, by how far it stands out. */
  private final Map<Box, Double> spots = new LinkedHashMap<>();

  private SpotSearch(FrameView view, Projection projection) {
    this.view = view;
    this.projection = projection;
  }

  /** A voxel of each, the clearest first. The projection's features have unit noise. */
  public static List<Box> of(FrameView view, Projection projection, Workers workers) {
    SpotSearch search = new SpotSearch(view, projection);
    Box extent = view.extent;
    for (int z = extent.z; z < extent.z + extent.nz; z++) {
      for (int y = extent.y; y < extent.y + extent.ny; y += TILE) {
        for (int x = extent.x; x < extent.x + extent.nx; x += TILE) {
          // The last tiles overlap their neighbours, as a narrow one has too few cells for
          // statistics.
          int left = Math.min(x, extent.x + extent.nx - TILE);
          int top = Math.min(y, extent.y + extent.ny - TILE);
          search.scan(
              new Box(Math.max(left, extent.x), Math.max(top, extent.y), z, TILE, TILE, 1)
                  .within(extent),
              workers);
        }
      }
    }
    List<Box> clearest = new ArrayList<>(search.spots.keySet());
    clearest.sort((a, b) -> Double.compare(search.spots.get(b), search.spots.get(a)));
    return clearest.subList(0, Math.min(SamplePoints.MOST_CLOSE_UPS, clearest.size()));
  }

  private void scan(Box tile, Workers workers) {
    try (FeatureBlock block = view.read(projection, tile, null, workers)) {
      CoarseGrid grid = new CoarseGrid(block.domain.shape, CELL);
      float[][] rows = new float[block.features.layers][];
      for (int f = 0; f < rows.length; f++) HotPixels.remove(block.features, f, Noise.OUTLIER);
      try (PackedField sums = grid.average(rows.length, () -> sumsOf(block), workers);
          PackedField coverage = grid.coverage(block.domain.valid, workers);
          PackedField around = Blur.weighted(sums, coverage, SURROUNDINGS, workers)) {
        int count = (int) grid.coarse.voxels();
        float[] shares = coverage.load(0, 0, new float[count]);
        for (int f = 0; f < rows.length; f++) {
          rows[f] = around.load(f, 0, new float[count]);
          Rows.multiply(rows[f], shares, rows[f]);
          Rows.add(-1, sums.load(f, 0, new float[count]), rows[f]);
          Rows.abs(rows[f]);
        }
        keepBest(tile, grid, rows, shares);
      }
    }
  }

  private static CoarseGrid.Source sumsOf(FeatureBlock block) {
    float[] row = new float[block.box.nx];
    return (y, z, sums) -> {
      for (int f = 0; f < sums.length; f++) Rows.add(1, block.features.read(f, y, z, row), sums[f]);
    };
  }

  private void keepBest(Box tile, CoarseGrid grid, float[][] contrasts, float[] shares) {
    int best = -1;
    // A threshold that noise does not reach even in a billion cells.
    double most = PointStatistics.extreme(1e9);
    for (float[] contrast : contrasts) {
      double usual = PixelNoise.PER_MEAN * Rows.sum(contrast) / Rows.sum(shares);
      // At least the standard error of the mean of CELL x CELL pixels with unit noise.
      double scatter = Math.max(usual, 1.0 / CELL);
      for (int i = 0; i < contrast.length; i++) {
        if (contrast[i] > most * scatter) {
          most = contrast[i] / scatter;
          best = i;
        }
      }
    }
    if (best < 0) return;
    int row = best / grid.coarse.nx;
    int x = (int) ((best % grid.coarse.nx + 0.5) * grid.coarse.hx / grid.fine.hx);
    int y = (int) ((row + 0.5) * grid.coarse.hy / grid.fine.hy);
    spots.put(new Box(tile.x + x, tile.y + y, tile.z, 1, 1, 1), most);
  }
}
