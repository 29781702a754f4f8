package org.adaptiveseg.objects.given;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.Census;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.ObjectSource;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.measure.ObjectFacts;

/**
 * Copies the scene's given objects, tile by tile, with their numbers. It leaves out only the pixels
 * with label 0, and the objects that an option drops.
 */
public final class GivenSource implements ObjectSource {
  private static final String COPIED = "copied/";

  /** What the copy of a tile showed. */
  private static final class Copied implements Serializable {
    private static final long serialVersionUID = 1L;

    final PieceCount pieces = new PieceCount();

    /** The objects' pixels with label 0. */
    long unlabelled;
  }

  private final ObjectContext context;
  private final Settings settings;
  private final Census census;
  private final boolean filters;

  /** Whether a stack is measured slice by slice. */
  private final boolean bySlice;

  private long unlabelled;

  /** Of the first frame that looks like a mask; else null. */
  private PieceCount ofMask;

  public GivenSource(ObjectContext context) {
    this.context = context;
    settings = context.settings;
    census = Census.beforeFilters(context);
    filters =
        settings.get(Keys.MIN_SIZE) != null
            || settings.get(Keys.MAX_SIZE) != null
            || settings.get(Keys.EXCLUDE_BORDER);
    bySlice = !context.scene.deep && context.scene.layout.nz > 1;
  }

  @Override
  public List<Stage> stages() {
    List<Stage> stages = new ArrayList<>();
    if (filters || bySlice)
      Collections.addAll(
          stages,
          Stage.byTile(
              "count given",
              context.tiles,
              (frame, tile) ->
                  census.count(
                      frame, tile, labelled(frame, new Copied()), settings.get(Keys.Z_BORDER))),
          Stage.byFrame("add up given", this::join));
    stages.add(Stage.byTile("copy", context.tiles, this::copy).painting(ResultImage.OBJECTS));
    return stages;
  }

  /** The given numbers, but 0 where the label is 0. Reading it counts those pixels. */
  private Raster labelled(Frame frame, Copied counts) {
    Raster labels = frame.images.get(ResultImage.LABELS);
    return new Raster() {
      @Override
      public Layout layout() {
        return labels.layout();
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        context.scene.readObjects(patch, out);
        double[] classes = new double[patch.size()];
        labels.read(0, patch, classes);
        for (int i = 0; i < classes.length; i++) {
          if (classes[i] != 0 || out[i] == 0) continue;
          out[i] = 0;
          counts.unlabelled++;
        }
      }
    };
  }

  private void join(Frame frame) throws IOException {
    census.join(frame);
    if (!bySlice) return;
    LongStream.Builder places = LongStream.builder();
    for (int tile = 0; tile < context.tiles.count(); tile++) {
      for (int number : census.facts(frame.index, tile).keySet())
        places.add((long) number << 32 | context.tiles.box(tile).z);
    }
    long[] sorted = places.build().sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] != sorted[i - 1] && sorted[i] >> 32 == sorted[i - 1] >> 32)
        throw new Refusal(
            "The given object "
                + (sorted[i] >> 32)
                + " lies in the slices "
                + ((int) sorted[i - 1] + 1)
                + " and "
                + ((int) sorted[i] + 1)
                + ", but stack=slices measures flat objects. Leave 'stack' out, or number the objects on through the slices. If the slices are frames, set pages=time.");
    }
  }

  private boolean isDropped(ObjectFacts object) {
    double size = (double) object.voxels * context.grid.voxelSize();
    Double least = settings.get(Keys.MIN_SIZE);
    Double most = settings.get(Keys.MAX_SIZE);
    // Allow for rounding, so that a limit copied from the table includes the object it came from.
    double slack = 1e-9 * size;
    return (least != null && size + slack < least)
        || (most != null && size - slack > most)
        || (object.atBorder && settings.get(Keys.EXCLUDE_BORDER));
  }

  private void copy(Frame frame, int tile) throws IOException {
    Set<Integer> dropped = new HashSet<>();
    if (filters)
      census
          .facts(frame.index, tile)
          .forEach(
              (number, object) -> {
                if (isDropped(object)) dropped.add(number);
              });
    Copied copied = new Copied();
    Raster given = labelled(frame, copied);
    NumberRuns.Visitor counter = copied.pieces.counter();
    Box box = context.tiles.box(tile);
    for (int band = 0; band < box.bands(); band++) {
      frame.monitor.checkCancelled();
      Patch patch = box.band(band, frame.index);
      int[] out = new int[patch.size()];
      NumberRuns.forEach(
          given,
          frame.index,
          new Box(patch.x, patch.y, patch.z, patch.width, patch.height, 1),
          (number, from, end, y, z) -> {
            counter.visit(number, from, end, y, z);
            int row = (y - patch.y) * patch.width - patch.x;
            if (!dropped.contains(number)) Arrays.fill(out, row + from, row + end, number);
          });
      frame.canvas.writeNumbers(patch, out);
    }
    context.entries(frame.index).put(COPIED + tile, copied);
  }

  @Override
  public void gather(int frame) throws IOException {
    PieceCount pieces = new PieceCount();
    for (int tile = 0; tile < context.tiles.count(); tile++) {
      Copied copied = context.entries(frame).get(COPIED + tile, Copied.class);
      pieces.add(copied.pieces);
      unlabelled += copied.unlabelled;
    }
    if (ofMask == null && pieces.looksLikeMask()) ofMask = pieces;
  }

  @Override
  public void report(Messages messages) {
    if (unlabelled > 0)
      messages.note(
          Message.Kind.OBJECTS,
          unlabelled
              + " pixel(s) of the given objects lie outside the mask or on missing data, and were not measured.");
    if (ofMask != null)
      messages.warn(
          Message.Kind.OBJECTS,
          "The given objects have "
              + ofMask.numbers()
              + " number(s) over "
              + ofMask.pieces()
              + " separate pieces, as a mask or a class image has. All pieces of a number were measured as one object. Give each object its own number: segment that image with objects=2, and use its objects.");
  }
}
