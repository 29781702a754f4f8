package org.adaptiveseg.classes.fit.measure;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.adaptiveseg.classes.costs.ClassParameters;

/** What a fit tells the user when it is not sure, and what to try. */
public final class FitWarnings {
  public static final String NO_PIXEL = "The image has no finite pixel, so all of it has label 0.";
  public static final String CONSTANT = "The image is constant, so it has one label.";
  public static final String EMPTY =
      "The image looks empty: nothing stands out from its noise, so all of it has label 1."
          + " If it does show something, mark each class with seeds, or give 'values'.";

  private static final int FRAMES_NAMED = 10;

  public static final String RARE_RIVAL =
      "The two classes lie within each other's noise, and a few small objects stand out from both. If you want those objects, mark one with a stroke, or try 3 labels.";

  public static final String LIGHT =
      "The classes follow a smooth change of brightness, and may show only uneven light."
          + " Correct the shading first, or mark each class with seeds.";

  public static final String ADAPTS_TO_ONE_CLASS =
      "The model adapts to each image, because the images that taught it differ too much for one standard. This image seems to hold only one class,"
          + " so its result may be wrong. To measure controls, teach on images of one exposure.";

  private FitWarnings() {}

  /** Frames are counted from 0. */
  public static String constantFrames(int[] frames) {
    return "A constant frame has one label: frame " + listed(frames);
  }

  /** Frames are counted from 0. */
  public static String unlikeFrames(int[] frames) {
    return "By themselves, some frames show other classes than those that were carried to them. Check frame "
        + listed(frames)
        + " If they are wrong, segment them apart.";
  }

  /** Frames are counted from 0. */
  public static String emptyFrames(int[] frames) {
    return "No objects stand out in some frames, which are taken for empty: frame "
        + listed(frames);
  }

  private static String listed(int[] frames) {
    return Arrays.stream(frames)
            .limit(FRAMES_NAMED)
            .mapToObj(t -> String.valueOf(t + 1))
            .collect(Collectors.joining(", "))
        + (frames.length > FRAMES_NAMED ? " and more." : ".");
  }

  public static String fewValues(ClassParameters model) {
    return "The image has only "
        + model.classes()
        + " distinct value(s), so some of the "
        + model.labels
        + " labels are not used.";
  }

  static String withinNoise(int first, int second, int classes) {
    return "Classes "
        + first
        + " and "
        + second
        + " lie within each other's noise, so their outlines are uncertain. "
        + (classes > 2
            ? "Try fewer labels, or mark"
            : "The image may show only one class. If not, mark")
        + " each class with seeds.";
  }

  static String rims(int label) {
    return "Class "
        + label
        + " is only the blurred rim between two others. Try fewer labels, or labels=auto.";
  }

  static String specks(int label) {
    return "Class "
        + label
        + " is only a few specks. If they are dirt, mask them, or mark each class with seeds.";
  }
}
