package net.imagej;

import java.util.Arrays;
import java.util.List;
import net.imagej.axis.CalibratedAxis;
import net.imglib2.AbstractWrappedInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.display.ColorTable;
import org.scijava.Named;

/** A stand-in, which also does the work that ImgPlus and Dataset share. */
public abstract class ImgPlusMetadata<T>
    extends AbstractWrappedInterval<RandomAccessibleInterval<T>>
    implements RandomAccessibleInterval<T>, Named {
  final CalibratedAxis[] axes;
  final List<ColorTable> colours;
  private String name;

  ImgPlusMetadata(
      RandomAccessibleInterval<T> pixels,
      String name,
      CalibratedAxis[] axes,
      List<ColorTable> colours) {
    super(pixels);
    this.name = name;
    this.axes = axes;
    this.colours = colours;
  }

  @Override
  public RandomAccess<T> randomAccess() {
    return sourceInterval.randomAccess();
  }

  @Override
  public RandomAccess<T> randomAccess(Interval part) {
    return sourceInterval.randomAccess(part);
  }

  @Override
  public T getType() {
    return sourceInterval.getType();
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public void setName(String name) {
    this.name = name;
  }

  public CalibratedAxis axis(int d) {
    return axes[d];
  }

  public void setAxis(CalibratedAxis axis, int d) {
    axes[d] = axis;
  }

  public double averageScale(int d) {
    return (axes[d].calibratedValue(max(d)) - axes[d].calibratedValue(0)) / max(d);
  }

  public void setChannelMinimum(int channel, double value) {}

  public void setChannelMaximum(int channel, double value) {}

  public void initializeColorTables(int planes) {
    colours.addAll(Arrays.asList(new ColorTable[planes]));
  }

  public void setColorTable(ColorTable table, int plane) {
    colours.set(plane, table);
  }

  public ColorTable getColorTable(int plane) {
    return colours.get(plane);
  }
}
