package org.adaptiveseg.objects.cells;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.edit.Edits;
import org.adaptiveseg.objects.edit.Unedited;
import org.adaptiveseg.objects.measure.BackgroundField;
import org.adaptiveseg.objects.measure.CellBackground;

/**
 * The stages that paint each object's cell or ring. They work block by block, so their memory does
 * not grow with the frame.
 */
public final class Cells {
  private static final int[] FLAT_CORE = {2048, 2048, 1};
  private static final int[] DEEP_CORE = {256, 256, 64};

  /**
   * In radii of an object: the margin of a block, which is as far as a cell reaches across its
   * seams.
   */
  private static final double REACH = 8;

  /**
   * In the finest steps: the widest margin in a plane and in a volume, and the radius where the
   * sample shows no object.
   */
  private static final double[] WIDEST = {384, 64};

  private static final double USUAL_RADIUS = 12;

  /** A dropped object of this share of the usual size keeps its surroundings from the others. */
  private static final double RIVAL_SIZE = 0.25;

  private static final int BYTES_PER_VOXEL = 28;

  private final ObjectContext context;
  private final Settings settings;
  private final Edits edits;
  private final Messages messages = new Messages();

  public Cells(ObjectContext context, Edits edits) {
    this.edits = edits;
    this.context = context;
    settings = context.settings;
  }

  /** They come before any edits, so that one edit does not move the outlines of all cells. */
  public List<Stage> stages() {
    return Arrays.asList(
        Stage.byFrame("background", this::findBackground),
        Stage.byTile("cells", context.tiles, this::grow).painting(ResultImage.CELLS));
  }

  public List<Stage> stagesAfterEdits() {
    List<Stage> stages = new ArrayList<>();
    if (edits.isNeeded())
      stages.add(
          Stage.byFrame("edited cells", frame -> growAgain(frame, edits.numbers(frame.index)))
              .painting(ResultImage.CELLS));
    if (dropsCutCells()) stages.addAll(new CutCells(context).stages());
    return stages;
  }

  private boolean dropsCutCells() {
    return settings.get(Keys.CELLS) != null && settings.get(Keys.EXCLUDE_BORDER);
  }

  private void findBackground(Frame frame) throws IOException {
    Layout layout = context.scene.image.layout();
    CellSample sample = new CellSample(context, frame);
    CellBackground found = new CellBackground();
    double area = sample.areas.quantile(0.5) * context.scene.shape.hx * context.scene.shape.hy;
    found.radius = Double.isNaN(area) ? USUAL_RADIUS : Math.sqrt(area / Math.PI);
    found.floor = BackgroundField.constant(layout, 0);
    found.isConfluent = true;
    Integer grownIn = settings.get(Keys.CELLS);
    int first = grownIn == null ? 0 : grownIn - 1;
    // Any channel in which the cells stand out shows where the background is.
    for (int i = 0;
        !sample.squares.isEmpty() && found.channels == null && i < layout.channels;
        i++) {
      Envelope lowest = new Envelope(sample, layout, (first + i) % layout.channels);
      if (i == 0) describe(lowest, found);
      if (lowest.isStained() && lowest.isBackground())
        found.channels =
            IntStream.range(0, layout.channels)
                .mapToObj(c -> lowest.fitted(lowest.isLowest, c))
                .toArray(BackgroundField[]::new);
    }
    double[] given = settings.get(Keys.BACKGROUND);
    if (given != null)
      found.channels =
          IntStream.range(0, layout.channels)
              .mapToObj(c -> BackgroundField.constant(layout, given[c % given.length]))
              .toArray(BackgroundField[]::new);
    context.entries(frame.index).put(CellBackground.ENTRY, found);
  }

  private static void describe(Envelope lowest, CellBackground found) {
    found.floor = lowest.field;
    found.isStained = lowest.isStained();
    found.isConfluent = found.isStained && !lowest.isBackground();
    found.leastLevel = lowest.leastLevel;
    found.usualLevel = lowest.usualLevel();
    found.usualStep = lowest.usualStep;
  }

  private CellBackground levels(int frame) throws IOException {
    return context.entries(frame).get(CellBackground.ENTRY, CellBackground.class);
  }

  private void grow(Frame frame, int tile) throws IOException {
    CellBackground levels = levels(frame.index);
    for (Box core : context.tiles.box(tile).cut(context.scene.deep ? DEEP_CORE : FLAT_CORE)) {
      CellBlock block = blockAround(core, levels, frame);
      block.write(owners(block, levels, frame), core, frame.canvas);
    }
  }

  /** Changes only the voxels that the cells of these objects lose or gain. The numbers rise. */
  private void growAgain(Frame frame, int[] numbers) throws IOException {
    Unedited.restore(context, frame, "unedited cells");
    if (numbers.length == 0) return;
    CellBackground levels = levels(frame.index);
    Map<Integer, Box> boxes = new TreeMap<>();
    for (Raster image : Arrays.asList(frame.canvas, frame.images.get(ResultImage.OBJECTS)))
      NumberRuns.forEach(
          image,
          frame.index,
          context.scene.layout.box(),
          (number, from, end, y, z) -> {
            if (Arrays.binarySearch(numbers, number) >= 0)
              boxes.merge(number, new Box(from, y, z, end - from, 1, 1), Box::with);
          });
    for (Map.Entry<Integer, Box> edited : boxes.entrySet()) {
      int number = edited.getKey();
      CellBlock block = blockAround(edited.getValue(), levels, frame);
      int[] grown =
          context.once(
              frame.index,
              "cells",
              block.box,
              block.numbers,
              int[].class,
              () -> owners(block, levels, frame));
      int[] cells = new int[grown.length];
      NumberRuns.forEach(
          frame.canvas,
          frame.index,
          block.box,
          (owner, from, end, y, z) ->
              Arrays.fill(cells, block.index(from, y, z), block.index(end, y, z), owner));
      Arrays.setAll(cells, i -> cells[i] == number || grown[i] == number ? grown[i] : cells[i]);
      block.write(cells, block.box, frame.canvas);
    }
  }

  /** In the finest steps. */
  private double ringWidth() {
    return settings.get(Keys.RING) / context.grid.finestStep();
  }

  private CellBlock blockAround(Box core, CellBackground levels, Frame frame) {
    Scene scene = context.scene;
    double margin =
        settings.get(Keys.RING) != null
            ? ringWidth() + 1
            : Math.min(WIDEST[scene.deep ? 1 : 0], REACH * levels.radius);
    Box box =
        core.grown(
                (int) Math.ceil(margin / scene.shape.hx),
                (int) Math.ceil(margin / scene.shape.hy),
                scene.deep ? (int) Math.ceil(margin / scene.shape.hz) : 0)
            .within(scene.layout.box());
    Memory.require((double) BYTES_PER_VOXEL * (double) box.voxels(), "'cells' or 'ring'");
    return new CellBlock(context, frame, box);
  }

  private int[] owners(CellBlock block, CellBackground levels, Frame frame) {
    Scene scene = context.scene;
    double usualVoxels =
        scene.deep
            ? 4 * Math.PI / 3 * Math.pow(levels.radius, 3) / scene.shape.hz
            : Math.PI * levels.radius * levels.radius;
    usualVoxels /= scene.shape.hx * scene.shape.hy;
    block.addRivals(RIVAL_SIZE * usualVoxels);
    if (settings.get(Keys.RING) == null)
      return new CellGrowth(
              block, scene.image, settings.get(Keys.CELLS) - 1, levels, usualVoxels, frame)
          .owners();
    Propagation ring = new Propagation(block);
    ring.ring(ringWidth(), frame.monitor);
    return ring.owners;
  }

  /** Is called for each frame that has objects, after its stages. */
  public void gather(int frame) throws IOException {
    if (edits.isNeeded() && dropsCutCells()) {
      int[] cut = new CutCells(context).numbers(frame);
      if (Arrays.stream(edits.numbers(frame))
          .anyMatch(number -> Arrays.binarySearch(cut, number) >= 0))
        messages.warn(
            Message.Kind.OBJECTS,
            "'exclude-border' dropped an edited object, since the border cuts its cell.");
    }
    CellBackground found = levels(frame);
    if (found.channels == null)
      messages.warn(
          Message.Kind.OBJECTS,
          "No background shows outside the cells, so there are no ratios. Measure it on an empty field, and give it as 'background'.");
    if (settings.get(Keys.CELLS) != null && !found.isStained)
      messages.note(
          Message.Kind.OBJECTS,
          "The channel of 'cells' is no brighter around the objects than its background, so cells end at membranes or seams, or where they meet.");
  }

  public void report(Messages out) {
    out.addAll(messages);
  }
}
