package org.adaptiveseg.objects.edit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.NumberRuns;

/** The objects' numbers in a box of a frame, to be changed and written back. */
final class NumberBox {
  final Box box;
  final int[] numbers;
  private final int frame;

  NumberBox(Raster objects, int frame, Box box) {
    this.box = box;
    this.frame = frame;
    Memory.require(16.0 * (double) box.voxels(), "an edit of this size");
    numbers = new int[Math.toIntExact(box.voxels())];
    NumberRuns.forEach(
        objects,
        frame,
        box,
        (number, from, end, y, z) ->
            Arrays.fill(numbers, index(from, y, z), index(end - 1, y, z) + 1, number));
  }

  /** Of a voxel of the image. */
  int index(int x, int y, int z) {
    return ((z - box.z) * box.ny + y - box.y) * box.nx + x - box.x;
  }

  BitSet voxelsOf(int number) {
    BitSet voxels = new BitSet();
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == number) voxels.set(i);
    }
    return voxels;
  }

  /** The voxels that share a face with one. Beyond a side of the box, it stands for them itself. */
  int[] neighbours(int at) {
    int x = at % box.nx;
    int y = at / box.nx % box.ny;
    int plane = box.nx * box.ny;
    return new int[] {
      x > 0 ? at - 1 : at,
      x < box.nx - 1 ? at + 1 : at,
      y > 0 ? at - box.nx : at,
      y < box.ny - 1 ? at + box.nx : at,
      at >= plane ? at - plane : at,
      at + plane < numbers.length ? at + plane : at
    };
  }

  /** With their neighbours. */
  BitSet grown(BitSet voxels) {
    BitSet grown = (BitSet) voxels.clone();
    voxels.stream()
        .forEach(
            at -> {
              for (int other : neighbours(at)) grown.set(other);
            });
    return grown;
  }

  /** The part of some voxels that is connected to one of them. */
  BitSet connected(BitSet voxels, int start) {
    BitSet part = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    if (voxels.get(start)) open.add(start);
    part.set(start, voxels.get(start));
    while (!open.isEmpty()) {
      for (int other : neighbours(open.remove())) {
        if (!voxels.get(other) || part.get(other)) continue;
        part.set(other);
        open.add(other);
      }
    }
    return part;
  }

  /** The largest first. */
  List<BitSet> parts(BitSet voxels) {
    List<BitSet> parts = new ArrayList<>();
    BitSet left = (BitSet) voxels.clone();
    while (!left.isEmpty()) {
      parts.add(connected(left, left.nextSetBit(0)));
      left.andNot(parts.get(parts.size() - 1));
    }
    parts.sort(Comparator.comparingInt(part -> -part.cardinality()));
    return parts;
  }

  /** Whether some voxels reach a side of the box, in x or y, that is no border of this frame. */
  boolean reachesSide(BitSet voxels, Box all) {
    return voxels.stream()
        .anyMatch(
            at -> {
              int x = box.x + at % box.nx;
              int y = box.y + at / box.nx % box.ny;
              return (x == box.x && x > 0)
                  || (x == box.x + box.nx - 1 && x < all.nx - 1)
                  || (y == box.y && y > 0)
                  || (y == box.y + box.ny - 1 && y < all.ny - 1);
            });
  }

  void write(Canvas canvas) {
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      int from = index(patch.x, patch.y, patch.z);
      canvas.writeNumbers(patch, Arrays.copyOfRange(numbers, from, from + patch.size()));
    }
  }
}
