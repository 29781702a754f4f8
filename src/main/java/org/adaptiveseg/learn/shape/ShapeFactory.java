package org.adaptiveseg.learn.shape;

import java.util.Locale;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.ObjectFinder;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.network.Bins;
import org.adaptiveseg.learn.network.NetworkClasses;

/**
 * The classes of {@code signal=shape}: the shipped network, at the binning that suits the objects
 * and in each frame's own range. Saved, they are a network like any other, with its weights.
 */
public final class ShapeFactory implements ClassSourceFactory {
  /** A model warns of objects that are wider or narrower than its own by more than this factor. */
  private static final double OTHER_WIDTH = 2;

  /**
   * In bins: the width that objects are scaled to. Somewhat above that of the training, it parts
   * more of them.
   */
  static final double WIDTH = 1.2 * Shipped.OBJECTS.width;

  /** For the service loader. */
  public ShapeFactory() {}

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    if (!settings.isByShape()) return null;
    boolean isGiven = settings.get(Keys.DIAMETER) != null;
    double given = isGiven ? given(settings) : 0;
    Frames frames = new Frames(scene, settings, workers);
    double width = isGiven ? given : frames.width();
    InputScaling scaling = InputScaling.byStandard(frames.ranges[0], null);
    if (width == 0)
      return frames.classes(
          NetworkClasses.blind(scene.layout.channels, scaling, Shipped.thresholds(1)));
    double binning = Bins.allowed(width / WIDTH);
    SceneClasses classes =
        frames.classes(
            new NetworkClasses(
                Shipped.OBJECTS.on(frames.ranges[0]),
                binning,
                scaling,
                Shipped.thresholds(binning)));
    if (isGiven) return classes;
    classes.objectWidth = width;
    return classes;
  }

  @Override
  public SceneClasses apply(
      ClassSource model, Scene scene, Settings settings, Workers workers, Monitor monitor) {
    if (!settings.isByShape() || !(model instanceof NetworkClasses)) return null;
    NetworkClasses saved = (NetworkClasses) model;
    if (settings.get(Keys.DIAMETER) != null) {
      NetworkClasses rebinned = saved.rebinned(Bins.allowed(given(settings) / WIDTH));
      return new Frames(scene, settings, workers).classes(rebinned);
    }
    Frames frames = new Frames(scene, settings, workers);
    SceneClasses classes = frames.classes(saved);
    double ratio = frames.width() / (saved.binning * WIDTH);
    if (ratio > 0 && Math.abs(Math.log(ratio)) > Math.log(OTHER_WIDTH))
      classes.messages.warn(
          Message.Kind.MODEL,
          String.format(
              Locale.ROOT,
              "These objects seem %.1f times as wide as the model's, so some may be cut up or missed. If the magnification differs, give their width as 'diameter'.",
              ratio));
    return classes;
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

  @Override
  public ObjectFinder objectFinder() {
    return new ShippedFinder();
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    return null;
  }
}
