package org.adaptiveseg.io.marks;

import ij.ImagePlus;
import ij.gui.Roi;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.adaptiveseg.core.base.AtomicFiles;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Rasters;
import org.adaptiveseg.io.tiff.TiffCanvas;

/** The mask, the seeds and the objects of a run, from files. They stay open while the run lasts. */
public final class MaskAndSeedFiles implements Closeable {
  private final List<ImageFile> open = new ArrayList<>();

  /** What the user should know of how the files were read. */
  public final Messages messages = new Messages();

  /** The mask or the seeds; null if the option is not given. */
  public Raster open(Option<String> option, Settings settings) {
    return open(option, settings, MarkColours::new);
  }

  /**
   * The same, where seeds in colours are numbered among those of other files too, so that a colour
   * is one class in all.
   */
  public Raster open(Option<String> option, Settings settings, Supplier<MarkColours> others) {
    if (!settings.has(option)) return null;
    Picture picture = picture(option, settings);
    if (option.equals(Keys.SEEDS)) {
      MarkColours own = new MarkColours().add(picture.raster);
      return (own.areNumbers() ? own : others.get().add(picture.raster))
          .asSeeds(picture.raster, messages);
    }
    // JPEG leaves ripples around a mask's edges.
    if (picture.isLossy) return Rasters.mapped(picture.raster, value -> value > 127 ? 1 : 0);
    Path file = Paths.get(settings.get(option));
    if (!ImageFile.isOurs(file)
        || !String.valueOf(file.getFileName()).contains(ResultImage.LABELS.suffix() + "."))
      return understood(option, picture.raster);
    messages.warn(
        Message.Kind.MARKS,
        "The mask is our labels, in which every class counts as inside. Make a mask of the classes with 'binary'.");
    return picture.raster;
  }

  /** The same for a mask or seeds that are open already. */
  public Raster understood(Option<String> option, Raster marks) {
    MarkColours colours = new MarkColours().add(marks);
    return option.equals(Keys.MASK)
        ? colours.asMask(marks, messages)
        : colours.asSeeds(marks, messages);
  }

  /** As it is stored. */
  public Picture picture(Option<String> option, Settings settings) {
    String name = settings.get(option);
    try {
      ImageFile file = ImageFile.openIndices(Paths.get(name), settings);
      open.add(file);
      if (file.series.get(0).scale.isTurned)
        messages.warn(
            Message.Kind.MARKS,
            "Viewers turn "
                + name
                + " by its orientation tag, but it is read as it is stored, so it may not line up. Save it without the tag.");
      return file.series.get(0);
    } catch (IOException | InvalidPathException e) {
      throw new Refusal(
          "Option '" + option.name + "': " + name + " cannot be read: " + Refusal.describe(e), e);
    }
  }

  /**
   * The annotations or the objects to measure, from a label image or from outlines, for an image of
   * this size.
   */
  public ObjectMarks openObjects(Option<String> option, Settings settings, Layout image) {
    String name = settings.get(option);
    if (!holdsOutlines(name)) {
      Picture labels = picture(option, settings);
      if (labels.isLossy)
        throw new Refusal(
            "Option '"
                + option.name
                + "': "
                + name
                + " is a JPEG, which changes the objects' numbers. Save them as PNG or TIFF.");
      return ObjectMarks.ofLabels(option, labels.raster, image);
    }
    if (settings.get(Keys.LEVEL) > 0)
      messages.warn(
          Message.Kind.MARKS,
          "The outlines were taken to be in the pixels of the chosen 'level'. If they were drawn at full size, as in QuPath, leave 'level' out.");
    try {
      return objects(option, RoiFiles.read(Paths.get(name), image, messages), image, 0, 0);
    } catch (IOException | InvalidPathException e) {
      throw new Refusal(
          "Option '"
              + option.name
              + "': "
              + name
              + " cannot be read as outlines: "
              + Refusal.describe(e),
          e);
    }
  }

  /**
   * The same from ROIs on an open image. One to teach on that has no plane is on the current one.
   */
  public ObjectMarks objects(
      Option<String> option, List<Roi> rois, ImagePlus window, Layout image) {
    return objects(
        option,
        RoiFiles.outlines(rois, image, window.getNChannels(), messages),
        image,
        window.getZ(),
        window.getT());
  }

  private ObjectMarks objects(
      Option<String> option, List<Outline> outlines, Layout image, int slice, int frame) {
    OutlineSet set = new OutlineSet(outlines, image, messages);
    return option.equals(Keys.ANNOTATIONS) ? set.toTeach(slice, frame) : set.toMeasure();
  }

  /** Going by the name: ROIs, or GeoJSON. */
  public static boolean holdsOutlines(String name) {
    return Text.lower(name).matches("(?s).*\\.(zip|roi|(geo)?json(\\.gz)?)");
  }

  /**
   * Writes seeds as an image of class numbers, whole or not at all, and never over another
   * program's file.
   */
  public static void saveSeeds(Raster seeds, Scale scale, Path file) throws IOException {
    if (Files.exists(file) && !ImageFile.isOurs(file))
      throw new Refusal(file + " exists and holds no strokes. Choose another name.");
    Layout layout = seeds.layout();
    Box box = layout.box();
    AtomicFiles.write(
        file,
        draft -> {
          try (TiffCanvas canvas =
              new TiffCanvas(draft, ResultImage.LABELS, layout, scale, "Seeds")) {
            double[] marks = new double[box.bandSize()];
            float[] out = new float[marks.length];
            for (int frame = 0; frame < layout.frames; frame++) {
              for (int band = 0; band < box.bands(); band++) {
                seeds.read(0, box.band(band, frame), marks);
                for (int i = 0; i < out.length; i++) out[i] = (float) marks[i];
                canvas.write(0, box.band(band, frame), out);
              }
            }
          }
        });
  }

  @Override
  public void close() throws IOException {
    for (ImageFile file : open) file.close();
  }
}
