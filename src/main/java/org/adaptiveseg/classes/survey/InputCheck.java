package org.adaptiveseg.classes.survey;

import java.util.Arrays;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;

/** Checks that an image, its mask, its seeds and the options agree with each other. */
public final class InputCheck {
  private final Scene scene;
  private final Settings settings;

  /** The number of labels that is settled before any pixel is read; null if none is. */
  private final Integer settled;

  /** Refuses at once what the sizes alone show to be wrong. Without a model, modelLabels is 0. */
  public InputCheck(Scene scene, Settings settings, int modelLabels) {
    this.scene = scene;
    this.settings = settings;
    int channels = scene.layout.channels;
    if (modelLabels > 0) {
      settled = agreed(modelLabels, "the model has");
    } else if (!settings.isIntensities()) {
      if (channels < 2 || channels > Keys.MOST_LABELS || settings.has(Keys.VALUES)) {
        throw new Refusal(
            "data="
                + settings.get(Keys.DATA)
                + " needs one channel per class, 2 to "
                + Keys.MOST_LABELS
                + ", and no 'values'; the image has "
                + channels
                + ". If its classes are pages or slices, make them channels.");
      }
      settled = agreed(channels, "the image's channels make");
    } else if (settings.has(Keys.VALUES)) {
      double[][] values = settings.get(Keys.VALUES);
      if (values[0].length != channels) {
        throw new Refusal(
            "'values' gives "
                + values[0].length
                + " number(s) per class, but the image has "
                + channels
                + " channel(s). Join a class's channels with colons.");
      }
      settled = agreed(values.length, "'values' gives");
    } else {
      settled = settings.has(Keys.LABELS) ? settings.get(Keys.LABELS) : null;
    }
  }

  /** Refuses an image that has another number of channels than the model. */
  public static void checkChannels(Scene scene, int modelChannels, Settings settings) {
    if (modelChannels == scene.layout.channels) return;
    throw new Refusal(
        "The model "
            + (settings.has(Keys.MODEL) ? settings.get(Keys.MODEL) + " " : "")
            + "is for "
            + modelChannels
            + " channel(s), but the image gives "
            + scene.layout.channels
            + ". Use a model that was saved from images like this one.");
  }

  /** Refuses options for objects and spots that ask for what the image lacks. */
  public static void checkAssay(Scene scene, Settings settings) {
    checkChannel(scene, Keys.SPOTS, settings.get(Keys.SPOTS));
    if (!settings.findsObjects()) return;
    checkChannel(scene, Keys.CELLS, settings.get(Keys.CELLS));
    double[] levels = settings.get(Keys.BACKGROUND);
    if (levels != null && levels.length != 1 && levels.length != scene.image.layout().channels)
      throw new Refusal(
          "'background' gives "
              + levels.length
              + " levels, but the image has "
              + scene.image.layout().channels
              + " channels. Give one, or one for each.");
    PositiveRule rule = settings.get(Keys.POSITIVE);
    if (rule != null) checkChannel(scene, Keys.POSITIVE, rule.channel);
    if (rule != null && rule.stain != null && scene.image.layout().channels != 3)
      throw new Refusal(
          "positive="
              + rule.stain
              + " needs red, green and blue, but the image has "
              + scene.image.layout().channels
              + " channel(s). Name a channel in its place.");
    if (settings.get(Keys.TRACK) && scene.layout.frames == 1)
      throw new Refusal(
          "'track' needs a time series, but the image has one frame. Leave it out, or if its slices are frames, say so with pages=time or in Image > Properties.");
  }

  private static void checkChannel(Scene scene, Option<?> option, Integer channel) {
    int channels = scene.image.layout().channels;
    if (channel != null && channel > channels)
      throw new Refusal(
          "'"
              + option.name
              + "' asks for channel "
              + channel
              + ", but the image has "
              + channels
              + ". Channels count from 1.");
  }

  private int agreed(int count, String source) {
    int asked = settings.get(Keys.LABELS);
    if (settings.has(Keys.LABELS) && asked != Keys.AUTO && asked != count) {
      throw new Refusal(
          "'labels' is "
              + asked
              + ", but "
              + source
              + " "
              + count
              + " classes. Leave 'labels' out.");
    }
    return count;
  }

  /** The number of labels to plan memory for, before the pixels are seen. */
  public int likelyLabels() {
    return settled == null
        ? settings.get(Keys.LABELS)
        : settled == Keys.AUTO ? Keys.MOST_AUTO_LABELS : settled;
  }

  /** Returns the number of labels, which may be {@link Keys#AUTO}. */
  public int check(FrameSurvey[] surveys) {
    int highest = 0;
    for (FrameSurvey survey : surveys) highest = Math.max(highest, survey.highestMark());
    if (scene.hasMask() && Arrays.stream(surveys).allMatch(survey -> survey.extent == null)) {
      throw new Refusal(
          "The mask or selection is empty: it covers no pixel of the image. Mark the area to segment, or leave it out.");
    }
    if (scene.hasSeeds(0) && highest == 0) {
      throw new Refusal(
          "The seeds mark no pixel in the area to segment. Mark each class with its number, or leave 'seeds' out.");
    }
    if (settings.get(Keys.DATA).equals("probabilities")
        && Arrays.stream(surveys).anyMatch(survey -> survey.lowestValue() < -1e-3)) {
      throw new Refusal(
          "data=probabilities, but the image has negative values. For -log p or scores, use data=costs.");
    }
    int labels = settled != null ? settled : Math.max(highest, settings.get(Keys.LABELS));
    if (labels != Keys.AUTO && highest > labels) {
      throw new Refusal(
          "The seeds mark class "
              + highest
              + ", but there are only "
              + labels
              + " labels. Raise 'labels', or renumber the seeds.");
    }
    return labels;
  }
}
