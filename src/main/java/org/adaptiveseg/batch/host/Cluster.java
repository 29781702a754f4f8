package org.adaptiveseg.batch.host;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * Runs numbered tasks in other processes that see the same files. It may run any of them more than
 * once.
 */
public interface Cluster {
  /** What a process does with its share of the numbers. */
  interface Task<T extends Serializable> extends Serializable {
    List<T> run(int first, int end) throws IOException;
  }

  /**
   * Returns the results of all tasks in index order. No task gets more than {@code largestShare}
   * indices.
   */
  <T extends Serializable> List<T> run(String title, int count, int largestShare, Task<T> task);

  /** The number of tasks that run at once in one process; 0 if it is one for each of its cores. */
  int tasksPerProcess();
}
