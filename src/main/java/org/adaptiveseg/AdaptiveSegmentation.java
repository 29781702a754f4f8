package org.adaptiveseg;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.io.marks.MaskAndSeedFiles;
import org.adaptiveseg.model.Fit;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.TileRun;
import org.adaptiveseg.pipeline.Canvases;
import org.adaptiveseg.pipeline.Pipeline;
import org.adaptiveseg.result.RunReport;

/**
 * Splits an image into classes, with no training.
 *
 * <pre>{@code
 * Input input = Input.of(image, "XYZ").voxelSize(0.2, 0.2, 1.5, "um");
 * Result result = AdaptiveSegmentation.segment(input, Options.defaults().labels(3));
 * RandomAccessibleInterval<UnsignedByteType> labels = result.labels();
 * }</pre>
 *
 * <p>Any number of threads may call these methods at once. Bad input throws an {@link
 * IllegalArgumentException} whose message is fit for a user, and a cancelled run throws a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class AdaptiveSegmentation {
  private AdaptiveSegmentation() {}

  public static Result segment(Input input, Options options) {
    return segment(input, options, fraction -> {});
  }

  /** Segments all frames. The results are held in memory; the solver works in tiles if it must. */
  public static Result segment(Input input, Options options, Progress progress) {
    RunSpec given = input.completed(options).spec();
    Monitor monitor = Monitor.of(progress::report, progress::isCancelled);
    Map<ResultImage, IntervalRaster> images = new java.util.EnumMap<>(ResultImage.class);
    try (MaskAndSeedFiles files = new MaskAndSeedFiles()) {
      Messages ofTeaching = new Messages();
      Canvases canvases =
          (kind, layout, info) ->
              images.computeIfAbsent(kind, same -> input.newResult(kind, layout));
      RunReport report =
          Pipeline.segment(
              input.scene(given, files),
              input.scale(),
              given,
              input.training(given, files),
              canvases,
              monitor,
              ofTeaching::add);
      report.messages.addAll(files.messages);
      report.messages.addAll(ofTeaching);
      return new Result(report, images, input.channels());
    } catch (IOException e) {
      throw new UncheckedIOException(Refusal.describe(e), e);
    }
  }

  /** Finds the classes on a sample of the image, or teaches them, and labels nothing. */
  public static Model fit(Input input, Options options) {
    RunSpec spec = input.completed(options).spec();
    try (MaskAndSeedFiles files = new MaskAndSeedFiles()) {
      return new Model(
          spec.settings.teachesNetwork()
              ? Pipeline.train(input.training(spec, files), spec, Monitor.NONE, message -> {})
              : Fit.modelOf(input.scene(spec, files), input.scale(), spec, Monitor.NONE));
    } catch (IOException e) {
      throw new UncheckedIOException(Refusal.describe(e), e);
    }
  }

  /**
   * Labels one tile. The result depends only on the options, their model, and the input's pixels
   * within {@link #tileInput}, so tiles can run anywhere and in any order. Every frame gets the
   * model's classes as they are.
   *
   * @param options must hold a model
   * @param labels receives the labels; its interval is the tile, in the input's coordinates and
   *     with the input's axes but for C
   */
  public static void segmentTile(
      Input input, Options options, RandomAccessibleInterval<? extends RealType<?>> labels) {
    RunSpec spec = withModel(options);
    IntervalRaster target = input.tile(labels);
    if (labels.getType().getMaxValue() < spec.classes.labels()) {
      throw new Refusal(
          "The type of the tile cannot hold "
              + spec.classes.labels()
              + " labels. Use a wider one.");
    }
    try (MaskAndSeedFiles files = new MaskAndSeedFiles()) {
      new TileRun(input.sceneForTile(spec, files), spec)
          .solve(input.boxOf(labels), input.framesOf(labels), target);
    } catch (IOException e) {
      throw new UncheckedIOException(Refusal.describe(e), e);
    }
  }

  /** The part of the input that a tile depends on: the tile with its margin, in all channels. */
  public static Interval tileInput(Input input, Options options, Interval tile) {
    RunSpec spec = withModel(options);
    TileRun run = new TileRun(input.sceneWithoutMaskAndSeeds(spec), spec);
    return input.intervalOf(run.input(input.boxOf(tile)), input.framesOf(tile));
  }

  private static RunSpec withModel(Options options) {
    RunSpec spec = options.spec();
    if (spec.classes == null || spec.settings.teachesNetwork())
      throw new Refusal(
          "A tile needs a model, so that all tiles share their classes. Pass the result of fit() to Options.model().");
    return spec;
  }
}
