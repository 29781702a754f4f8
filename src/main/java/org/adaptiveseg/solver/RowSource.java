package org.adaptiveseg.solver;

/** Computes one row of each of several fields. One instance serves one thread. */
public interface RowSource {
  void read(int y, int z, float[][] out);
}
