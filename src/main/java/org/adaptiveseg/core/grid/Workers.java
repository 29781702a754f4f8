package org.adaptiveseg.core.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.adaptiveseg.core.base.Monitor;

/**
 * The threads of one run. Work is cut into pieces that depend on the volume alone, and sums are
 * added in the order of the pieces, so that no result depends on the number of threads.
 */
public final class Workers implements AutoCloseable {
  /** Rows per piece: a multiple of every cell height. */
  public static final int BAND = 32;

  /** Below this many voxels, waking a thread costs more than it saves. */
  private static final int PARALLEL_VOXELS = 1 << 14;

  /** Works on one row. It may keep scratch rows: each thread gets its own instance. */
  public interface RowTask {
    void run(int y, int z);
  }

  /** Works on one row, and adds to the sums of that row's band. */
  public interface RowSum {
    void add(int y, int z, double[] sums);
  }

  /** Shared by all fields of the run. */
  final ArrayPool arrays;

  private final int threads;
  private final Monitor monitor;
  private final ExecutorService helpers;

  public Workers(int threads, Monitor monitor) {
    this(threads, monitor, new ArrayPool());
  }

  public Workers(int threads, Monitor monitor, ArrayPool arrays) {
    this.arrays = arrays;
    this.threads = threads;
    this.monitor = monitor;
    this.helpers = threads < 2 ? null : Executors.newFixedThreadPool(threads - 1, Workers::daemon);
  }

  public static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "adaptiveseg");
    thread.setDaemon(true);
    return thread;
  }

  public int threads() {
    return threads;
  }

  /** Throws if the run was cancelled. A piece that takes long calls this. */
  public void checkCancelled() {
    monitor.checkCancelled();
  }

  public void eachRow(Shape shape, Supplier<RowTask> tasks) {
    int bands = bands(shape.ny);
    each(
        bands * shape.nz,
        shape.voxels(),
        () -> {
          RowTask task = tasks.get();
          return piece -> {
            int first = piece % bands * BAND;
            for (int y = first; y < Math.min(first + BAND, shape.ny); y++)
              task.run(y, piece / bands);
          };
        });
  }

  /** The same by {@link Strips}, for tasks that are made for a length. */
  public void eachStrip(Shape shape, IntFunction<RowTask> tasks) {
    int bands = bands(shape.ny);
    each(
        bands * shape.nz,
        shape.voxels(),
        () -> {
          Strips strips = new Strips(shape.nx, tasks);
          return piece -> {
            int first = piece % bands * BAND;
            strips.run(first, Math.min(first + BAND, shape.ny), piece / bands);
          };
        });
  }

  public double[] sum(Shape shape, int length, Supplier<RowSum> tasks) {
    int bands = bands(shape.ny);
    double[][] partial = new double[bands * shape.nz][];
    each(
        partial.length,
        shape.voxels(),
        () -> {
          RowSum task = tasks.get();
          return piece -> {
            int z = piece / bands;
            int first = piece % bands * BAND;
            double[] sums = new double[length];
            for (int y = first; y < Math.min(first + BAND, shape.ny); y++) task.add(y, z, sums);
            partial[piece] = sums;
          };
        });
    double[] total = new double[length];
    for (double[] sums : partial) {
      for (int i = 0; i < length; i++) total[i] += sums[i];
    }
    return total;
  }

  public static int bands(int rows) {
    return (rows + BAND - 1) / BAND;
  }

  /**
   * Runs pieces 0 to count - 1. {@code voxels} is their approximate total size, which decides
   * whether threads are used.
   */
  public void each(int count, long voxels, Supplier<IntConsumer> tasks) {
    int running = voxels < PARALLEL_VOXELS ? 1 : Math.max(1, Math.min(threads, count));
    if (running == 1) {
      IntConsumer task = tasks.get();
      for (int i = 0; i < count; i++) {
        monitor.checkCancelled();
        task.accept(i);
      }
      return;
    }
    Job job = new Job(count, running, tasks);
    for (int i = 1; i < running; i++) helpers.execute(job);
    job.run();
    job.await();
  }

  /** The results of some heavy pieces of work, in their order. */
  public <T> List<T> map(int count, IntFunction<T> piece) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    each(count, Long.MAX_VALUE, () -> i -> results.set(i, piece.apply(i)));
    return results;
  }

  /** Workers on the calling thread alone, for a piece that has pieces of its own. */
  public Workers single() {
    return new Workers(1, monitor, arrays);
  }

  /** Pieces that threads take as they come. Nobody waits for a thread that has taken none. */
  private final class Job implements Runnable {
    private final int count;
    private final int stride;
    private final Supplier<IntConsumer> tasks;
    private final AtomicInteger next = new AtomicInteger();
    private final Semaphore finished = new Semaphore(0);
    private volatile Throwable failure;

    Job(int count, int running, Supplier<IntConsumer> tasks) {
      this.count = count;
      this.tasks = tasks;
      // Neighbouring pieces share rows, so a thread takes a run of them at a time.
      stride = Math.max(1, count / (16 * running));
    }

    @Override
    public void run() {
      IntConsumer task = null;
      for (int from = next.getAndAdd(stride); from < count; from = next.getAndAdd(stride)) {
        int end = Math.min(from + stride, count);
        try {
          for (int i = from; i < end && failure == null; i++) {
            monitor.checkCancelled();
            if (task == null) task = tasks.get();
            task.accept(i);
          }
        } catch (RuntimeException | Error e) {
          if (failure == null) failure = e;
        } finally {
          finished.release(end - from);
        }
      }
    }

    void await() {
      finished.acquireUninterruptibly(count);
      Throwable thrown = failure;
      if (thrown instanceof Error) throw (Error) thrown;
      if (thrown != null) throw (RuntimeException) thrown;
    }
  }

  @Override
  public void close() {
    if (helpers != null) helpers.shutdown();
  }
}
