package org.adaptiveseg.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.drawn.DrawnValue;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.assay.Positives;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;

/** What is known of the image that a model was made on. */
public final class ModelOrigin {
  public static final ModelOrigin UNKNOWN = read(new ModelEntries());

  private static final double OTHER_MAGNIFICATION = 1.3;

  /** The highest decile is less certain than the median, so it must differ by more. */
  private static final double OTHER_LARGEST = 1.5;

  /** A gain beyond this factor moves the objects' means across a level for positives. */
  private static final double OTHER_EXPOSURE = 2;

  /** The median size of fewer objects is unreliable. */
  private static final int LEAST_OBJECTS = 5;

  private static final String SAMPLE_TYPE = "sample type";
  private static final String CHANNEL_NAME = "channel name ";
  private static final String DRAWN_VALUE = " value, tolerance, ramp";
  private static final String PIXEL_WIDTH = "pixel width in um";
  private static final String OBJECT_AREAS = "taught object areas, small, median, large";
  private static final String MARKER_BACKGROUND = "marker background";
  static final String UNITS = "units of values";

  /**
   * The values that were drawn on it. A tile may see too little of the image to find them itself.
   */
  public final List<DrawnValue> drawnValues = new ArrayList<>();

  /** Of the chosen channels, or none. */
  private final List<String> channelNames = new ArrayList<>();

  /** In micrometres; 0 if unknown. */
  private double pixelWidth;

  /** Empty if unknown. */
  private String sampleType;

  private double markerBackground = Double.NaN;

  /**
   * In pixels: the lowest decile, the median and the highest decile of the objects that were
   * taught; else null.
   */
  private double[] objectAreas;

  /** Empty, unless the model does not say whether its values are stored or calibrated ones. */
  private String units = "";

  private ModelOrigin() {}

  /** The scene is without its drawn pixels. */
  public static ModelOrigin of(
      Scene scene, Scale scale, List<DrawnValue> drawnValues, Settings settings) {
    ModelOrigin origin = new ModelOrigin();
    origin.drawnValues.addAll(drawnValues);
    for (int channel : scene.channels) {
      if (channel < scale.channelNames.size())
        origin.channelNames.add(Text.oneLine(scale.channelNames.get(channel)));
    }
    if (Scale.converts(scale.units[0], "um"))
      origin.pixelWidth = scale.voxel[0] * Scale.conversion(scale.units[0], "um");
    origin.sampleType = scale.sampleType;
    if (settings.findsObjects() && settings.get(Keys.POSITIVE) != null)
      origin.markerBackground = Positives.background(scene, settings.get(Keys.POSITIVE));
    return origin;
  }

  private ModelOrigin copy() {
    ModelEntries entries = new ModelEntries();
    write(entries);
    return read(entries);
  }

  /**
   * This image as the origin of a given model that is saved again, with what still holds of the
   * model's own.
   */
  public ModelOrigin after(RunSpec given) {
    if (given.classes == null) return this;
    ModelOrigin next = copy();
    next.units = given.origin.units;
    next.objectAreas = given.origin.objectAreas;
    next.pixelWidth = given.origin.pixelWidth;
    return next;
  }

  /** The areas are in pixels: the lowest decile, the median and the highest decile. */
  public ModelOrigin withTaughtAreas(double... areas) {
    ModelOrigin next = copy();
    next.objectAreas = areas.clone();
    return next;
  }

  ModelOrigin withoutMarker() {
    ModelOrigin next = copy();
    next.markerBackground = Double.NaN;
    return next;
  }

  /** The background of what 'positive' measures; NaN if unknown. */
  public double markerBackground() {
    return markerBackground;
  }

  boolean lacksUnits() {
    return !units.isEmpty();
  }

  void write(ModelEntries entries) {
    for (int i = 0; i < drawnValues.size(); i++) {
      DrawnValue drawnValue = drawnValues.get(i);
      entries.put(
          "ink " + (i + 1) + DRAWN_VALUE, drawnValue.value, drawnValue.tolerance, drawnValue.ramp);
    }
    if (!sampleType.isEmpty()) entries.putText(SAMPLE_TYPE, sampleType);
    for (int c = 0; c < channelNames.size(); c++)
      entries.putText(CHANNEL_NAME + (c + 1), channelNames.get(c));
    if (pixelWidth > 0) entries.putExact(PIXEL_WIDTH, pixelWidth);
    if (!Double.isNaN(markerBackground)) entries.putExact(MARKER_BACKGROUND, markerBackground);
    if (objectAreas != null) entries.putExact(OBJECT_AREAS, objectAreas);
    if (lacksUnits()) entries.putText(UNITS, units);
  }

  static ModelOrigin read(ModelEntries entries) {
    ModelOrigin origin = new ModelOrigin();
    for (int c = 1; entries.has(CHANNEL_NAME + c); c++)
      origin.channelNames.add(entries.text(CHANNEL_NAME + c));
    for (int i = 1; entries.has("ink " + i + DRAWN_VALUE); i++) {
      float[] ink = entries.floats("ink " + i + DRAWN_VALUE, 3);
      origin.drawnValues.add(new DrawnValue(ink[0], ink[1], ink[2]));
    }
    if (entries.has(PIXEL_WIDTH)) origin.pixelWidth = entries.numbers(PIXEL_WIDTH, 1)[0];
    if (entries.has(MARKER_BACKGROUND))
      origin.markerBackground = entries.numbers(MARKER_BACKGROUND, 1)[0];
    if (entries.has(OBJECT_AREAS)) origin.objectAreas = entries.numbers(OBJECT_AREAS, 3);
    origin.sampleType = Text.lower(entries.text(SAMPLE_TYPE));
    origin.units = entries.text(UNITS);
    return origin;
  }

  /**
   * Warns of how another image differs from this one. The gain is null unless the model followed
   * its exposure.
   */
  public void warnOfDifferences(ModelOrigin image, RunSpec spec, Double gain, Messages messages) {
    boolean hasLevel =
        spec.settings.findsObjects()
            && spec.settings.get(Keys.POSITIVE) != null
            && !spec.settings.choosesLevel();

    if (spec.classes.neighbourhood() != ClassSource.Neighbourhood.NONE
        && !(spec.settings.isByShape() && spec.settings.get(Keys.DIAMETER) != null)
        && pixelWidth > 0
        && image.pixelWidth > 0
        && Math.abs(Math.log(image.pixelWidth / pixelWidth)) > Math.log(OTHER_MAGNIFICATION)) {
      messages.warn(
          Message.Kind.MODEL,
          "The model was taught on pixels of "
              + Text.brief(pixelWidth)
              + " um, but this image's are "
              + Text.brief(image.pixelWidth)
              + (spec.settings.isByShape()
                  ? " um. Give the objects' width as 'diameter'."
                  : " um, so its textures look different. Scale it, or teach a model at this magnification."));
    }
    if (hasLevel && gain != null && Math.abs(Math.log(gain)) > Math.log(OTHER_EXPOSURE))
      messages.warn(
          Message.Kind.MODEL,
          "The exposure differs from that of the model's image, and the level for 'positive' cannot follow it. If the marker's exposure differs too, give a level for this one.");
    boolean followsRange = gain != null || spec.settings.isByShape();
    if ((!followsRange || hasLevel)
        && !sampleType.isEmpty()
        && !image.sampleType.isEmpty()
        && !sampleType.equals(image.sampleType)) {
      messages.warn(
          Message.Kind.MODEL,
          "The model was made on "
              + sampleType
              + " values, but this image's are "
              + image.sampleType
              + ": another bit depth. Convert it as that image was, or save a model from one like this.");
    }
    if (!channelNames.isEmpty()
        && !image.channelNames.isEmpty()
        && !channelNames.toString().equalsIgnoreCase(image.channelNames.toString())) {
      messages.warn(
          Message.Kind.MODEL,
          "The model was made on the channels "
              + channelNames
              + ", but this image's are "
              + image.channelNames
              + ". Put them in that order with 'channels', or save a new model.");
    }
  }

  /** Warns if the objects of a plane are of a size that the model was hardly taught. */
  public void warnOfOtherSize(ObjectTable objects, Messages messages) throws IOException {
    if (objectAreas == null || objects.count() < LEAST_OBJECTS) return;
    ValueCounts areas = new ValueCounts();
    objects.forEach(row -> areas.add(row.get(Quantity.PIXELS)));
    double area = areas.quantile(0.5);
    double widths = Math.sqrt(area / objectAreas[1]);
    boolean differs =
        (area < objectAreas[0] || area > objectAreas[2])
            && Math.abs(Math.log(widths)) > Math.log(OTHER_MAGNIFICATION);
    // Larger objects are often cut up, so that only the largest pieces show their size.
    double ofLargest = Math.sqrt(areas.quantile(0.9) / objectAreas[2]);
    if (differs || ofLargest > OTHER_LARGEST)
      messages.warn(
          Message.Kind.MODEL,
          String.format(
              Locale.ROOT,
              "These objects are %.1f times as wide as those that taught the model, so some may be cut up or missed. If the magnification differs, scale the image. If not, teach on objects of this size too.",
              differs ? widths : ofLargest));
  }
}
