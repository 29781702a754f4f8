package org.adaptiveseg.io.marks;

import java.util.Arrays;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.io.common.Rasters;

/** Objects that a user gave, to measure or to teach on. */
public final class ObjectMarks {
  /** One channel, with a number per object and 0 for the background. */
  public final Raster numbers;

  /** Not 0 in the part that was annotated; null for all of it. */
  private final Raster region;

  ObjectMarks(Raster numbers, Raster region) {
    this.numbers = numbers;
    this.region = region;
  }

  /**
   * A label image for an image of the given size. It may be grey in three channels, and what is
   * transparent is background.
   */
  public static ObjectMarks ofLabels(Option<String> option, Raster labels, Layout image) {
    Layout own = labels.layout();
    if (own.channels != 1 && own.channels != 3) throw inColours(option, own);
    // Label images seldom name their axes, so their pages may be the image's frames or its slices.
    boolean isSwapped =
        own.nz == image.frames && own.frames == image.nz && Math.min(own.nz, own.frames) == 1;
    return new ObjectMarks(
        Rasters.of(
            isSwapped ? new Layout(own.nx, own.ny, 1, own.frames, own.nz) : own.withChannels(1),
            true,
            (channel, patch, out) ->
                readGrey(option, labels, isSwapped ? patch.at(patch.frame, patch.z) : patch, out)),
        null);
  }

  private static void readGrey(Option<String> option, Raster labels, Patch patch, double[] out) {
    labels.read(0, patch, out);
    for (int c = 1; c < labels.layout().channels; c++) {
      double[] other = new double[patch.size()];
      labels.read(c, patch, other);
      for (int i = 0; i < other.length; i++) {
        if (Double.compare(other[i], out[i]) != 0) throw inColours(option, labels.layout());
      }
    }
    for (int i = 0; i < patch.size(); i++) {
      if (Double.isNaN(out[i])) out[i] = 0;
    }
  }

  private static Refusal inColours(Option<String> option, Layout size) {
    return new Refusal(
        "Option '"
            + option.name
            + "': the label image has "
            + size.channels
            + " channels, as a picture in colours has. Save it with one number per object.");
  }

  /** A mask, which may be null, limited to the part that was annotated. */
  public Raster within(Raster mask) {
    if (region == null || mask == null) return region == null ? mask : region;
    Layout own = region.layout();
    Layout size = mask.layout();
    // The scene refuses a mask of another size.
    if (size.nx != own.nx
        || size.ny != own.ny
        || !Arrays.asList(1, own.nz).contains(size.nz)
        || !Arrays.asList(1, own.frames).contains(size.frames)) return mask;
    return Rasters.of(
        own.withChannels(size.channels),
        false,
        (channel, patch, out) -> {
          double[] inside = new double[patch.size()];
          region.read(0, patch, inside);
          mask.read(channel, patch.at(patch.z % size.nz, patch.frame % size.frames), out);
          for (int i = 0; i < inside.length; i++) {
            if (inside[i] == 0) out[i] = 0;
          }
        });
  }
}
