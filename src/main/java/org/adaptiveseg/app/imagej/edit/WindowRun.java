package org.adaptiveseg.app.imagej.edit;

import ij.ImagePlus;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.adaptiveseg.app.imagej.results.Display;
import org.adaptiveseg.app.imagej.results.ResultStacks;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.result.RunReport;

/** A run on an open image, with what its result still reads. */
public final class WindowRun implements Closeable {
  final ImagePlus image;

  /** As they were given, or as a macro would give them to repeat the run. */
  Settings settings;

  public RunReport report;
  public ResultStacks stacks;
  public Display display;

  /** The image with the run's mask, and without its seeds or given objects. */
  public Function<RunSpec, Scene> scenes;

  private final List<Closeable> resources = new ArrayList<>();

  public WindowRun(ImagePlus image, Settings settings) {
    this.image = image;
    this.settings = settings;
  }

  /** It is closed with this run. */
  public <T extends Closeable> T own(T resource) {
    resources.add(resource);
    return resource;
  }

  @Override
  public void close() throws IOException {
    for (Closeable resource : resources) resource.close();
  }
}
