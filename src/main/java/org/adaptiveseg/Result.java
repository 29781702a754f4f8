package org.adaptiveseg;

import ij.gui.Overlay;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.real.FloatType;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.result.Output;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.view.Outlines;

/**
 * The results of a run. Images have the input's axes and position. Those with one value per pixel
 * have no C axis; those with one per class have it where the input has it, or else last. They are
 * named and calibrated if the input is an ImageJ2 {@code Dataset} or {@code ImgPlus}. An image that
 * the options did not ask for is null.
 */
public final class Result {
  private final RunReport report;
  private final Map<ResultImage, IntervalRaster> images;
  private final int inputChannels;

  Result(RunReport report, Map<ResultImage, IntervalRaster> images, int inputChannels) {
    this.report = report;
    this.images = images;
    this.inputChannels = inputChannels;
  }

  /** From 1, darkest class first; 0 outside the mask, and where a pixel is drawn or not finite. */
  public RandomAccessibleInterval<UnsignedByteType> labels() {
    return images.get(ResultImage.LABELS).bytes;
  }

  /** The number of classes, which {@code labels=auto} may have chosen. */
  public int labelCount() {
    return report.labels;
  }

  /**
   * From 0 to 1, low where the result was smoothed most. One per class for {@code method=paper}.
   */
  public RandomAccessibleInterval<FloatType> lambda() {
    return floats(ResultImage.LAMBDA);
  }

  public RandomAccessibleInterval<FloatType> memberships() {
    return floats(ResultImage.MEMBERSHIPS);
  }

  /** From 0 to 1, how nearly a place looks like two classes at once. */
  public RandomAccessibleInterval<FloatType> doubt() {
    return floats(ResultImage.DOUBT);
  }

  public RandomAccessibleInterval<FloatType> fitted() {
    return floats(ResultImage.FITTED);
  }

  public RandomAccessibleInterval<FloatType> residual() {
    return floats(ResultImage.RESIDUAL);
  }

  public RandomAccessibleInterval<UnsignedByteType> binary() {
    return images.containsKey(ResultImage.BINARY) ? images.get(ResultImage.BINARY).bytes : null;
  }

  /** The objects of the class that {@code objects} names, from 1 in each frame; 0 elsewhere. */
  public RandomAccessibleInterval<UnsignedIntType> objects() {
    return report.objects == null ? null : images.get(ResultImage.OBJECTS).integers;
  }

  /**
   * Each object's cell or ring, with the object's number; null unless {@code cells} or {@code ring}
   * is set.
   */
  public RandomAccessibleInterval<UnsignedIntType> cells() {
    return images.containsKey(ResultImage.CELLS) ? images.get(ResultImage.CELLS).integers : null;
  }

  /** A row per spot, as for objects; null unless spots were asked for. */
  public List<Map<String, Object>> spotTable() {
    return report.spots == null ? null : report.spots.rows();
  }

  /**
   * A row per frame: the class fractions, the count and sizes of the objects, and the channels'
   * names.
   */
  public List<Map<String, Object>> imageTable() {
    return report.frames.rows();
  }

  /**
   * A row per object, whose cells are Doubles but for the unit; null unless objects were asked for.
   */
  public List<Map<String, Object>> objectTable() {
    return report.objects == null ? null : report.objects.rows();
  }

  /** All that the options asked for, by the names of the SciJava Command's outputs. */
  public Map<String, Object> outputs() {
    ValueSink sink = new ValueSink(this);
    try {
      Output.sendAll(report, sink);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sink.values;
  }

  Object image(ResultImage kind) {
    IntervalRaster image = images.get(kind);
    return kind.isBytes() ? image.bytes : kind.isNumbered() ? image.integers : image.floats;
  }

  private RandomAccessibleInterval<FloatType> floats(ResultImage kind) {
    return images.containsKey(kind) ? images.get(kind).floats : null;
  }

  /** The class table: a row per frame and class, whose cells are Doubles but for the unit. */
  public List<Map<String, Object>> table() {
    return report.table.rows();
  }

  /** Traces an ImageJ selection per plane and class, or object if they were asked for. */
  public Overlay outlines() {
    Overlay overlay = new Overlay();
    Outlines.trace(images, inputChannels, Monitor.NONE, overlay::add);
    return overlay;
  }

  /** For each iteration, how far the outlines moved on average, in pixels. */
  public double[] convergence() {
    return report.solved.movements.clone();
  }

  /** The classes of the first frame, with the settings. */
  public Model model() {
    return new Model(report.model);
  }

  /** What was decided without being asked, such as how many drawn pixels were left out. */
  public List<String> notes() {
    return Collections.unmodifiableList(report.notes());
  }

  /** Reasons to doubt the result, each with what to try. A good result has none. */
  public List<String> warnings() {
    return Collections.unmodifiableList(report.warnings());
  }

  /** The version and the settings, as they are stored in an ImageJ image's Info. */
  public String info() {
    return report.info;
  }
}
