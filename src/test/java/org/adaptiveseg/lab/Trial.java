package org.adaptiveseg.lab;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.Run;
import org.adaptiveseg.result.RunReport;

/** One run in memory, which starts when a result is first asked for. */
public final class Trial {
  private final Image image;
  private RunSpec spec;
  private Image mask;
  private Image seeds;
  private long budget = -1;
  private Monitor monitor = Monitor.NONE;
  private RunReport report;

  public Trial(Image image, String options) {
    this.image = image;
    spec = RunSpec.of(Settings.parse(options));
  }

  public Trial mask(Image inside) {
    mask = inside;
    return this;
  }

  public Trial seeds(Image marks) {
    seeds = marks;
    return this;
  }

  public Trial model(RunSpec learned) {
    spec = learned.overriddenBy(spec.settings);
    return this;
  }

  public Trial within(long bytes) {
    budget = bytes;
    return this;
  }

  public Trial monitor(Monitor listener) {
    monitor = listener;
    return this;
  }

  public RunReport report() {
    if (report != null) return report;
    try {
      report =
          new Run(spec.scene(image, image.scale, mask, seeds), image.scale, spec, monitor)
              .within(budget)
              .solve((kind, layout, info) -> new Image(layout));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return report;
  }

  public Image image(ResultImage kind) {
    return (Image) report().images.get(kind);
  }

  public Image labels() {
    return image(ResultImage.LABELS);
  }
}
