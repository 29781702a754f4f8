package org.adaptiveseg.objects.watershed;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import net.imglib2.Cursor;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.ObjectSource;
import org.adaptiveseg.objects.ObjectTiles;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.TileEntries;
import org.adaptiveseg.objects.split.ChosenClass;

/**
 * Splits classes into objects by a watershed, tile by tile, and joins the objects that cross tiles.
 */
public final class WatershedSource implements ObjectSource {
  private static final String COUNTS = "counts";

  private final ObjectContext context;
  private final ObjectTiles tiles;
  private final ObjectCounts totals = new ObjectCounts();

  public WatershedSource(ObjectContext context) {
    this.context = context;
    tiles = context.tiles;
  }

  @Override
  public List<Stage> stages() {
    return Arrays.asList(
        Stage.byTile("split", tiles, this::split),
        Stage.byFrame("join", this::join),
        Stage.byTile("write", tiles, this::write).painting(ResultImage.OBJECTS));
  }

  private void split(Frame frame, int tile) throws IOException {
    TileEntries entries = context.entries(frame.index);
    for (ChosenClass chosen : frame.classes) {
      TilePieces found = new TilePieces(context.scene.image, chosen, tiles, tile);
      found.split(context.grid, frame.index, context.settings, frame.budget, frame.monitor);
      entries.write(
          TileEntries.Kind.PIECES, tile, chosen.label, out -> Piece.write(found.pieces, out));
      entries.write(TileEntries.Kind.VOXELS, tile, chosen.label, found.voxels::write);
      entries.write(
          TileEntries.Kind.SEAMS,
          tile,
          chosen.label,
          out -> {
            for (RunLengths seam : found.seams) seam.write(out);
          });
    }
  }

  private void join(Frame frame) throws IOException {
    TileEntries entries = context.entries(frame.index);
    entries.put(
        COUNTS,
        new ObjectNumbering(tiles, context.grid, context.settings, entries)
            .run(frame.classes, frame.monitor));
  }

  private void write(Frame frame, int tile) throws IOException {
    TileEntries entries = context.entries(frame.index);
    List<RunLengths.Cursor> cursors = new ArrayList<>();
    List<IntUnaryOperator> maps = new ArrayList<>();
    for (ChosenClass chosen : frame.classes) {
      Map<Integer, Integer> numbers = new HashMap<>();
      try (DataInputStream in = entries.open(TileEntries.Kind.NUMBERS, tile, chosen.label)) {
        for (int piece = in.readInt(); piece > 0; piece = in.readInt())
          numbers.put(piece, in.readInt());
      }
      maps.add(piece -> numbers.getOrDefault(piece, 0));
      try (DataInputStream in = entries.open(TileEntries.Kind.VOXELS, tile, chosen.label)) {
        cursors.add(RunLengths.read(in).new Cursor());
      }
    }
    Box box = tiles.box(tile);
    int[] out = new int[box.bandSize()];
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame.index);
      Arrays.fill(out, 0);
      for (int k = 0; k < cursors.size(); k++) cursors.get(k).paint(maps.get(k), out, patch.size());
      frame.canvas.writeNumbers(patch, out);
    }
  }

  @Override
  public void gather(int frame) throws IOException {
    totals.add(context.entries(frame).get(COUNTS, ObjectCounts.class));
  }

  @Override
  public void report(Messages messages) {
    totals.note(context.sizeUnit(), messages);
    if (context.settings.get(Keys.SIGNAL).equals("haematoxylin-dab") && totals.areMostlySpecks())
      messages.warn(
          Message.Kind.OBJECTS,
          "The objects are far larger than the nuclei, so the DAB may lie in the cytoplasm. Give 'ring' or 'cells', and haematoxylin alone finds the nuclei.");
  }
}
