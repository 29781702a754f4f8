package org.adaptiveseg.app.imagej.preview;

import java.util.List;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.table.ClassTable;

/**
 * The other way to find a result's objects: by brightness if a network found them, else by shape.
 */
final class OtherMethod {
  final Settings settings;

  /** What the user must choose to get it. */
  final String choice;

  /** The wanted settings gave the result. */
  OtherMethod(Settings wanted, RunReport result) {
    Settings kept = wanted.only(Option.Role.OBJECTS);
    for (Option<?> option : new Option<?>[] {Keys.CHANNELS, Keys.EXCLUDE_DRAWN}) {
      if (result.spec.settings.has(option))
        kept = kept.with(option, result.spec.settings.text(option));
    }
    if (result.model.classes.neighbourhood() == ClassSource.Neighbourhood.EACH_PLANE) {
      List<ClassTable.Row> rows = result.table.classes;
      String label = rows.get(1).means[0] < rows.get(0).means[0] ? "1" : "2";
      settings = kept.with(Keys.OBJECTS, label);
      choice = "signal=brightness and objects=" + label;
    } else {
      settings =
          kept.with(Keys.SIGNAL, "shape").with(Keys.OBJECTS, String.valueOf(ObjectCue.LABEL));
      choice = "signal=shape";
    }
  }
}
