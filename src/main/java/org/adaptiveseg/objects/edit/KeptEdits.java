package org.adaptiveseg.objects.edit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;

/**
 * Carries what edits did to one result over to another result on the same image. A cut or a merge
 * would act differently on other objects, so each edited object is drawn again by its outline.
 */
public final class KeptEdits {
  private final Raster edited;
  private final Raster fresh;
  private final int frame;
  private final List<Edit> edits;

  /** The box of each edited object, by its number. */
  private final Map<Integer, Box> kept = new TreeMap<>();

  /** For each fresh object that has to go, the edit that deletes it. */
  private final Map<Integer, Edit> deletions = new TreeMap<>();

  private KeptEdits(Raster edited, Raster fresh, int frame, List<Edit> edits) {
    this.edited = edited;
    this.fresh = fresh;
    this.frame = frame;
    this.edits = edits.stream().filter(edit -> edit.frame == frame).collect(Collectors.toList());
  }

  /**
   * The edits that give the fresh objects the edited ones, and none where one was deleted.
   *
   * @param edited the earlier objects after the {@code edits}, which the table describes
   */
  public static List<Edit> of(List<Edit> edits, Raster edited, ObjectTable table, Raster fresh)
      throws IOException {
    Map<Integer, KeptEdits> frames = new TreeMap<>();
    for (Edit edit : edits)
      frames.computeIfAbsent(edit.frame, frame -> new KeptEdits(edited, fresh, frame, edits));
    Map<Integer, BitSet> numbers = new HashMap<>();
    frames.keySet().forEach(frame -> numbers.put(frame, new BitSet()));
    table.forEach(
        row -> {
          if (row.get(Quantity.EDITED) > 0)
            numbers.get((int) row.get(Quantity.FRAME) - 1).set((int) row.get(Quantity.OBJECT));
        });
    List<Edit> all = new ArrayList<>();
    frames.forEach((frame, own) -> all.addAll(own.carry(numbers.get(frame))));
    return all;
  }

  private List<Edit> carry(BitSet numbers) {
    Box all = edited.layout().box();
    NumberRuns.forEach(
        edited,
        frame,
        all,
        (number, from, end, y, z) -> {
          if (numbers.get(number))
            kept.merge(number, new Box(from, y, z, end - from, 1, 1), Box::with);
        });
    for (Edit edit : edits) {
      if (edit.action == Edit.Action.DELETE) deleteAlong(edit);
    }
    deleteCovered();
    List<Edit> carried = new ArrayList<>(deletions.values());
    kept.forEach((number, box) -> carried.addAll(drawings(number, box)));
    return carried;
  }

  private Edit edit(Edit.Action action, int z, int... points) {
    return new Edit(action, z, frame, points);
  }

  private void deleteAlong(Edit edit) {
    Polyline line = new Polyline(edit.points);
    Box box = line.bounds(fresh.layout().box(), edit.z);
    if (box.voxels() == 0) return;
    NumberBox now = new NumberBox(fresh, frame, box);
    line.trace(
        box,
        (x, y) -> {
          int number = now.numbers[now.index(x, y, edit.z)];
          if (number > 0) deletions.putIfAbsent(number, edit(Edit.Action.DELETE, edit.z, x, y));
        });
  }

  /** A fresh object that lies mostly under edited ones would leave slivers beside them. */
  private void deleteCovered() {
    Map<Integer, Long> balance = new HashMap<>();
    Map<Integer, Edit> clicks = new HashMap<>();
    kept.forEach(
        (own, box) -> {
          NumberBox before = new NumberBox(edited, frame, box);
          NumberRuns.forEach(
              fresh,
              frame,
              box,
              (number, from, end, y, z) -> {
                long under =
                    IntStream.range(from, end)
                        .filter(x -> before.numbers[before.index(x, y, z)] == own)
                        .count();
                balance.merge(number, 2 * under, Long::sum);
                clicks.putIfAbsent(number, edit(Edit.Action.DELETE, z, from, y));
              });
        });
    NumberRuns.forEach(
        fresh,
        frame,
        fresh.layout().box(),
        (number, from, end, y, z) ->
            balance.computeIfPresent(number, (key, sum) -> sum + from - end));
    balance.forEach(
        (number, surplus) -> {
          if (surplus > 0) deletions.putIfAbsent(number, clicks.get(number));
        });
  }

  /** Each slice carries on one that is drawn already, so they go from the middle outward. */
  private List<Edit> drawings(int number, Box box) {
    List<Edit> drawings = new ArrayList<>();
    boolean isInParts = false;
    for (int z :
        IntStream.range(box.z, box.z + box.nz)
            .boxed()
            .sorted(Comparator.comparingInt(slice -> Math.abs(slice - box.z - box.nz / 2)))
            .collect(Collectors.toList())) {
      NumberBox plane = new NumberBox(edited, frame, box.plane(z));
      List<BitSet> parts = plane.parts(plane.voxelsOf(number));
      for (BitSet part : parts)
        drawings.add(edit(Edit.Action.DRAW, z, Contour.of(part, plane.box)));
      isInParts |= parts.size() > 1;
    }
    for (Edit edit : edits) {
      if (isInParts && edit.action == Edit.Action.MERGE && meets(edit, number)) drawings.add(edit);
    }
    return drawings;
  }

  private boolean meets(Edit edit, int number) {
    Polyline line = new Polyline(edit.points);
    Box box = line.bounds(edited.layout().box(), edit.z);
    if (box.voxels() == 0) return false;
    NumberBox around = new NumberBox(edited, frame, box);
    BitSet met = new BitSet();
    line.trace(box, (x, y) -> met.set(around.numbers[around.index(x, y, edit.z)]));
    return met.get(number);
  }
}
