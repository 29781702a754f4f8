package org.adaptiveseg.command;

import ij.gui.Overlay;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.FloatType;
import org.adaptiveseg.AdaptiveSegmentation;
import org.adaptiveseg.Input;
import org.adaptiveseg.Options;
import org.adaptiveseg.Progress;
import org.adaptiveseg.Result;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.app.StatusService;
import org.scijava.command.Command;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Segments an image and shows nothing. The inputs are the options of the reference table under
 * their macro keys; one that is left out keeps its default. Bad input is logged, and cancels the
 * Command with the reason and no outputs.
 *
 * <p>It has no menu entry: Commands run on pooled threads, where a macro's batch mode would give
 * them the wrong image.
 */
@Plugin(type = Command.class, name = "Adaptive Multi-Label Segmentation", headless = true)
@SuppressWarnings("UnusedVariable") // SciJava reads the outputs by reflection.
public class AdaptiveSegmentationCommand implements Command, Cancelable {
  @Parameter(required = false)
  private StatusService status;

  @Parameter(required = false)
  private LogService log;

  @Parameter(persist = false)
  private RandomAccessibleInterval<? extends RealType<?>> image;

  @Parameter(
      required = false,
      persist = false,
      description = "A letter per dimension, such as XYCZ; XY if left out")
  private String axes;

  @Parameter(required = false, persist = false, description = "The voxel's size along x, y and z")
  private double[] voxelsize;

  @Parameter(required = false, persist = false)
  private String unit;

  // Without autoFill = false, Fiji would put the active image here.
  @Parameter(required = false, persist = false, autoFill = false)
  private RandomAccessibleInterval<? extends RealType<?>> mask;

  @Parameter(required = false, persist = false, autoFill = false)
  private RandomAccessibleInterval<? extends RealType<?>> seeds;

  @Parameter(
      required = false,
      persist = false,
      description = "A macro's option list; the single inputs win over it")
  private String options;

  // Text, because SciJava fills a number or a switch that is left out with 0 or false. It converts.
  @Parameter(required = false, persist = false)
  private String labels;

  @Parameter(required = false, persist = false)
  private String channels;

  @Parameter(required = false, persist = false)
  private String stack;

  @Parameter(required = false, persist = false)
  private String data;

  @Parameter(required = false, persist = false)
  private String values;

  @Parameter(required = false, persist = false)
  private String model;

  @Parameter(required = false, persist = false)
  private String savemodel;

  @Parameter(required = false, persist = false)
  private String binary;

  @Parameter(required = false, persist = false)
  private String method;

  @Parameter(required = false, persist = false)
  private String start;

  @Parameter(required = false, persist = false)
  private String smoothness;

  @Parameter(required = false, persist = false)
  private String eta;

  @Parameter(required = false, persist = false)
  private String mu;

  @Parameter(required = false, persist = false)
  private String alpha;

  @Parameter(required = false, persist = false)
  private String beta;

  @Parameter(required = false, persist = false)
  private String tau;

  @Parameter(required = false, persist = false)
  private String theta;

  @Parameter(required = false, persist = false)
  private String lambda;

  @Parameter(required = false, persist = false)
  private String tolerance;

  @Parameter(required = false, persist = false)
  private String scale;

  @Parameter(required = false, persist = false)
  private String iterations;

  @Parameter(required = false, persist = false)
  private String seed;

  @Parameter(required = false, persist = false)
  private String threads;

  @Parameter(required = false, persist = false)
  private String drift;

  @Parameter(required = false, persist = false)
  private String excludedrawn;

  @Parameter(required = false, persist = false)
  private String lambdamap;

  @Parameter(required = false, persist = false)
  private String table;

  @Parameter(required = false, persist = false)
  private String memberships;

  @Parameter(required = false, persist = false)
  private String fitted;

  @Parameter(required = false, persist = false)
  private String residual;

  @Parameter(required = false, persist = false)
  private String outlines;

  @Parameter(required = false, persist = false)
  private String plot;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<UnsignedByteType> labelImage;

  @Parameter(type = ItemIO.OUTPUT)
  private Integer labelCount;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<FloatType> lambdaImage;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<FloatType> membershipImage;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<FloatType> fittedImage;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<FloatType> residualImage;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<UnsignedByteType> binaryImage;

  @Parameter(type = ItemIO.OUTPUT)
  private List<Map<String, Object>> classTable;

  @Parameter(type = ItemIO.OUTPUT)
  private Overlay outlineOverlay;

  @Parameter(type = ItemIO.OUTPUT)
  private double[] convergence;

  @Parameter(type = ItemIO.OUTPUT)
  private String info;

  private volatile String cancelReason;

  /** For SciJava, which sets the inputs. */
  public AdaptiveSegmentationCommand() {}

  @Override
  public void run() {
    try {
      Settings settings = settings();
      publish(
          AdaptiveSegmentation.segment(input(), Options.parse(settings.toString()), new Listener()),
          settings);
    } catch (CancellationException stopped) {
      if (status != null) status.clearStatus();
    } catch (IllegalArgumentException | UncheckedIOException e) {
      cancel(e.getMessage());
      if (log != null) log.error(e.getMessage());
    }
  }

  private Input input() {
    if (image == null) throw new Refusal("The input 'image' is missing.");
    Input input = Input.of(image, axes == null ? "XY" : axes);
    if (voxelsize != null) {
      if (voxelsize.length < 2 || voxelsize.length > 3)
        throw new Refusal("'voxelsize' must be two or three numbers: x, y and z.");
      input =
          input.voxelSize(
              voxelsize[0],
              voxelsize[1],
              voxelsize[voxelsize.length == 3 ? 2 : 0],
              unit == null ? "pixel" : unit);
    }
    if (mask != null) input = input.mask(mask);
    return seeds == null ? input : input.seeds(seeds);
  }

  private Settings settings() {
    Map<Option<?>, Object> given = new LinkedHashMap<>();
    given.put(Keys.LABELS, labels);
    given.put(Keys.CHANNELS, channels);
    given.put(Keys.STACK, stack);
    given.put(Keys.DATA, data);
    given.put(Keys.VALUES, values);
    given.put(Keys.MODEL, model);
    given.put(Keys.SAVE_MODEL, savemodel);
    given.put(Keys.BINARY, binary);
    given.put(Keys.METHOD, method);
    given.put(Keys.START, start);
    given.put(Keys.SMOOTHNESS, smoothness);
    given.put(Keys.ETA, eta);
    given.put(Keys.MU, mu);
    given.put(Keys.ALPHA, alpha);
    given.put(Keys.BETA, beta);
    given.put(Keys.TAU, tau);
    given.put(Keys.THETA, theta);
    given.put(Keys.LAMBDA, lambda);
    given.put(Keys.TOLERANCE, tolerance);
    given.put(Keys.SCALE, scale);
    given.put(Keys.ITERATIONS, iterations);
    given.put(Keys.SEED, seed);
    given.put(Keys.THREADS, threads);
    given.put(Keys.DRIFT, drift);
    given.put(Keys.EXCLUDE_DRAWN, excludedrawn);
    given.put(Keys.LAMBDA_MAP, lambdamap);
    given.put(Keys.TABLE, table);
    given.put(Keys.MEMBERSHIPS, memberships);
    given.put(Keys.FITTED, fitted);
    given.put(Keys.RESIDUAL, residual);
    given.put(Keys.OUTLINES, outlines);
    given.put(Keys.PLOT, plot);
    Settings settings = Settings.parse(options == null ? "" : options);
    for (Map.Entry<Option<?>, Object> entry : given.entrySet()) {
      String text = Objects.toString(entry.getValue(), "");
      if (!text.isEmpty()) settings = settings.with(entry.getKey(), text);
    }
    return settings;
  }

  private void publish(Result result, Settings settings) {
    labelImage = result.labels();
    labelCount = result.labelCount();
    lambdaImage = result.lambda();
    membershipImage = result.memberships();
    fittedImage = result.fitted();
    residualImage = result.residual();
    binaryImage = result.binary();
    classTable = settings.get(Keys.TABLE) ? result.table() : null;
    outlineOverlay = settings.get(Keys.OUTLINES) ? result.outlines() : null;
    convergence = settings.get(Keys.PLOT) ? result.convergence() : null;
    info = result.info();
    if (log == null) return;
    result.notes().forEach(log::info);
    result.warnings().forEach(log::warn);
  }

  @Override
  public boolean isCanceled() {
    return cancelReason != null;
  }

  @Override
  public void cancel(String reason) {
    cancelReason = reason == null ? "" : reason;
  }

  @Override
  public String getCancelReason() {
    return cancelReason;
  }

  private final class Listener implements Progress {
    private final Thread caller = Thread.currentThread();

    @Override
    public void report(double fraction) {
      if (status != null) status.showProgress((int) (1000 * fraction), 1000);
    }

    /** Cancelling the Command's Future interrupts its thread. */
    @Override
    public boolean isCancelled() {
      return isCanceled() || caller.isInterrupted();
    }
  }
}
