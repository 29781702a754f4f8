package org.adaptiveseg.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;

/**
 * The sums that enter a network's hidden units, row by row. They are linear in the features, so
 * those of a coarse grid are summed there, and only the sums are brought to full resolution.
 */
final class HiddenRows implements AutoCloseable {
  /** The finer grids have so few features that this would save nothing. */
  private static final int FIRST_COARSE = 2;

  private final Network network;
  private final ScaleFeatures features;
  private final int[] fine;
  private final List<Cells> grids = new ArrayList<>();
  private final List<PackedField> sums = new ArrayList<>();

  HiddenRows(Network network, ScaleFeatures features, Workers workers) {
    this.network = network;
    this.features = features;
    int[] used = network.used();
    fine = Arrays.stream(used).filter(f -> features.level(f) < FIRST_COARSE).toArray();
    for (int level : Arrays.stream(used).map(features::level).distinct().sorted().toArray()) {
      if (level < FIRST_COARSE) continue;
      Cells cells = new Cells(features.shape, 1 << level);
      grids.add(cells);
      sums.add(
          sum(
              Arrays.stream(used).filter(f -> features.level(f) == level).toArray(),
              cells.coarse,
              workers));
    }
  }

  private PackedField sum(int[] some, Shape grid, Workers workers) {
    PackedField out = new PackedField(grid, Network.HIDDEN, workers);
    workers.eachRow(
        grid,
        () -> {
          float[][] inputs = new float[some.length][grid.nx];
          float[] sum = new float[grid.nx];
          return (y, z) -> {
            for (int i = 0; i < some.length; i++)
              network.standardise(some[i], features.readCoarse(some[i], y, z, inputs[i]));
            for (int h = 0; h < Network.HIDDEN; h++) {
              Rows.fill(0, sum);
              Network.addWeighted(network.hidden[h], some, inputs, sum);
              out.write(h, y, z, sum);
            }
          };
        });
    return out;
  }

  /** One reader serves one thread. */
  final class Reader {
    private final ScaleFeatures.Reader reader = features.new Reader();
    private final Cells.Reader[] widened = new Cells.Reader[grids.size()];
    private final float[][] inputs = new float[fine.length][features.shape.nx];

    Reader() {
      Arrays.setAll(widened, i -> grids.get(i).reader(sums.get(i)));
    }

    void read(int y, int z, float[][] units) {
      for (int i = 0; i < fine.length; i++)
        network.standardise(fine[i], reader.read(fine[i], y, z, inputs[i]));
      for (int h = 0; h < units.length; h++) {
        Network.weigh(network.hidden[h], fine, inputs, units[h]);
        for (Cells.Reader coarse : widened) coarse.add(h, y, z, units[h]);
      }
    }
  }

  @Override
  public void close() {
    for (PackedField field : sums) field.close();
  }
}
