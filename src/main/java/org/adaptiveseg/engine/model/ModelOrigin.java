package org.adaptiveseg.engine.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.drawn.DrawnValue;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/** What is known of the image that a model was made on. */
public final class ModelOrigin {
  public static final ModelOrigin UNKNOWN =
      new ModelOrigin(0, "", Collections.emptyList(), Collections.emptyList());

  private static final double OTHER_MAGNIFICATION = 1.3;

  /** In micrometres; 0 if unknown. */
  final double pixelWidth;

  /** Empty if unknown. */
  final String sampleType;

  /** Of the chosen channels, or none. */
  final List<String> channelNames;

  /**
   * The values that were drawn on it. A tile may see too little of the image to find them itself.
   */
  public final List<DrawnValue> drawnValues;

  private static final String SAMPLE_TYPE = "sample type";
  private static final String CHANNEL_NAME = "channel name ";
  private static final String DRAWN_VALUE = " value, tolerance, ramp";
  private static final String PIXEL_WIDTH = "pixel width in um";

  ModelOrigin(
      double pixelWidth,
      String sampleType,
      List<String> channelNames,
      List<DrawnValue> drawnValues) {
    this.pixelWidth = pixelWidth;
    this.sampleType = sampleType;
    this.channelNames = channelNames;
    this.drawnValues = drawnValues;
  }

  public static ModelOrigin of(Scene scene, Scale scale, List<DrawnValue> drawnValues) {
    List<String> names = new ArrayList<>();
    for (int channel : scene.channels) {
      if (channel < scale.channelNames.size())
        names.add(Text.oneLine(scale.channelNames.get(channel)));
    }
    double width =
        Scale.converts(scale.units[0], "um")
            ? scale.voxel[0] * Scale.conversion(scale.units[0], "um")
            : 0;
    return new ModelOrigin(width, scale.sampleType, names, drawnValues);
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
  }

  static ModelOrigin read(ModelEntries entries) {
    List<String> names = new ArrayList<>();
    while (entries.has(CHANNEL_NAME + (names.size() + 1)))
      names.add(entries.text(CHANNEL_NAME + (names.size() + 1)));
    List<DrawnValue> drawnValues = new ArrayList<>();
    while (entries.has("ink " + (drawnValues.size() + 1) + DRAWN_VALUE)) {
      float[] ink = entries.floats("ink " + (drawnValues.size() + 1) + DRAWN_VALUE, 3);
      drawnValues.add(new DrawnValue(ink[0], ink[1], ink[2]));
    }
    return new ModelOrigin(
        entries.has(PIXEL_WIDTH) ? entries.numbers(PIXEL_WIDTH, 1)[0] : 0,
        Text.lower(entries.text(SAMPLE_TYPE)),
        names,
        drawnValues);
  }

  /** Warnings on how another image differs from this one. */
  public List<String> differences(ModelOrigin image, ClassSource model) {
    List<String> warnings = new ArrayList<>();
    if (model.neighbourhood() != ClassSource.Neighbourhood.NONE
        && pixelWidth > 0
        && image.pixelWidth > 0
        && Math.abs(Math.log(image.pixelWidth / pixelWidth)) > Math.log(OTHER_MAGNIFICATION)) {
      warnings.add(
          "The model was taught on pixels of "
              + Text.rounded(pixelWidth)
              + " um, but this image's are "
              + Text.rounded(image.pixelWidth)
              + " um, so its textures look different. Scale it, or teach a model at this magnification.");
    }
    if (!sampleType.isEmpty()
        && !image.sampleType.isEmpty()
        && !sampleType.equals(image.sampleType)) {
      warnings.add(
          "The model was made on "
              + sampleType
              + " values, but this image's are "
              + image.sampleType
              + ": another bit depth. Convert it as that image was, or save a model from one like this.");
    }
    if (!channelNames.isEmpty()
        && !image.channelNames.isEmpty()
        && !channelNames.toString().equalsIgnoreCase(image.channelNames.toString())) {
      warnings.add(
          "The model was made on the channels "
              + channelNames
              + ", but this image's are "
              + image.channelNames
              + ". Put them in that order with 'channels', or save a new model.");
    }
    return warnings;
  }
}
