package org.adaptiveseg.app.imagej.dialog;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.result.RunReport;

/** What was last run by hand on an open image, for the folder dialog to offer. */
public final class LastRun {
  private static Settings settings;

  /** Null unless it was taught or learned, and is in no file yet. */
  private static RunSpec unsaved;

  private LastRun() {}

  public static synchronized void remember(Settings given, RunReport report) {
    boolean wasTaught =
        given.teachesNetwork() || (report.scene.hasSeeds(0) && report.model.classes.separates());
    Option<String> file = given.has(Keys.SAVE_MODEL) ? Keys.SAVE_MODEL : Keys.MODEL;
    unsaved = wasTaught && !given.has(Keys.SAVE_MODEL) ? report.model : null;
    settings = given.only(Option.Role.METHOD, Option.Role.OBJECTS);
    if (given.has(Keys.DIAMETER))
      settings = settings.with(Keys.DIAMETER, given.text(Keys.DIAMETER));
    // What teaching gives is a model of its own, also where it was asked for with signal=shape.
    if (given.teachesNetwork() && given.isByShape()) settings = settings.without(Keys.SIGNAL);
    if (given.has(file)) settings = settings.with(Keys.MODEL, given.get(file));
  }

  /**
   * Only once; null if there is nothing new. A model that is in no file is saved in a temporary
   * one.
   */
  static synchronized Settings take() {
    Settings taken = settings;
    settings = null;
    if (taken == null || unsaved == null) return taken;
    try {
      return taken.with(Keys.MODEL, ModelFile.saveTemporarily(unsaved).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
