package org.adaptiveseg.classes;

import org.adaptiveseg.classes.costs.GivenCosts;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Margin;

/**
 * The smallest source of classes: a soft threshold. The tests' list of services names it, and it
 * answers only where the classes are called "below,above".
 */
public final class ThresholdFactory implements ClassSourceFactory {
  static final String NAMES = "below,above";
  private static final String KEY = "threshold";

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    if (!NAMES.equals(settings.get(Keys.NAMES))) return null;
    return new Threshold(2.5).applyTo(scene, settings, workers, monitor);
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    return entries.has(KEY) ? new Threshold(entries.numbers(KEY, 1)[0]) : null;
  }

  private static final class Threshold implements ClassSource {
    private final double level;

    Threshold(double level) {
      this.level = level;
    }

    @Override
    public BlockCosts costs(Block block, Settings settings, Workers workers) {
      int[] labels = {1, 2};
      Projection distances =
          new Projection(new double[] {level}, new double[] {4}, new float[][] {{1}, {0}});
      FeatureBlock probabilities =
          new FeatureMap(distances, null, "costs")
              .read(block.scene, block.frame, block.box, block.extent, labels, workers);
      return GivenCosts.ofClassifier(probabilities, labels, 1, settings);
    }

    @Override
    public Margin margin(Scene scene, Settings settings) {
      return Margin.narrow(scene, settings);
    }

    @Override
    public double bytesPerVoxel(Scene scene, Settings settings) {
      return 4 + BlockSolver.bytesPerVoxel(2, scene, settings);
    }

    @Override
    public void save(ModelEntries entries) {
      entries.putExact(KEY, level);
    }

    @Override
    public SceneClasses applyTo(Scene scene, Settings settings, Workers workers, Monitor monitor) {
      return new SceneClasses() {
        @Override
        public ClassSource source(int frame) {
          return Threshold.this;
        }

        @Override
        public Box extent(int frame) {
          return scene.layout.box();
        }
      };
    }

    @Override
    public int labels() {
      return 2;
    }

    @Override
    public boolean separates() {
      return true;
    }

    @Override
    public double[] typicalValues() {
      return new double[] {level};
    }

    @Override
    public Neighbourhood neighbourhood() {
      return Neighbourhood.NONE;
    }
  }
}
