package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;

/**
 * Sends steps of a batch to a cluster. Each process there makes the same plan from the inputs and
 * the options.
 */
final class Job {
  /** A step that needs the batch, for the indices from {@code first} to {@code end}, exclusive. */
  interface Step extends Serializable {
    void run(Batch batch, int first, int end) throws IOException;
  }

  final int tasksPerProcess;

  /** Whether the model that 'save-model' names has been written. */
  boolean modelIsSaved;

  private final Batch batch;
  private final List<Path> inputs;
  private final Cluster cluster;

  Job(Batch batch, List<Path> inputs, Cluster cluster) {
    this.batch = batch;
    this.inputs = inputs;
    this.cluster = cluster;
    tasksPerProcess = cluster.tasksPerProcess();
  }

  /** Runs a step for {@code count} indices, at most {@code share} of them per task. */
  void run(String title, int count, int share, Step step) throws IOException {
    if (count > 0)
      TaskEvent.replay(cluster.run(title, count, share, new Task(this, step)), batch.listener);
  }

  /**
   * A file that cannot be read or written throws, so that the cluster tries again. Any other
   * refusal is returned.
   */
  private static final class Task implements Cluster.Task<TaskEvent> {
    private static final long serialVersionUID = 1L;

    private final String[] inputs;
    private final String[] options;
    private final String plan;
    private final int tasksPerProcess;
    private final boolean modelIsSaved;
    private final Step step;

    Task(Job job, Step step) {
      inputs = job.inputs.stream().map(Path::toString).toArray(String[]::new);
      options = Keys.all().stream().map(job.batch.settings::text).toArray(String[]::new);
      plan = job.batch.planFingerprint();
      tasksPerProcess = job.tasksPerProcess;
      modelIsSaved = job.modelIsSaved;
      this.step = step;
    }

    @Override
    public List<TaskEvent> run(int first, int end) throws IOException {
      List<TaskEvent> events = Collections.synchronizedList(new ArrayList<>());
      Settings settings = Settings.DEFAULTS;
      for (int i = 0; i < options.length; i++) {
        if (options[i] != null) settings = settings.with(Keys.all().get(i), options[i]);
      }
      AtomicBoolean isOpen = new AtomicBoolean();
      try {
        Batch.inTask(
            Arrays.stream(inputs).map(Paths::get).collect(Collectors.toList()),
            settings,
            tasksPerProcess,
            TaskEvent.recorder(events),
            batch -> {
              if (modelIsSaved) batch.model.useSaved();
              isOpen.set(true);
              if (!batch.planFingerprint().equals(plan))
                throw new Refusal(
                    "A node sees other input files than the driver does. Use a file system that they share, and leave the inputs alone meanwhile.");
              // The driver has already reported the planning messages.
              events.clear();
              step.run(batch, first, end);
            });
      } catch (Refusal e) {
        // The driver could read the same mask and model, so a failure here may be transient.
        if (!isOpen.get() || e.getCause() instanceof IOException)
          throw new IOException(e.getMessage(), e);
        events.add(TaskEvent.refused(e.getMessage()));
      }
      return new ArrayList<>(events);
    }
  }
}
