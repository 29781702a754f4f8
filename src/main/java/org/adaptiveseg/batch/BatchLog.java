package org.adaptiveseg.batch;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.core.raster.Signal;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.result.RunReport;

/** What a batch says of each result. */
final class BatchLog {
  private final Host host;
  private final Settings settings;

  /** The notes about options without effect that were already shown. */
  private final Set<String> idleOptions = ConcurrentHashMap.newKeySet();

  BatchLog(Host host, Settings settings) {
    this.host = host;
    this.settings = settings;
  }

  /**
   * Warns if two classes are so similar in brightness that their numbers may swap between images.
   */
  static void warnOfAmbiguousOrder(RunSpec spec, Scene scene, RunReport report) {
    boolean byBrightness =
        spec.classes == null
            && !scene.hasSeeds(0)
            && !spec.settings.has(Keys.VALUES)
            && spec.settings.isIntensities()
            && spec.signal() == Signal.BRIGHTNESS;
    int label = byBrightness ? report.table.firstOfNearlyEqual(scene.channels.length) : 0;
    if (label > 0)
      report.messages.warn(
          Message.Kind.CLASSES,
          "Classes "
              + label
              + " and "
              + (label + 1)
              + " are nearly as bright as each other, so their numbers can swap from image to image. Use 'save-model' to give all images the same classes.");
  }

  void report(String name, RunReport report) {
    if (settings.get(Keys.LABELS) == Keys.AUTO)
      host.tell(
          Message.note(
                  Message.Kind.CLASSES, report.labels + (report.labels == 1 ? " label" : " labels"))
              .about(name));
    for (Message message : report.messages) {
      if (message.kind != Message.Kind.IDLE_OPTION || idleOptions.add(message.text))
        host.tell(message.about(name));
    }
  }
}
