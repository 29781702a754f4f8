package org.adaptiveseg.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Cache;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Picture;

/** Files of one plane each, read as the pages of one stack. Only a few are decoded at a time. */
public final class Sequence implements Raster {
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final int WIDEST_NUMBER = 20;

  private final List<Path> files;
  private final Layout page;
  private final Layout layout;
  private final boolean finite;
  private final boolean expandPalette;
  private final Cache<float[]> planes;

  private Sequence(List<Path> files, Raster first, String meaning, boolean expandPalette)
      throws IOException {
    this.expandPalette = expandPalette;
    this.files = files;
    page = first.layout();
    finite = first.isFinite();
    Axes axes = Axes.of(files.size(), meaning);
    layout = new Layout(page.nx, page.ny, page.channels * axes.channels, axes.slices, axes.frames);
    planes = new Cache<>(2 * layout.channels);
  }

  /** Orders names as people count: s2 comes before s10. */
  public static Comparator<Path> numericOrder() {
    return Comparator.comparing(Sequence::padded).thenComparing(Comparator.naturalOrder());
  }

  private static String padded(Path file) {
    StringBuffer text = new StringBuffer();
    Matcher number = DIGITS.matcher(Text.lower(file.getFileName().toString()));
    while (number.find())
      number.appendReplacement(
          text,
          String.join(
                  "",
                  Collections.nCopies(Math.max(0, WIDEST_NUMBER - number.group().length()), "0"))
              + number.group());
    return number.appendTail(text).toString();
  }

  /** The files must be in order. */
  public static ImageFile open(List<Path> files, Settings settings, boolean expandPalette)
      throws IOException {
    Picture first = null;
    for (Path file : files) {
      try (ImageFile opened = open(file, expandPalette)) {
        Picture picture = opened.series.get(0);
        if (first == null) first = picture;
        Layout size = picture.raster.layout();
        if (opened.series.size() > 1 || size.nz > 1 || size.frames > 1)
          throw new IOException(
              file.getFileName() + " is a stack itself. Leave 'sequence' out, or use 'filter'.");
        if (!describe(picture).equals(describe(first)))
          throw new IOException(
              file.getFileName()
                  + " is "
                  + describe(picture)
                  + ", but "
                  + files.get(0).getFileName()
                  + " is "
                  + describe(first)
                  + ". Choose the slices with 'filter'.");
      }
    }
    Scale scale = first.scale;
    if (scale.voxel[2] == 1 || scale.stepAssumed)
      scale.calibrate(scale.voxel[0], scale.voxelInOneUnit()[1], Double.NaN, scale.units[0]);
    String irregular = irregularity(files);
    if (irregular != null) scale.warnings.add(irregular);
    Raster raster = new Sequence(files, first.raster, settings.get(Keys.PAGES), expandPalette);
    return new ImageFile(Collections.singletonList(new Picture(raster, scale)), files, () -> {})
        .withSteps(settings);
  }

  private static ImageFile open(Path file, boolean expandPalette) throws IOException {
    try {
      return ImageFile.read(file, Settings.DEFAULTS, expandPalette, other -> false);
    } catch (IOException e) {
      throw new IOException(file.getFileName() + ": " + Refusal.describe(e), e);
    }
  }

  private static String describe(Picture picture) {
    return picture.raster.layout() + " (" + picture.scale.sampleType + ")";
  }

  /**
   * Where the names do not count up evenly, a slice may be missing or two stacks mixed; else null.
   */
  private static String irregularity(List<Path> files) {
    double[] step = null;
    for (int i = 1; i < files.size(); i++) {
      String before = Text.stem(files.get(i - 1).getFileName().toString());
      String name = Text.stem(files.get(i).getFileName().toString());
      boolean alike =
          DIGITS
              .matcher(before)
              .replaceAll("0")
              .equalsIgnoreCase(DIGITS.matcher(name).replaceAll("0"));
      double[] from = numbers(before);
      double[] to = numbers(name);
      double[] own =
          alike ? IntStream.range(0, to.length).mapToDouble(n -> to[n] - from[n]).toArray() : null;
      if (own == null || (step != null && !Arrays.equals(step, own)))
        return "The names do not count on evenly from "
            + before
            + " to "
            + name
            + ": a slice may be missing, or of another stack. Check the folder, or use 'filter'.";
      step = own;
    }
    return null;
  }

  private static double[] numbers(String name) {
    return Text.split(name, "\\D").stream().mapToDouble(Text::parse).toArray();
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean isFinite() {
    return finite;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    int index = channel / page.channels + patch.z + patch.frame;
    int own = channel % page.channels;
    float[] plane =
        planes.get(
            (long) index * page.channels + own,
            4L * page.nx * page.ny,
            () -> decode(files.get(index), own));
    PlaneCanvas.readPlane(plane, page.nx, patch, out);
  }

  private float[] decode(Path file, int channel) {
    try (ImageFile opened = open(file, expandPalette)) {
      return (float[]) Planes.copy(opened.series.get(0).raster, channel, 0, 0, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
