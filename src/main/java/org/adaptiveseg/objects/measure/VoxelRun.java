package org.adaptiveseg.objects.measure;

/**
 * Neighbouring voxels in one row that belong to one object, or to its cytoplasm. One instance is
 * used again for each run.
 */
final class VoxelRun {
  final Band band;

  /** The first voxel's place in the image. */
  int x;

  int y;
  int z;

  /** Its place in the band's arrays, and the place after the last voxel. */
  int from;

  int end;

  VoxelRun(Band band) {
    this.band = band;
  }

  int length() {
    return end - from;
  }
}
