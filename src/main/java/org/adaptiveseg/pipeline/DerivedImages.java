package org.adaptiveseg.pipeline;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.result.table.ClassTable;

/** The images that follow from the labels and the class table: fitted, residual and binary. */
public final class DerivedImages implements IntConsumer {
  private final Scene scene;
  private final Map<ResultImage, Canvas> canvases;
  private final List<ClassTable.Row> classes;
  private final int frame;
  private final float[] maskValues;
  private final double[] owners;
  private final double[] values;
  private final float[] out;

  private DerivedImages(
      Scene scene,
      Map<ResultImage, Canvas> canvases,
      List<ClassTable.Row> classes,
      int[] chosen,
      int frame) {
    this.scene = scene;
    this.canvases = canvases;
    this.classes = classes;
    this.frame = frame;
    maskValues = new float[Keys.MOST_LABELS + 1];
    for (int label : chosen) maskValues[label] = 255;
    int size = scene.layout.box().bandSize();
    owners = new double[size];
    values = new double[size];
    out = new float[size];
  }

  static void write(
      Scene scene,
      Map<ResultImage, Canvas> canvases,
      List<ClassTable.Row> classes,
      int[] chosen,
      int frame,
      Workers workers) {
    if (Collections.disjoint(
        canvases.keySet(),
        Arrays.asList(ResultImage.FITTED, ResultImage.RESIDUAL, ResultImage.BINARY))) return;
    Box box = scene.layout.box();
    workers.each(
        box.bands(),
        box.voxels(),
        () -> new DerivedImages(scene, canvases, classes, chosen, frame));
  }

  /** The mask alone needs no class table, so it can be written for a tile. */
  public static void writeBinary(
      Scene scene, Map<ResultImage, Canvas> canvases, int[] chosen, Box tile, int frame) {
    DerivedImages images =
        new DerivedImages(scene, canvases, Collections.emptyList(), chosen, frame);
    for (int band = 0; band < tile.bands(); band++) images.writeBinary(tile.band(band, frame));
  }

  private void writeBinary(Patch patch) {
    canvases.get(ResultImage.LABELS).read(0, patch, owners);
    write(ResultImage.BINARY, 0, patch, i -> maskValues[(int) owners[i]]);
  }

  @Override
  public void accept(int band) {
    Patch patch = scene.layout.box().band(band, frame);
    writeBinary(patch);
    for (int c = 0; c < scene.channels.length; c++) {
      int channel = c;
      IntToDoubleFunction fitted =
          i -> owners[i] == 0 ? Double.NaN : classes.get((int) owners[i] - 1).means[channel];
      write(ResultImage.FITTED, c, patch, fitted);
      if (canvases.containsKey(ResultImage.RESIDUAL))
        scene.image.read(scene.channels[c], patch, values);
      write(ResultImage.RESIDUAL, c, patch, i -> values[i] - fitted.applyAsDouble(i));
    }
  }

  private void write(ResultImage kind, int channel, Patch patch, IntToDoubleFunction pixel) {
    if (!canvases.containsKey(kind)) return;
    for (int i = 0; i < patch.size(); i++) out[i] = (float) pixel.applyAsDouble(i);
    canvases.get(kind).write(channel, patch, out);
  }
}
