package org.adaptiveseg.objects;

import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.split.ChosenClass;

/** One frame whose labels are written, as a task of a {@link Stage} sees it. */
public final class Frame {
  public final int index;

  /** The labels, and the images that earlier stages have painted. */
  public final Map<ResultImage, ? extends Raster> images;

  /** The classes that are to be split into objects. */
  public final List<ChosenClass> classes;

  /** Where the stage paints; null if it paints nothing. */
  public Canvas canvas;

  /** The bytes and the threads that the task may use. */
  public final long budget;

  public final Workers workers;
  public final Monitor monitor;

  public Frame(
      int index,
      Map<ResultImage, ? extends Raster> images,
      List<ChosenClass> classes,
      long budget,
      Workers workers,
      Monitor monitor) {
    this.index = index;
    this.images = images;
    this.classes = classes;
    this.budget = budget;
    this.workers = workers;
    this.monitor = monitor;
  }
}
