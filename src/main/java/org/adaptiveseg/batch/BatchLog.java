package org.adaptiveseg.batch;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.engine.RunReport;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.option.IdleOptions;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.raster.Signal;

/** What a batch says of each result. */
final class BatchLog {
  private final Host host;
  private final Settings settings;

  /** Those that were told already. */
  private final Set<String> idleOptions = ConcurrentHashMap.newKeySet();

  BatchLog(Host host, Settings settings) {
    this.host = host;
    this.settings = settings;
  }

  /** For a result that will be compared with others. */
  static void warnOfAmbiguousOrder(RunSpec spec, Scene scene, RunReport report) {
    boolean byBrightness =
        spec.classes == null
            && !scene.hasSeeds(0)
            && !spec.settings.has(Keys.VALUES)
            && spec.settings.isIntensities()
            && spec.signal() == Signal.BRIGHTNESS;
    int label = byBrightness ? report.table.firstOfNearlyEqual(scene.channels.length) : 0;
    if (label > 0)
      report.warnings.add(
          "Classes "
              + label
              + " and "
              + (label + 1)
              + " are nearly as bright as each other, so their numbers can swap from image to image. Use 'save-model' to give all images the same classes.");
  }

  void report(String name, RunReport report) {
    if (settings.get(Keys.LABELS) == Keys.AUTO)
      host.note(name + ": " + report.labels + (report.labels == 1 ? " label" : " labels"));
    for (String note : report.notes) {
      if (!IdleOptions.isAbout(note) || idleOptions.add(note)) host.note(name + ": " + note);
    }
    for (String warning : report.warnings) host.note(name + ": " + RunReport.WARNING + warning);
  }
}
