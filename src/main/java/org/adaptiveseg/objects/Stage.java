package org.adaptiveseg.objects;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.ResultImage;

/**
 * One step from the labels of a frame to its tables. Threads or a cluster may take its tasks in any
 * order, and more than once.
 */
public final class Stage {
  /** Each thread needs at least this many bytes for a tile's basins and slices. */
  private static final long BYTES_PER_THREAD = 96 << 20;

  /** The work on one tile. */
  public interface TileTask {
    void run(Frame frame, int tile) throws IOException;
  }

  /** The work on a whole frame. */
  public interface FrameTask {
    void run(Frame frame) throws IOException;
  }

  public final String name;

  /** For each frame. */
  public final int tasks;

  public final TileTask task;

  /** The image that each task writes its tile of; null if there is none. */
  public final ResultImage paints;

  private Stage(String name, int tasks, TileTask task, ResultImage paints) {
    this.name = name;
    this.tasks = tasks;
    this.task = task;
    this.paints = paints;
  }

  public static Stage byTile(String name, ObjectTiles tiles, TileTask task) {
    return new Stage(name, tiles.count(), task, null);
  }

  public static Stage byFrame(String name, FrameTask task) {
    return new Stage(name, 1, (frame, tile) -> task.run(frame), null);
  }

  public Stage painting(ResultImage image) {
    return new Stage(name, tasks, task, image);
  }

  /** Takes all tasks of a frame in this process, side by side where the frame's budget allows. */
  public void runOnThreads(Frame frame) {
    int threads = Math.min(frame.workers.threads(), tasks);
    boolean sideBySide = threads > 1 && frame.budget / threads >= BYTES_PER_THREAD;
    Frame own =
        sideBySide
            ? new Frame(
                frame.index,
                frame.images,
                frame.classes,
                frame.budget / threads,
                frame.workers.single(),
                frame.monitor)
            : frame;
    own.canvas = paints == null ? null : (Canvas) frame.images.get(paints);
    AtomicInteger done = new AtomicInteger();
    (sideBySide ? frame.workers : frame.workers.single())
        .each(
            tasks,
            Long.MAX_VALUE,
            () ->
                tile -> {
                  try {
                    task.run(own, tile);
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                  frame.monitor.progress(done.incrementAndGet() / (double) tasks);
                });
  }
}
