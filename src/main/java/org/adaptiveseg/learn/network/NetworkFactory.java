package org.adaptiveseg.learn.network;

import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.InputScaling;

/**
 * Reads and writes a network's lines in a model. A network is taught before a run, and so is never
 * found in an image.
 */
public final class NetworkFactory implements ClassSourceFactory {
  /** The inputs, the outputs and the binning. */
  private static final String SHAPE = "network";

  private static final String THRESHOLDS = "network thresholds";

  /** For the service loader. */
  public NetworkFactory() {}

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    return null;
  }

  static void write(NetworkClasses classes, ModelEntries entries) {
    entries.putExact(SHAPE, classes.network.inputs(), classes.network.outputs(), classes.binning);
    classes.scaling.write(entries);
    if (classes.thresholds != null) entries.putExact(THRESHOLDS, classes.thresholds.values());
    WeightEntries.write(classes.network, entries);
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    if (!entries.has(SHAPE)) return null;
    double[] shape = entries.numbers(SHAPE, 3);
    InputScaling scaling = InputScaling.read(entries, settings);
    ObjectCue.Thresholds thresholds =
        entries.has(THRESHOLDS)
            ? new ObjectCue.Thresholds(
                entries.numbers(THRESHOLDS, entries.count(THRESHOLDS) == 4 ? 4 : 5))
            : null;
    boolean outputsFit =
        thresholds == null ? shape[1] >= 2 && shape[1] <= Keys.MOST_LABELS : shape[1] == 3;
    if (shape[0] != scaling.standard.medians().length
        || !outputsFit
        || shape[2] != Bins.allowed(shape[2])) throw ModelEntries.wrong(SHAPE);
    return new NetworkClasses(
        WeightEntries.read(entries, (int) shape[0], (int) shape[1]), shape[2], scaling, thresholds);
  }
}
