package org.adaptiveseg.learn.shape;

import org.adaptiveseg.classes.ObjectFinder;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.network.Bins;
import org.adaptiveseg.learn.network.NetworkInput;
import org.adaptiveseg.learn.network.Windows;
import org.adaptiveseg.learn.unet.Tensor;

/** The shipped network as the second opinion on objects that were found without a network. */
final class ShippedFinder implements ObjectFinder {
  private static final int SAMPLE = 4096;

  /** In widths of the result's objects: how far around a place the width is measured anew. */
  private static final double REACH = 4;

  /** Objects that are this many times as wide as what is measured may be clumps. */
  private static final double CLUMP = 2;

  private static final int GLIMPSES = 3;

  @Override
  public View look(Scene scene, Patch place, double width, Settings settings) {
    IntensityRange range = IntensityRange.of(scene, place.frame);
    int reach = (int) (REACH * width);
    Box near =
        new Box(place.x, place.y, place.z, 1, 1, 1)
            .grown(reach, reach, 0)
            .within(scene.layout.box());
    double measured =
        ObjectWidth.of(scene, place.frame, near, range, GLIMPSES, new Workers(1, Monitor.NONE));
    // At the width of a clump, the network too would see one object.
    double chosen = measured > 0 && CLUMP * measured < width ? measured : width;
    double binning = Bins.allowed(chosen / ShapeFactory.WIDTH);
    Patch bins = Windows.around(place, scene.layout, binning);
    IntensityRange wide = ObjectRange.unclipped(range);
    Tensor channels = Glimpses.read(scene, wide, binning, bins);
    Tensor input = new Tensor(1, channels.width, channels.height);
    float[] sum = input.values[0];
    double[] shares = Shipped.shares(wide);
    for (int c = 0; c < shares.length; c++)
      Rows.mix(1, sum, (float) shares[c], channels.values[c], sum);
    // The window's own range holds its objects, however few the frame has.
    float[] own = Windows.unpadded(sum, input.width, bins);
    float median = Quantiles.quantile(own, SAMPLE, 0.5);
    float spread =
        Quantiles.quantile(own, SAMPLE, 1 - IntensityRange.BRIGHTEST)
            - Quantiles.quantile(own, SAMPLE, IntensityRange.DARKEST);
    for (int i = 0; i < sum.length; i++) {
      boolean counts = spread > 0 && i % input.width < bins.width && i / input.width < bins.height;
      sum[i] = counts ? NetworkInput.scaled(sum[i], median, spread) : 0;
    }
    return Windows.view(Shipped.OBJECTS.grey(), input, bins, binning, Shipped.thresholds(1));
  }
}
