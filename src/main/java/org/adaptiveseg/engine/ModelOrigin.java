package org.adaptiveseg.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.drawn.Ink;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/** What is known of the image that a model was made on. */
final class ModelOrigin {
  static final ModelOrigin UNKNOWN =
      new ModelOrigin(0, "", Collections.emptyList(), Collections.emptyList(), false);

  private static final double OTHER_MAGNIFICATION = 1.3;

  /** In micrometres; 0 if unknown. */
  final double pixelWidth;

  /** Empty if unknown. */
  final String sampleType;

  /** Of the chosen channels, or none. */
  final List<String> channelNames;

  /** What it was drawn on with. A tile may see too little to tell for itself. */
  final List<Ink> inks;

  /**
   * Whether the model may be of stored numbers: the command line of format 1 knew no value
   * calibration.
   */
  final boolean mayBeUncalibrated;

  ModelOrigin(
      double pixelWidth,
      String sampleType,
      List<String> channelNames,
      List<Ink> inks,
      boolean mayBeUncalibrated) {
    this.pixelWidth = pixelWidth;
    this.sampleType = sampleType;
    this.channelNames = channelNames;
    this.inks = inks;
    this.mayBeUncalibrated = mayBeUncalibrated;
  }

  static ModelOrigin of(Scene scene, Scale scale, List<Ink> inks) {
    List<String> names = new ArrayList<>();
    for (int channel : scene.channels) {
      if (channel < scale.channelNames.size()) names.add(plain(scale.channelNames.get(channel)));
    }
    double width =
        Scale.converts(scale.units[0], "um")
            ? scale.voxel[0] * Scale.conversion(scale.units[0], "um")
            : 0;
    return new ModelOrigin(width, scale.sampleType, names, inks, false);
  }

  /** A name as one line of a model can hold it. */
  static String plain(String name) {
    return name.replaceAll("[\\s\\p{Cntrl}\u00a0]+", " ").trim();
  }

  /** Warnings on how another image differs from this one. */
  List<String> differences(ModelOrigin image, boolean learned) {
    List<String> warnings = new ArrayList<>();
    if (learned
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
