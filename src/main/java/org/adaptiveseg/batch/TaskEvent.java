package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import org.adaptiveseg.batch.host.BatchListener;
import org.adaptiveseg.core.base.Message;

/** One thing that a task told its {@link BatchListener}, to be told again in the driver. */
final class TaskEvent implements Serializable {
  private static final long serialVersionUID = 1L;

  enum Type {
    MESSAGE,
    DONE,
    SKIPPED,
    FAILED,
    REFUSED
  }

  final Type type;
  private final Message message;
  private final int index;
  private final int series;

  /** A result's stem, or the cause of a failure. */
  private final String text;

  private TaskEvent(Type type, Message message, int index, int series, String text) {
    this.type = type;
    this.message = message;
    this.index = index;
    this.series = series;
    this.text = text;
  }

  /** The task could not do its step, and a retry would not help. */
  static TaskEvent refused(String cause) {
    return new TaskEvent(Type.REFUSED, null, 0, 0, cause);
  }

  static BatchListener recorder(List<TaskEvent> events) {
    return new BatchListener() {
      @Override
      public void tell(Message message) {
        events.add(new TaskEvent(Type.MESSAGE, message, 0, 0, null));
      }

      @Override
      public void finished(int index, Path stem, boolean skipped) {
        events.add(
            new TaskEvent(skipped ? Type.SKIPPED : Type.DONE, null, index, 0, stem.toString()));
      }

      @Override
      public void failed(int index, int series, String cause) {
        events.add(new TaskEvent(Type.FAILED, null, index, series, cause));
      }
    };
  }

  /** Passes all on, and then throws if a task was refused. */
  static void replay(List<TaskEvent> events, BatchListener listener) throws IOException {
    String refusal = null;
    for (TaskEvent event : events) {
      if (event.type == Type.REFUSED) refusal = event.text;
      else if (event.type == Type.MESSAGE) listener.tell(event.message);
      else if (event.type == Type.FAILED) listener.failed(event.index, event.series, event.text);
      else listener.finished(event.index, Paths.get(event.text), event.type == Type.SKIPPED);
    }
    if (refusal != null) throw new IOException(refusal);
  }
}
