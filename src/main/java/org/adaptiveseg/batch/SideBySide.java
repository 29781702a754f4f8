package org.adaptiveseg.batch;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.ArrayPool;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.DecodedRaster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.pipeline.Canvases;
import org.adaptiveseg.pipeline.Run;
import org.adaptiveseg.result.RunReport;

/**
 * Shares the cores and the heap among a batch's images. Parts of a run take only one thread, so
 * images that fit side by side get a thread each. Any other gets all threads and all memory.
 */
final class SideBySide {
  /** A larger frame has enough tiles to keep all threads busy by itself. */
  private static final long MOST_VOXELS = 1 << 23;

  /** The most that finding and measuring objects, cells and spots takes for a voxel. */
  private static final double ASSAY_BYTES = 48;

  private final int threads;
  private final Semaphore cores;
  private final ArrayPool arrays = new ArrayPool();
  private final boolean isTask;

  /** In bytes: for one thread, or for this task of a cluster. */
  private final long share;

  /**
   * @param tasks the cluster's tasks that share this process, as {@link Memory#shareOfHeap} takes
   *     them; null if there is no cluster
   */
  SideBySide(int threads, Integer tasks) {
    this.threads = threads;
    cores = new Semaphore(threads, true);
    isTask = tasks != null;
    share = isTask ? Memory.shareOfHeap(tasks) : Memory.available(0) / threads;
  }

  /** Whether this many images keep the threads busy. */
  boolean areMany(int images) {
    return images >= 2 * threads;
  }

  /** Waits until the image has its threads. */
  RunReport solve(
      Scene scene,
      Scale scale,
      RunSpec spec,
      boolean hasCompany,
      Canvases canvases,
      Monitor monitor)
      throws IOException {
    Box frame = scene.layout.box();
    double bytes =
        Math.max(
            spec.likelyTiling(scene).bytes(frame),
            Assay.isWanted(spec.settings) ? ASSAY_BYTES * (double) frame.voxels() : 0);
    boolean fits =
        hasCompany
            && frame.voxels() <= MOST_VOXELS
            && 2 * bytes + (double) DecodedRaster.bytes(scene.image.layout()) < (double) share;
    int needed = fits && !isTask ? 1 : threads;
    cores.acquireUninterruptibly(needed);
    try {
      Run run = new Run(scene, scale, spec.onThreads(needed), monitor).inBatch(arrays);
      return (fits || isTask ? run.within(share) : run).solve(canvases);
    } finally {
      cores.release(needed);
    }
  }
}
