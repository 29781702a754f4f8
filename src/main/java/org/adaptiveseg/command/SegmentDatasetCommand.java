package org.adaptiveseg.command;

import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.FloatType;
import org.adaptiveseg.core.option.Keys;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.command.ContextCommand;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * The entry in ImageJ2's menu and search bar: a small dialog, and Datasets as results. Macros
 * should call <i>Adaptive Multi-Label Segmentation</i> instead: Commands run on pooled threads,
 * where a macro's batch mode gives them the wrong image.
 */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Segmentation>Adaptive Segmentation (ImageJ2)...",
    label = "Adaptive Segmentation (ImageJ2)",
    description = "Splits the active image into classes, with no training",
    headless = true)
@SuppressWarnings("UnusedVariable") // The inputs and outputs are read by reflection.
public class SegmentDatasetCommand extends ContextCommand {
  @Parameter(required = false, persist = false)
  private RandomAccessibleInterval<? extends RealType<?>> image;

  @Parameter(
      label = "Labels",
      min = "2",
      max = "" + Keys.MOST_LABELS,
      description = "The number of classes, counting the background")
  private int labels = 2;

  @Parameter(
      label = "Smoothness",
      min = "0",
      max = "1000",
      stepSize = "0.5",
      style = "format:0.00",
      description = "Higher removes more specks; lower keeps more detail")
  private double smoothness = 1;

  @Parameter(label = "Lambda map", description = "Also show where the result was smoothed most")
  private boolean lambdamap = true;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<FloatType> lambdaImage;

  @Parameter(type = ItemIO.OUTPUT)
  private RandomAccessibleInterval<UnsignedByteType> labelImage;

  @Parameter(type = ItemIO.OUTPUT)
  private List<Map<String, Object>> classTable;

  /** For SciJava, which sets the inputs. */
  public SegmentDatasetCommand() {}

  @Override
  public void run() {
    new CommandRun(getContext(), this)
        .attempt(run -> run.segment(run.input(image, null, null, null), run.settings(null)));
  }
}
