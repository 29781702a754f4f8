package org.adaptiveseg.batch;

import java.io.Serializable;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.model.Fit;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;

/** A {@link Fit} in a form that reaches other processes. */
final class SavedFit implements Serializable {
  private static final long serialVersionUID = 1L;

  final Messages messages;

  /**
   * The lines of each frame's model. A line that equals the first frame's is the same object, so a
   * network's weights are stored once.
   */
  private final String[][] models;

  SavedFit(Fit fit) {
    messages = fit.messages;
    models = new String[fit.scene.layout.frames][];
    for (int frame = 0; frame < models.length; frame++) {
      String[] lines = ModelFile.text(fit.model(frame)).split("\n", -1);
      for (int i = 0; frame > 0 && i < Math.min(lines.length, models[0].length); i++) {
        if (lines[i].equals(models[0][i])) lines[i] = models[0][i];
      }
      models[frame] = lines;
    }
  }

  /** A frame's classes, with the settings of the run. */
  RunSpec spec(int frame, Settings settings) {
    RunSpec own = ModelFile.parseAny(String.join("\n", models[frame]), "The fit");
    return new RunSpec(settings.without(Keys.LABELS).over(own.settings), own.classes, own.origin);
  }
}
