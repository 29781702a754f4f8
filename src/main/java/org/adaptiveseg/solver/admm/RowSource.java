package org.adaptiveseg.solver.admm;

/**
 * Computes a row of each of several fields, or a strip of rows from that one on. One instance
 * serves one thread, and one length.
 */
public interface RowSource {
  void read(int y, int z, float[][] out);
}
