package org.adaptiveseg.objects.given;

import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Margin;

/** The classes for 'use-objects': 2 in the scene's given objects, and 1 elsewhere. */
public final class GivenObjectsFactory implements ClassSourceFactory {
  private static final String KEY = "given objects, typical values";

  /** A value beyond this stands for "no data". */
  private static final double LARGEST_TYPICAL = 1e12;

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    if (!settings.has(Keys.USE_OBJECTS)) return null;
    if (!scene.hasObjects())
      throw new Refusal("'use-objects' segments nothing, so there are no classes to show here.");
    double[] typical = new double[scene.layout.channels];
    double[] pixel = new double[1];
    for (int c = 0; c < typical.length; c++) {
      scene.image.read(
          scene.channels[c],
          new Patch(scene.layout.nx / 2, scene.layout.ny / 2, 0, 0, 1, 1),
          pixel);
      typical[c] = Math.abs(pixel[0]) < LARGEST_TYPICAL ? pixel[0] : 0;
    }
    return new Classes(typical).applyTo(scene, settings, workers, monitor);
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    return entries.has(KEY) ? new Classes(entries.numbers(KEY, entries.count(KEY))) : null;
  }

  private static void label(Scene scene, Patch patch, float[] labels) {
    double[] numbers = new double[patch.size()];
    scene.readObjects(patch, numbers);
    Scene.Pixels pixels = scene.pixels(patch.size());
    boolean isCut = !scene.isWhole() && pixels.read(patch);
    for (int i = 0; i < numbers.length; i++) {
      if (!(numbers[i] >= 0 && numbers[i] <= Integer.MAX_VALUE)
          || numbers[i] != Math.rint(numbers[i]))
        throw new Refusal(
            "The given objects hold the value "
                + Text.rounded(numbers[i])
                + ". Give each object a whole number of its own, up to "
                + Integer.MAX_VALUE
                + ", and the background 0.");
      labels[i] = isCut && pixels.excluded[i] ? 0 : numbers[i] > 0 ? 2 : 1;
    }
  }

  private static final class Classes implements ClassSource {
    private final double[] typical;

    Classes(double[] typical) {
      this.typical = typical;
    }

    @Override
    public KnownLabels knownLabels() {
      return GivenObjectsFactory::label;
    }

    @Override
    public BlockCosts costs(Block block, Settings settings, Workers workers) {
      throw new IllegalStateException("Known labels have no costs.");
    }

    @Override
    public Margin margin(Scene scene, Settings settings) {
      return Margin.narrow(scene, settings);
    }

    /** Only one band is held at a time. */
    @Override
    public double bytesPerVoxel(Scene scene, Settings settings) {
      return 1;
    }

    @Override
    public void save(ModelEntries entries) {
      entries.putExact(KEY, typical);
    }

    @Override
    public SceneClasses applyTo(Scene scene, Settings settings, Workers workers, Monitor monitor) {
      return new SceneClasses() {
        @Override
        public ClassSource source(int frame) {
          return Classes.this;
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

    /** They say nothing about another image. */
    @Override
    public boolean separates() {
      return false;
    }

    @Override
    public double[] typicalValues() {
      return typical.clone();
    }

    @Override
    public Neighbourhood neighbourhood() {
      return Neighbourhood.NONE;
    }
  }
}
