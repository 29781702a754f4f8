package org.adaptiveseg.learn.shape;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.network.Bins;
import org.adaptiveseg.learn.network.NetworkClasses;
import org.adaptiveseg.learn.network.NetworkScene;

/**
 * The classes of {@code signal=shape}: the shipped network, at the binning that suits the objects
 * and in each frame's own range. Saved, they are a network like any other, with its weights.
 */
public final class ShapeFactory implements ClassSourceFactory {
  /**
   * The width is measured in up to this many frames that show objects, and the median serves for
   * all.
   */
  private static final int FRAMES = 3;

  /** In pixels: narrower objects are hard to tell from noise. */
  private static final double GRAIN = 5.5;

  /** A model warns of objects that are wider or narrower than its own by more than this factor. */
  private static final double OTHER_WIDTH = 2;

  /**
   * In bins: the width that objects are scaled to. Somewhat above that of the training, it parts
   * more of them.
   */
  private static final double WIDTH = 1.2 * Shipped.OBJECTS.width;

  /** For the service loader. */
  public ShapeFactory() {}

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    if (!settings.isByShape()) return null;
    Box[] extents = NetworkScene.extents(scene, settings, ObjectCue.LABEL, workers);
    double width =
        settings.get(Keys.DIAMETER) != null ? given(settings) : measured(scene, extents, workers);
    IntensityRange range = IntensityRange.of(scene, 0);
    InputScaling scaling = InputScaling.byStandard(range, null);
    if (width == 0) return nothing(scene, scaling, extents, workers);
    double binning = Bins.allowed(width / WIDTH);
    SceneClasses classes =
        on(
            new NetworkClasses(
                Shipped.OBJECTS.on(range), binning, scaling, Shipped.thresholds(binning)),
            scene,
            extents,
            workers);
    if (settings.get(Keys.DIAMETER) != null) {
      warnIfEmpty(measured(scene, extents, workers), classes);
      return classes;
    }
    classes.objectWidth = width;
    if (width < GRAIN)
      classes.messages.warn(
          Message.Kind.CLASSES,
          "What stands out most is only a few pixels wide, so it may be the grain of an empty field. If these are the objects, or others are, give their width as 'diameter'.");
    return classes;
  }

  /** At a width that is given, the network may take the grain of an empty field for objects. */
  private static void warnIfEmpty(double measured, SceneClasses classes) {
    if (measured == 0)
      classes.messages.warn(
          Message.Kind.CLASSES,
          "No objects of any size stand out, so any that were found may be noise. Check them by eye.");
  }

  /** All is background. */
  private static SceneClasses nothing(
      Scene scene, InputScaling scaling, Box[] extents, Workers workers) {
    SceneClasses classes =
        new NetworkScene(
            NetworkClasses.blind(scene.layout.channels, scaling, Shipped.thresholds(1)),
            scene,
            extents,
            unused -> frame -> scaling.standard,
            workers);
    classes.messages.warn(
        Message.Kind.CLASSES,
        "No objects of any size stand out, so the field is taken for empty. If it is not, give the objects' width as 'diameter'.");
    return classes;
  }

  @Override
  public SceneClasses apply(
      ClassSource model, Scene scene, Settings settings, Workers workers, Monitor monitor) {
    if (!settings.isByShape() || !(model instanceof NetworkClasses)) return null;
    NetworkClasses saved = (NetworkClasses) model;
    Box[] extents = NetworkScene.extents(scene, settings, ObjectCue.LABEL, workers);
    if (settings.get(Keys.DIAMETER) != null)
      return on(saved.rebinned(Bins.allowed(given(settings) / WIDTH)), scene, extents, workers);
    SceneClasses classes = on(saved, scene, extents, workers);
    double width = measured(scene, extents, workers);
    warnIfEmpty(width, classes);
    double ratio = width / (saved.binning * WIDTH);
    if (ratio > 0 && Math.abs(Math.log(ratio)) > Math.log(OTHER_WIDTH))
      classes.messages.warn(
          Message.Kind.MODEL,
          String.format(
              Locale.ROOT,
              "These objects seem %.1f times as wide as the model's, so some may be cut up or missed. If the magnification differs, give their width as 'diameter'.",
              ratio));
    return classes;
  }

  private static SceneClasses on(
      NetworkClasses network, Scene scene, Box[] extents, Workers workers) {
    IntensityRange[] ranges =
        IntStream.range(0, extents.length)
            .mapToObj(frame -> ObjectRange.of(network, scene, frame, extents[frame], workers))
            .toArray(IntensityRange[]::new);
    return new NetworkScene(network, scene, extents, classes -> frame -> ranges[frame], workers);
  }

  private static double given(Settings settings) {
    double width = settings.get(Keys.DIAMETER);
    double least = Bins.NARROWEST * WIDTH * 2 / 3;
    double most = Bins.WIDEST * WIDTH * 2;
    if (width < least || width > most)
      throw new Refusal(
          "'diameter' comes to "
              + Text.brief(width)
              + " pixels, but objects must be "
              + Math.round(least)
              + " to "
              + Math.round(most)
              + " pixels wide. Give it in the image's calibrated unit.");
    return width;
  }

  /** In pixels; 0 if no frame shows objects. */
  private static double measured(Scene scene, Box[] extents, Workers workers) {
    int last = extents.length - 1;
    double[] widths =
        IntStream.concat(IntStream.of(0, last / 2, last), IntStream.range(0, last))
            .distinct()
            .filter(frame -> extents[frame] != null)
            .mapToDouble(frame -> ObjectWidth.of(scene, frame, extents[frame], workers))
            .filter(width -> width > 0)
            .limit(FRAMES)
            .toArray();
    Arrays.sort(widths);
    return widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    return null;
  }
}
