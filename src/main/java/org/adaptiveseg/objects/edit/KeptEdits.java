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
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;

/**
 * Carries what edits did to one result over to another result on the same image. A cut or a merge
 * would act differently on other objects, so each edited object is drawn again by its outline.
 */
public final class KeptEdits {
  private final Raster unedited;
  private final Raster edited;
  private final Raster fresh;
  private final int frame;
  private final List<Edit> edits;

  /** The box of each edited object, by its number. */
  private final Map<Integer, Box> kept = new TreeMap<>();

  private KeptEdits(Raster unedited, Raster edited, Raster fresh, int frame, List<Edit> edits) {
    this.unedited = unedited;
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
  public static List<Edit> of(
      List<Edit> edits, Raster unedited, Raster edited, ObjectTable table, Raster fresh)
      throws IOException {
    Map<Integer, KeptEdits> frames = new TreeMap<>();
    for (Edit edit : edits)
      frames.computeIfAbsent(
          edit.frame, frame -> new KeptEdits(unedited, edited, fresh, frame, edits));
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
    List<Edit> carried = new ArrayList<>(deletions(numbers));
    kept.forEach((number, box) -> carried.addAll(drawings(number, box)));
    return carried;
  }

  private Edit edit(Edit.Action action, int z, int... points) {
    return new Edit(action, z, frame, points);
  }

  /** Fresh objects that lie mostly where an object was edited, cut away or deleted. */
  private List<Edit> deletions(BitSet numbers) {
    Box all = edited.layout().box();
    double[][] band = new double[3][all.bandSize()];
    Map<Integer, Long> balance = new TreeMap<>();
    Map<Integer, Edit> clicks = new HashMap<>();
    for (int index = 0; index < all.bands(); index++) {
      Patch patch = all.band(index, frame);
      unedited.read(0, patch, band[0]);
      edited.read(0, patch, band[1]);
      fresh.read(0, patch, band[2]);
      for (int i = 0; i < patch.size(); i++) {
        int number = (int) band[2][i];
        if (number == 0) continue;
        boolean isTouched = band[1][i] > 0 ? numbers.get((int) band[1][i]) : band[0][i] > 0;
        balance.merge(number, isTouched ? 1L : -1L, Long::sum);
        if (isTouched && !clicks.containsKey(number))
          clicks.put(number, edit(Edit.Action.DELETE, patch.z, i % all.nx, patch.y + i / all.nx));
      }
    }
    return balance.keySet().stream()
        .filter(number -> balance.get(number) > 0)
        .map(clicks::get)
        .collect(Collectors.toList());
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
    return line.bounds(edited.layout().box(), edit.z).voxels() > 0
        && line.met(edited, frame, edit.z).contains(number);
  }
}
