package org.adaptiveseg.learn.quick.perceptron;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.learn.quick.features.ScaleFeatures;

/**
 * The sums that enter a perceptron's hidden units, row by row. They are linear in the features, so
 * those of a coarse grid are summed there, and only the sums are brought to full resolution.
 */
final class HiddenRows implements AutoCloseable {
  /** The finer grids have so few features that this would save nothing. */
  private static final int FIRST_COARSE = 2;

  private final Perceptron perceptron;
  private final ScaleFeatures features;
  private final int[] fine;
  private final List<CoarseGrid> grids = new ArrayList<>();
  private final List<PackedField> sums = new ArrayList<>();

  HiddenRows(Perceptron perceptron, ScaleFeatures features, Workers workers) {
    this.perceptron = perceptron;
    this.features = features;
    int[] used = perceptron.used();
    fine = Arrays.stream(used).filter(f -> features.level(f) < FIRST_COARSE).toArray();
    for (int level : Arrays.stream(used).map(features::level).distinct().sorted().toArray()) {
      if (level < FIRST_COARSE) continue;
      CoarseGrid grid = new CoarseGrid(features.shape, 1 << level);
      grids.add(grid);
      sums.add(
          sum(
              Arrays.stream(used).filter(f -> features.level(f) == level).toArray(),
              grid.coarse,
              workers));
    }
  }

  private PackedField sum(int[] some, Shape grid, Workers workers) {
    PackedField out = new PackedField(grid, Perceptron.HIDDEN, workers);
    workers.eachRow(
        grid,
        () -> {
          float[][] inputs = new float[some.length][grid.nx];
          float[] sum = new float[grid.nx];
          return (y, z) -> {
            for (int i = 0; i < some.length; i++)
              perceptron.standardise(some[i], features.readCoarse(some[i], y, z, inputs[i]));
            for (int h = 0; h < Perceptron.HIDDEN; h++) {
              Rows.fill(0, sum);
              Perceptron.addWeighted(perceptron.hidden[h], some, inputs, sum);
              out.write(h, y, z, sum);
            }
          };
        });
    return out;
  }

  /** One reader serves one thread. */
  final class Reader {
    private final ScaleFeatures.Reader reader = features.new Reader();
    private final CoarseGrid.Reader[] widened = new CoarseGrid.Reader[grids.size()];
    private final float[][] inputs = new float[fine.length][features.shape.nx];

    public Reader() {
      Arrays.setAll(widened, i -> grids.get(i).reader(sums.get(i)));
    }

    void read(int y, int z, float[][] units) {
      for (int i = 0; i < fine.length; i++)
        perceptron.standardise(fine[i], reader.read(fine[i], y, z, inputs[i]));
      for (int h = 0; h < units.length; h++) {
        Perceptron.weigh(perceptron.hidden[h], fine, inputs, units[h]);
        for (CoarseGrid.Reader coarse : widened) coarse.add(h, y, z, units[h]);
      }
    }
  }

  @Override
  public void close() {
    for (PackedField field : sums) field.close();
  }
}
