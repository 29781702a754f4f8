package org.adaptiveseg;

import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.Map;
import org.adaptiveseg.core.base.Table;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.result.Output;
import org.adaptiveseg.result.Sink;

/** Keeps the outputs of a run as ImgLib2 images and plain values, by their names in the Command. */
final class ValueSink implements Sink {
  final Map<String, Object> values = new LinkedHashMap<>();

  private final Result result;

  ValueSink(Result result) {
    this.result = result;
  }

  @Override
  public void image(Output output, ResultImage kind) {
    values.put(output.field, result.image(kind));
  }

  @Override
  public void table(Output output, Table table) {
    values.put(output.field, table.rows());
  }

  @Override
  public void outlines(Output output) {
    values.put(output.field, result.outlines());
  }

  @Override
  public void curve(Output output, double[] curve) {
    values.put(output.field, curve.clone());
  }

  @Override
  public void picture(Output output, BufferedImage picture) {
    values.put(output.field, picture);
  }
}
