package org.adaptiveseg.learn.correction;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.SolvedBlock;
import org.adaptiveseg.solver.admm.Domain;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.tiling.Block;

/** The labels and the seeds of one block, in rows. The labels are changed by each repair. */
final class LabelBlock {
  final Block block;
  final Shape shape;

  /** 0 where a voxel does not count. */
  final byte[][] labels;

  /** The labels before any repair. */
  final byte[][] original;

  /** 0 for an unmarked voxel, and null for an unmarked row. */
  final byte[][] seeds;

  /** Whether strokes give labels to pixels that were taken for drawn. */
  boolean hasReclaimed;

  /** Solves the costs without any seeds, and reads the block's seeds. */
  LabelBlock(Block block, BlockCosts costs, Settings settings, Workers workers) {
    this.block = block;
    shape = costs.block.domain.shape;
    costs.block.domain.unpin();
    SolvedBlock solved = BlockSolver.solve(costs, settings, workers, Monitor.NONE);
    int[] numbers = costs.labels();
    labels = new byte[shape.rows()][];
    original = new byte[shape.rows()][];
    workers.eachRow(
        shape,
        () -> {
          RowSource memberships = solved.memberships();
          float[][] rows = new float[numbers.length][shape.nx];
          float[] scratch = new float[shape.nx];
          return (y, z) -> {
            memberships.read(y, z, rows);
            Rows.argmax(rows, numbers, scratch);
            costs.block.domain.mask(y, z, rows[0]);
            byte[] row = new byte[shape.nx];
            ScalarLoops.toBytes(rows[0], 0, row, 0, row.length);
            original[z * shape.ny + y] = row;
            labels[z * shape.ny + y] = row.clone();
          };
        });
    solved.release();
    seeds = new byte[shape.rows()][];
    if (block.scene.hasSeeds(block.frame)) readSeeds();
  }

  private void readSeeds() {
    Box box = block.box;
    Scene.Pixels pixels = block.scene.pixels(box.bandSize());
    BitSet reclaimed = new BitSet();
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, block.frame);
      pixels.read(patch);
      for (int i = 0; i < patch.size(); i++) {
        if (pixels.excluded[i]) continue;
        int row = (patch.z - box.z) * box.ny + patch.y - box.y + i / box.nx;
        if (labels[row][i % box.nx] == 0) reclaimed.set(row * box.nx + i % box.nx);
        if (!(pixels.marks[i] >= 1 && pixels.marks[i] <= Keys.MOST_LABELS)) continue;
        if (seeds[row] == null) seeds[row] = new byte[box.nx];
        seeds[row][i % box.nx] = (byte) pixels.marks[i];
      }
    }
    hasReclaimed = !reclaimed.isEmpty();
    if (hasReclaimed) fill(reclaimed);
  }

  /** A drawn region that a stroke reclaims is flat, so all of it gets the stroke's label. */
  private void fill(BitSet reclaimed) {
    Deque<Integer> queue = new ArrayDeque<>();
    reclaimed.stream().filter(i -> seed(i % shape.nx, i / shape.nx) > 0).forEach(queue::add);
    for (int i : queue) labels[i / shape.nx][i % shape.nx] = seeds[i / shape.nx][i % shape.nx];
    while (!queue.isEmpty()) {
      int i = queue.remove();
      for (int n = 0; n < 4; n++) {
        int next = BinaryMorphology.neighbour(i, n, shape);
        if (!reclaimed.get(next) || labels[next / shape.nx][next % shape.nx] > 0) continue;
        labels[next / shape.nx][next % shape.nx] = labels[i / shape.nx][i % shape.nx];
        queue.add(next);
      }
    }
  }

  /** The voxels that have a label now. */
  Domain domain() {
    float[][] valid = new float[labels.length][shape.nx];
    for (int row = 0; row < valid.length; row++) {
      for (int x = 0; x < shape.nx; x++) valid[row][x] = labels[row][x] > 0 ? 1 : 0;
    }
    return new Domain(shape, new RowVolume(shape, valid), null);
  }

  int seed(int x, int row) {
    return seeds[row] == null ? 0 : seeds[row][x];
  }

  /** The seeds, and every label that a repair has changed; 0 elsewhere, and null for a row of 0. */
  byte[][] amendments() {
    byte[][] amended = new byte[labels.length][];
    for (int row = 0; row < labels.length; row++) {
      if (seeds[row] == null && Arrays.equals(labels[row], original[row])) continue;
      amended[row] = new byte[shape.nx];
      for (int x = 0; x < shape.nx; x++)
        amended[row][x] =
            seed(x, row) > 0
                ? seeds[row][x]
                : labels[row][x] == original[row][x] ? 0 : labels[row][x];
    }
    return amended;
  }
}
