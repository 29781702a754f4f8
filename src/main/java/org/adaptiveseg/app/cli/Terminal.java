package org.adaptiveseg.app.cli;

import java.io.PrintStream;
import java.util.Collections;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.core.base.Message;

/** Messages on stderr, with a progress bar below them if a person is watching. */
final class Terminal implements Host {
  private static final int WIDTH = 40;

  private final PrintStream err;
  private final boolean interactive;
  private final Cluster cluster;
  private int shown = -1;

  Terminal(PrintStream err, boolean interactive, Cluster cluster) {
    this.cluster = cluster;
    this.err = err;
    this.interactive = interactive;
  }

  @Override
  public synchronized void progress(double fraction) {
    int percent = (int) Math.round(100 * fraction);
    if (!interactive || percent == shown) return;
    shown = percent;
    StringBuilder bar = new StringBuilder("\r[");
    for (int i = 0; i < WIDTH; i++) bar.append(i < fraction * WIDTH ? '#' : '.');
    err.print(bar + "] " + percent + "%");
    err.flush();
  }

  @Override
  public synchronized void tell(Message message) {
    clear();
    err.println(message);
  }

  @Override
  public Cluster cluster() {
    return cluster;
  }

  synchronized void clear() {
    if (shown >= 0) err.print("\r" + String.join("", Collections.nCopies(WIDTH + 8, " ")) + "\r");
    shown = -1;
  }
}
