package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.batch.host.BatchListener;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;

/**
 * What a batch was asked, in a form that reaches the processes of a cluster. Each makes the same
 * plan from it.
 */
final class Job implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * What a task has to tell is a letter for its kind, an input's number, a series' number and text.
   */
  private static final String BETWEEN = "\0";

  private final String[] inputs;
  private final String[] options;
  private final int tasksPerProcess;
  private final String plan;

  Job(List<Path> inputs, Settings settings, int tasksPerProcess, String plan) {
    this.inputs = inputs.stream().map(Path::toString).toArray(String[]::new);
    this.tasksPerProcess = tasksPerProcess;
    this.plan = plan;
    options = Keys.all().stream().map(settings::text).toArray(String[]::new);
  }

  /** A step that needs the batch. */
  interface Step extends Serializable {
    void run(Batch batch, int first, int end) throws IOException;
  }

  /**
   * A wrong option is returned as a message, because a retry would not help. A file that cannot be
   * read or written throws, so that the cluster tries again.
   *
   * @param modelIsSaved whether the model that 'save-model' names has been written
   */
  Cluster.Task task(boolean modelIsSaved, Step step) {
    return (first, end) -> {
      List<String> told = Collections.synchronizedList(new ArrayList<>());
      Settings settings = Settings.DEFAULTS;
      for (int i = 0; i < options.length; i++) {
        if (options[i] != null) settings = settings.with(Keys.all().get(i), options[i]);
      }
      try {
        Batch.inTask(
            Arrays.stream(inputs).map(Paths::get).collect(Collectors.toList()),
            settings,
            tasksPerProcess,
            listener(told),
            batch -> {
              if (!batch.planFingerprint().equals(plan))
                throw new Refusal(
                    "A node sees other input files than the driver does. Use a file system that they share, and leave the inputs alone meanwhile.");
              told.clear();
              if (modelIsSaved) batch.useSavedModel();
              step.run(batch, first, end);
            });
      } catch (Refusal e) {
        told.add(message('X', 0, 0, Refusal.describe(e)));
      }
      return new ArrayList<>(told);
    };
  }

  private static String message(char kind, int index, int series, String text) {
    return String.join(
        BETWEEN, String.valueOf(kind), String.valueOf(index), String.valueOf(series), text);
  }

  private static BatchListener listener(List<String> told) {
    return new BatchListener() {
      @Override
      public void note(String text) {
        told.add(message('N', 0, 0, text));
      }

      @Override
      public void finished(int index, Path stem, boolean skipped) {
        told.add(message(skipped ? 'S' : 'D', index, 0, stem.toString()));
      }

      @Override
      public void failed(int index, int series, String cause) {
        told.add(message('F', index, series, cause));
      }
    };
  }

  /** Passes on what tasks told, and throws if one could not do its step. */
  static void replay(List<String> told, BatchListener listener) throws IOException {
    String stop = null;
    for (String message : told) {
      String[] parts = message.split(BETWEEN, 4);
      int index = Integer.parseInt(parts[1]);
      if (parts[0].equals("X")) stop = parts[3];
      else if (parts[0].equals("N")) listener.note(parts[3]);
      else if (parts[0].equals("F")) listener.failed(index, Integer.parseInt(parts[2]), parts[3]);
      else listener.finished(index, Paths.get(parts[3]), parts[0].equals("S"));
    }
    if (stop != null) throw new IOException(stop);
  }
}
