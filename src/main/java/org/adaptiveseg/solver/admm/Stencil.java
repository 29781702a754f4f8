package org.adaptiveseg.solver.admm;

import java.util.Arrays;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Rows;

/**
 * The links of one row of voxels to their four or six neighbours: 1 over the step squared, and 0
 * where there is no neighbour. One instance serves one thread.
 */
final class Stencil {
  private final Domain domain;
  private final Shape shape;
  private final float[] shiftedBack;
  private final float[] shiftedAhead;

  /** For each axis, the link to the previous voxel and then that to the next. */
  final float[][] links;

  /** The sum of the links. */
  final float[] total;

  Stencil(Domain domain) {
    this.domain = domain;
    this.shape = domain.shape;
    links = new float[shape.nz > 1 ? 6 : 4][shape.nx];
    total = new float[shape.nx];
    shiftedBack = new float[shape.nx];
    shiftedAhead = new float[shape.nx];
  }

  void load(int y, int z) {
    for (int axis = 0; 2 * axis < links.length; axis++)
      domain.openLinks(axis, y, z, links[2 * axis + 1]);
    Rows.shiftRight(links[1], links[0]);
    links[0][0] = 0;
    domain.openLinks(1, y - 1, z, links[2]);
    if (shape.nz > 1) domain.openLinks(2, y, z - 1, links[4]);
    Rows.mix(1, links[0], 1, links[1], total);
    for (int i = 2; i < links.length; i++) Rows.add(1, links[i], total);
  }

  /** The values at the far end of a link. The row may be overwritten by the next call for it. */
  float[] neighbour(RowVolume field, int link, int y, int z) {
    switch (link) {
      case 0:
        Rows.shiftRight(field.row(y, z), shiftedBack);
        return shiftedBack;
      case 1:
        Rows.shiftLeft(field.row(y, z), shiftedAhead);
        return shiftedAhead;
      case 2:
        return field.nearestRow(y - 1, z);
      case 3:
        return field.nearestRow(y + 1, z);
      case 4:
        return field.nearestRow(y, z - 1);
      default:
        return field.nearestRow(y, z + 1);
    }
  }

  /** out = the sum over the neighbours of link times value. */
  void gather(RowVolume field, int y, int z, float[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < links.length; i++)
      Rows.addProduct(links[i], neighbour(field, i, y, z), out);
  }
}
