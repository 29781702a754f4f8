package org.adaptiveseg.batch;

import org.adaptiveseg.batch.host.BatchListener;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.core.base.Message;

/**
 * The host of a batch in one task of a cluster. It shows no progress, and stops when its thread is
 * interrupted.
 */
final class TaskHost implements Host {
  private final BatchListener listener;

  TaskHost(BatchListener listener) {
    this.listener = listener;
  }

  @Override
  public void progress(double fraction) {}

  @Override
  public void tell(Message message) {
    listener.tell(message);
  }

  @Override
  public boolean isCancelled() {
    return Thread.currentThread().isInterrupted();
  }
}
