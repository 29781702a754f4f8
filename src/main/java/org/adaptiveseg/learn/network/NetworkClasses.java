package org.adaptiveseg.learn.network;

import java.util.List;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.ObjectFinder;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.costs.GivenCosts;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.unet.Outputs;
import org.adaptiveseg.learn.unet.Tensor;
import org.adaptiveseg.learn.unet.UNet;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.admm.Domain;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Margin;

/**
 * Classes whose probabilities a network gives, plane by plane. If it was taught on objects, it also
 * gives an {@link ObjectCue} for splitting them.
 */
public final class NetworkClasses implements ClassSource {
  /** A logit whose probability rounds to 1. */
  private static final float CERTAIN = 20;

  /**
   * A second opinion is given on bins that are this many times as wide. That is the most at which
   * the network still finds clear objects, and the shipped one was trained on more sizes.
   */
  private static final double SHIPPED_COARSER = 2;

  private static final double TAUGHT_COARSER = 1.5;

  public final UNet network;

  /** The side, in pixels, of the squares that are averaged into one input of the network. */
  public final double binning;

  public final InputScaling scaling;

  /** Null unless it was taught on objects. */
  public final ObjectCue.Thresholds thresholds;

  final Outputs outputs;

  private final boolean isBlind;

  /** The network must not change afterwards. */
  public NetworkClasses(
      UNet network, double binning, InputScaling scaling, ObjectCue.Thresholds thresholds) {
    this(network, binning, scaling, thresholds, false);
  }

  private NetworkClasses(
      UNet network,
      double binning,
      InputScaling scaling,
      ObjectCue.Thresholds thresholds,
      boolean isBlind) {
    this.isBlind = isBlind;
    this.network = network;
    this.binning = binning;
    this.scaling = scaling;
    this.thresholds = thresholds;
    outputs = new Outputs(network.outputs() - (thresholds == null ? 0 : 1), thresholds != null);
  }

  /** The same network for values in this range. */
  public NetworkClasses at(IntensityRange range) {
    return new NetworkClasses(network, binning, scaling.at(range), thresholds, isBlind);
  }

  /** A network of objects that finds none, and so is unfit for a model. */
  public static NetworkClasses blind(
      int channels, InputScaling scaling, ObjectCue.Thresholds thresholds) {
    UNet network = new UNet(channels, ObjectCue.LABEL + 1, new int[] {1});
    network.parameters().get(1).biases[0] = CERTAIN;
    return new NetworkClasses(network, 1, scaling, thresholds, true);
  }

  /** The same network of objects, for larger or smaller ones. */
  public NetworkClasses rebinned(double other) {
    return new NetworkClasses(network, other, scaling, thresholds.scaled(other / binning));
  }

  @Override
  public ObjectCue cue(Scene scene, Workers workers) {
    return cue(new Prediction(this, scene, workers));
  }

  ObjectCue cue(Prediction prediction) {
    return thresholds == null ? null : new ObjectCue(prediction, thresholds, this::lookAgain);
  }

  private ObjectFinder.View lookAgain(Scene scene, Patch place, double width, Settings settings) {
    double other =
        Bins.allowed(binning * (settings.isByShape() ? SHIPPED_COARSER : TAUGHT_COARSER));
    Patch bins = Windows.around(place, scene.layout, other);
    return Windows.view(
        network,
        NetworkInput.read(scene, scaling.standard, other, UNet.padded(bins)),
        bins,
        other,
        thresholds.scaled(1 / other));
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    return costs(new Prediction(this, block.scene, workers), block, settings, workers);
  }

  BlockCosts costs(Prediction prediction, Block block, Settings settings, Workers workers) {
    Box box = block.box;
    int[] labels = ClassParameters.inOrder(labels());
    Domain domain;
    try (FeatureBlock pixels =
        Projection.uniform(block.scene.layout.channels, 0, 1)
            .read(block.scene, block.frame, box, labels, workers)) {
      domain = pixels.domain;
    }
    PackedField probabilities = new PackedField(domain.shape, labels(), workers);
    List<Box> parts = prediction.parts(box);
    prediction.each(
        parts.size(),
        i -> {
          Box part = parts.get(i);
          Tensor tile = prediction.tile(part, block.frame);
          float[] row = new float[part.nx];
          for (int k = 0; k < labels.length; k++) {
            for (int y = part.y; y < part.y + part.ny; y++) {
              prediction.readRow(tile, k, part, y, row);
              Rows.affine(
                  row,
                  1 - labels.length * GivenCosts.LEAST_PROBABILITY,
                  GivenCosts.LEAST_PROBABILITY,
                  row);
              probabilities.store(
                  k, ((long) (part.z - box.z) * box.ny + y - box.y) * box.nx + part.x - box.x, row);
            }
          }
        });
    if (domain.valid != null) mask(probabilities, domain, workers);
    return GivenCosts.ofClassifier(
        new FeatureBlock(box, domain, probabilities), labels, 1, settings);
  }

  private static void mask(PackedField probabilities, Domain domain, Workers workers) {
    workers.eachRow(
        domain.shape,
        () -> {
          float[] row = new float[domain.shape.nx];
          return (y, z) -> {
            for (int k = 0; k < probabilities.layers; k++) {
              domain.mask(y, z, probabilities.read(k, y, z, row));
              probabilities.write(k, y, z, row);
            }
          };
        });
  }

  @Override
  public Margin margin(Scene scene, Settings settings) {
    Margin margin = Margin.narrow(scene, settings).readingAround(Prediction.reach(binning));
    return scaling.isByImage() ? margin.needingWholeImage() : margin;
  }

  @Override
  public double bytesPerVoxel(Scene scene, Settings settings) {
    return 4 * labels() + BlockSolver.bytesPerVoxel(labels(), scene, settings);
  }

  @Override
  public void save(ModelEntries entries) {
    NetworkFactory.write(this, entries);
  }

  @Override
  public SceneClasses applyTo(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    return new NetworkScene(
        this,
        scene,
        NetworkScene.extents(scene, settings, labels(), workers),
        classes -> scaling.rangesOf(scene, settings, classes, workers)::range,
        workers);
  }

  @Override
  public int labels() {
    return outputs.classes;
  }

  @Override
  public boolean separates() {
    return !isBlind;
  }

  @Override
  public double[] typicalValues() {
    return scaling.standard.medians();
  }

  @Override
  public Neighbourhood neighbourhood() {
    return Neighbourhood.EACH_PLANE;
  }
}
