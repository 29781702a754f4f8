package org.adaptiveseg.pipeline;

import java.io.IOException;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.ArrayPool;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.solver.tiling.Tiling;

/** The {@link Pipeline} for one scene, on the threads of this process. */
public final class Run {
  private final Scene whole;
  private final Scale scale;
  private final RunSpec spec;

  private final Monitor monitor;
  private long budget = -1;
  private boolean isOfBatch;
  private ArrayPool arrays = new ArrayPool();

  /** Refuses at once what does not fit together. */
  public Run(Scene scene, Scale scale, RunSpec spec, Monitor monitor) {

    this.scale = scale;
    this.spec = spec;

    this.monitor = monitor;
    Tiling tiling = spec.likelyTiling(scene);
    tiling.cores(scene.layout.box(), budget(tiling.preferredBytes(scene.layout.box())));
    whole = scene;
  }

  /** Limits the solver's memory to this, in place of what the heap has left. */
  public Run within(long bytes) {
    budget = bytes;
    return this;
  }

  /**
   * Makes this one run of a batch. It reuses the large arrays that the others have finished with,
   * and leaves the level for positives to be chosen from them all.
   */
  public Run inBatch(ArrayPool pool) {
    arrays = pool;
    isOfBatch = true;
    return this;
  }

  public RunReport solve(Canvases canvases) throws IOException {
    try (Workers workers = new Workers(spec.settings.threads(), monitor, arrays);
        ThreadExecutor executor =
            new ThreadExecutor(whole, scale, spec, canvases, this::budget, workers, monitor)) {
      return Pipeline.run(whole, scale, spec, executor, isOfBatch);
    }
  }

  private long budget(double wanted) {
    return budget >= 0 ? budget : Memory.available(wanted);
  }
}
