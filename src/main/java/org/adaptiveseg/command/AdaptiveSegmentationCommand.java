package org.adaptiveseg.command;

import ij.gui.Overlay;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.real.FloatType;
import org.adaptiveseg.Input;
import org.adaptiveseg.Result;
import org.adaptiveseg.core.option.Settings;
import org.scijava.Cancelable;
import org.scijava.Context;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * Segments an image and shows nothing. The inputs are the options of the reference table under
 * their macro keys; one that is left out keeps its default. Bad input is logged, and cancels the
 * Command with the reason and no outputs.
 *
 * <p>An ImageJ2 {@code Dataset} or {@code ImgPlus} brings its axes and calibration, and the image
 * outputs are then Datasets. With no image it takes the active Dataset.
 */
@Plugin(type = Command.class, name = "Adaptive Multi-Label Segmentation", headless = true)
@SuppressWarnings("UnusedVariable") // SciJava reads the outputs by reflection.
public class AdaptiveSegmentationCommand implements Command, Cancelable {
  @Parameter private Context context;

  @Parameter(required = false, persist = false, description = "The active Dataset if left out")
  private RandomAccessibleInterval<? extends RealType<?>> image;

  @Parameter(
      required = false,
      persist = false,
      description = "A letter per dimension, such as XYCZ; else the Dataset's own, or XY")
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

  @Parameter(required = false, persist = false, autoFill = false)
  private RandomAccessibleInterval<? extends RealType<?>> annotations;

  @Parameter(
      required = false,
      persist = false,
      description = "A macro's option list; the single inputs win over it")
  private String options;

  // Strings, because SciJava would fill an omitted number or boolean with 0 or false. It converts
  // other types to text.
  @Parameter(required = false, persist = false)
  private String labels;

  @Parameter(required = false, persist = false)
  private String channels;

  @Parameter(required = false, persist = false)
  private String stack;

  @Parameter(required = false, persist = false)
  private String data;

  @Parameter(required = false, persist = false)
  private String signal;

  @Parameter(required = false, persist = false)
  private String diameter;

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

  @Parameter(required = false, persist = false)
  private String objects;

  @Parameter(required = false, persist = false)
  private String minsize;

  @Parameter(required = false, persist = false)
  private String maxsize;

  @Parameter(required = false, persist = false)
  private String split;

  @Parameter(required = false, persist = false)
  private String fillholes;

  @Parameter(required = false, persist = false)
  private String excludeborder;

  @Parameter(required = false, persist = false)
  private String learn;

  @Parameter(required = false, persist = false)
  private String names;

  @Parameter(required = false, persist = false)
  private String strokes;

  @Parameter(required = false, persist = false)
  private String doubtmap;

  @Parameter(required = false, persist = false)
  private String correct;

  @Parameter(required = false, persist = false)
  private String zborder;

  @Parameter(required = false, persist = false)
  private String cells;

  @Parameter(required = false, persist = false)
  private String ring;

  @Parameter(required = false, persist = false)
  private String spots;

  @Parameter(required = false, persist = false)
  private String spotsize;

  @Parameter(required = false, persist = false)
  private String spotsensitivity;

  @Parameter(required = false, persist = false)
  private String positive;

  @Parameter(required = false, persist = false)
  private String track;

  @Parameter(required = false, persist = false)
  private String background;

  @Parameter(required = false, persist = false)
  private String edits;

  @Parameter(required = false, persist = false)
  private String useobjects;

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

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<UnsignedIntType> objectImage;

  @Parameter(type = ItemIO.OUTPUT)
  private List<Map<String, Object>> objectTable;

  @Parameter(type = ItemIO.OUTPUT)
  private Integer objectCount;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<FloatType> doubtImage;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<UnsignedIntType> cellImage;

  @Parameter(type = ItemIO.OUTPUT)
  private List<Map<String, Object>> spotTable;

  @Parameter(type = ItemIO.OUTPUT)
  private List<Map<String, Object>> imageTable;

  private volatile String cancelReason;

  /** For SciJava, which sets the inputs. */
  public AdaptiveSegmentationCommand() {}

  @Override
  public void run() {
    new CommandRun(context, this)
        .attempt(
            run -> {
              Settings settings = run.settings(options);
              Input input = run.input(image, axes, voxelsize, unit);
              if (mask != null) input = input.mask(mask);
              if (seeds != null) input = input.seeds(seeds);
              if (annotations != null) input = input.annotations(annotations);
              Result result = run.segment(input, settings);
              labelCount = result.labelCount();
              info = result.info();
              objectCount = objectTable == null ? null : objectTable.size();
            });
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
}
