package org.adaptiveseg.objects.assay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ClassSources;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.SolvedBlock;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.tiling.Block;

/**
 * Grows a cell from each object into one channel. The solver tells cell from background. A path
 * then costs its length and the changes of brightness along it, so neighbours meet at a dark seam,
 * a bright membrane or a step (Jones, Carpenter and Golland, CVBIA 2005).
 */
final class CellGrowth {
  /** The arrays of two propagations and of the solver. */
  static final int BYTES_PER_VOXEL = 64;

  /**
   * In the finest steps: an object's own edge reaches this far, and beyond it up to the second
   * distance lies its rim.
   */
  private static final double EDGE = 2.5;

  private static final double RIM = 5;

  /**
   * The shares of the voxels below the background's level and below the brightest, and of the rims
   * below a dim cell's.
   */
  private static final double DARKEST = 0.02;

  private static final double BRIGHTEST = 0.99;
  private static final double DIM = 0.15;

  /** A cell fades toward its outline, so it counts as this share of a dim rim. */
  private static final double PERIPHERY = 0.7;

  /**
   * A rim is brighter than the background by so many of the usual steps from pixel to pixel, and by
   * this share of the brightest.
   */
  private static final double LEAST_STEPS = 12;

  private static final double LEAST_SHARE = 0.08;

  /**
   * In radii of an object: where only membranes show, what is farther from every object is
   * background.
   */
  private static final double FARTHEST = 5;

  /** In objects: the size of a dark region beside an object from which it is background. */
  private static final double LARGEST_CELL = 12;

  private final CellSeeds seeds;
  private final Workers workers;
  private final Monitor monitor;
  private final float[] values;
  private final float[] smooth;

  CellGrowth(CellSeeds seeds, Raster image, int channel, Workers workers, Monitor monitor) {
    this.seeds = seeds;
    this.workers = workers;
    this.monitor = monitor;
    values = new float[seeds.numbers.length];
    seeds.read(
        image,
        channel,
        (index, value) -> values[index] = Scene.isMissing(value) ? 0 : (float) value);
    smooth = Blur.gaussian(values, seeds.shape, 1, workers);
  }

  /** Each voxel's cell. Adds a note if the channel shows no cytoplasm. */
  int[] grow(Messages messages) {
    Propagation near = seeds.ring(RIM, monitor);
    double[] levels = sample(i -> smooth[i]);
    if (levels.length == 0) return seeds.numbers;
    double[] steps = sample(i -> Math.abs(smooth[i] - smooth[Math.max(0, i - 1)]));
    double usualStep = quantile(steps, 0.5);
    double background = quantile(levels, DARKEST);
    double range = quantile(levels, BRIGHTEST) - background;
    double contrast = dimRim(near) - background;
    BitSet barred = (BitSet) seeds.outside.clone();
    int[] starts = seeds.numbers;
    if (contrast > Math.max(LEAST_STEPS * usualStep, LEAST_SHARE * range)) {
      BitSet dark =
          background(
              background, background + Math.max(PERIPHERY * contrast, LEAST_STEPS * usualStep));
      seeds.forEachRegion(
          dark,
          region -> {
            // A membrane may enclose a cytoplasm that is as dark as the background.
            boolean isCytoplasm =
                region.length < LARGEST_CELL * seeds.usual
                    && Arrays.stream(region).anyMatch(i -> near.costs[i] <= RIM);
            if (!isCytoplasm) Arrays.stream(region).forEach(barred::set);
          });
    } else {
      messages.note(
          Message.Kind.OBJECTS,
          "The channel of 'cells' is no brighter around the objects than its background, so cells end at membranes or seams, or where they meet.");
      starts =
          withEmptyPlaces(
              near, background(background, background + Math.max(range, LEAST_STEPS * usualStep)));
    }
    double perLength = usualStep + 1e-3 * range + Float.MIN_NORMAL;
    float[] distances = near.costs;
    Propagation cells = new Propagation(seeds.shape, starts);
    return cells.run(
            (from, to, length) -> {
              if (barred.get(to)) return Double.POSITIVE_INFINITY;
              double change =
                  distances[to] <= EDGE
                      ? 0
                      : Math.max(0, Math.abs(smooth[to] - smooth[from]) - usualStep * length);
              return cells.costs[from] + length + change / perLength;
            },
            monitor)
        .owners;
  }

  /**
   * The seeds, with what is far from every object or shut off from them by membranes given to
   * nobody.
   */
  private int[] withEmptyPlaces(Propagation near, BitSet dark) {
    int[] nearest = seeds.ring(FARTHEST * seeds.radius, monitor).owners;
    int[] starts =
        IntStream.range(0, nearest.length)
            .map(
                i -> nearest[i] == 0 && !seeds.outside.get(i) ? CellSeeds.NOBODY : seeds.numbers[i])
            .toArray();
    dark.andNot(seeds.outside);
    seeds.forEachRegion(
        dark,
        region -> {
          if (region.length > seeds.usual
              && Arrays.stream(region).noneMatch(i -> near.costs[i] <= RIM))
            Arrays.stream(region).forEach(i -> starts[i] = CellSeeds.NOBODY);
        });
    return starts;
  }

  /** Of voxels in no object. */
  private double[] sample(IntToDoubleFunction value) {
    int step = values.length / 65536 | 1;
    return IntStream.range(0, values.length / step)
        .map(i -> i * step)
        .filter(i -> seeds.numbers[i] == 0 && !seeds.outside.get(i))
        .mapToDouble(value)
        .toArray();
  }

  private static double quantile(double[] values, double share) {
    return values.length == 0
        ? Double.NaN
        : Quantiles.select(values, (int) (share * (values.length - 1)));
  }

  /** The mean around one of the dimmer objects. */
  private double dimRim(Propagation near) {
    Map<Integer, double[]> sums = new HashMap<>();
    for (int i = 0; i < smooth.length; i++) {
      if (near.owners[i] <= 0 || near.costs[i] <= EDGE) continue;
      double[] own = sums.computeIfAbsent(near.owners[i], unused -> new double[2]);
      own[0] += smooth[i];
      own[1]++;
    }
    return quantile(sums.values().stream().mapToDouble(own -> own[0] / own[1]).toArray(), DIM);
  }

  /**
   * The darker of two classes of these values. All that is brighter than a cell counts as one, and
   * so do the objects.
   */
  private BitSet background(double background, double cell) {
    BitSet dark = new BitSet();
    Shape shape = seeds.shape;
    PlaneCanvas image = new PlaneCanvas(new Layout(shape.nx, shape.ny, 1, shape.nz, 1), false);
    int plane = shape.nx * shape.ny;
    for (int i = 0; i < values.length; i++)
      ((float[]) image.plane(i / plane))[i % plane] =
          (float)
              (seeds.numbers[i] != 0
                  ? 1
                  : Math.min(1.5, (values[i] - background) / (cell - background)));
    Scene scene =
        new Scene(
            image, new double[] {shape.hx, shape.hy, shape.hz}, new int[0], false, null, null);
    Settings settings = Settings.DEFAULTS.with(Keys.VALUES, "0,1");
    Box all = scene.layout.box();
    try (SceneClasses classes = ClassSources.classesOf(null, scene, settings, workers, monitor);
        BlockCosts costs = classes.costs(new Block(scene, 0, all, all, all), settings, workers)) {
      SolvedBlock solved = BlockSolver.solve(costs, settings, workers, monitor);
      RowSource memberships = solved.memberships();
      float[][] rows = new float[2][shape.nx];
      for (int row = 0; costs.classes() == 2 && row < shape.rows(); row++) {
        memberships.read(row % shape.ny, row / shape.ny, rows);
        for (int x = 0; x < shape.nx; x++) {
          if (rows[0][x] > rows[1][x]) dark.set(row * shape.nx + x);
        }
      }
      solved.release();
    }
    return dark;
  }
}
