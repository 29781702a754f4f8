package org.adaptiveseg.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.result.table.ClassTable;

/** The classes of a frame that are to be split into objects. */
public final class ChosenClasses {
  private ChosenClasses() {}

  /**
   * The rows are the frame's in the class table, and the cue may be null. A class with no pixels is
   * left out.
   */
  public static List<ChosenClass> of(
      Scene scene, Settings settings, List<ClassTable.Row> rows, Raster labels, ObjectCue cue) {
    List<ChosenClass> chosen = new ArrayList<>();
    for (int label : settings.get(Keys.OBJECTS)) {
      if (label > rows.size() || rows.get(label - 1).pixels == 0) continue;
      ClassTable.Row own = rows.get(label - 1);
      double[] rest = new double[scene.channels.length];
      for (ClassTable.Row other : rows) {
        if (other.label == label || other.pixels == 0) continue;
        for (int c = 0; c < rest.length; c++)
          rest[c] += other.means[c] * other.fraction / (1 - own.fraction);
      }
      chosen.add(
          new ChosenClass(
                  labels,
                  label,
                  scene.channels,
                  own.means,
                  rest,
                  label == ObjectCue.LABEL ? cue : null)
              .beside(settings.get(Keys.OBJECTS)));
    }
    return chosen;
  }
}
