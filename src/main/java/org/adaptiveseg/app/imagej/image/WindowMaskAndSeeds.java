package org.adaptiveseg.app.imagej.image;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.marks.MaskAndSeedFiles;
import org.adaptiveseg.io.marks.ObjectMarks;
import org.adaptiveseg.io.marks.RoiRaster;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.result.view.Outlines;

/**
 * The mask, the seeds and the objects for an open image: from its selection, ROIs, other images or
 * files.
 */
public final class WindowMaskAndSeeds implements Closeable {
  public static final String ROIS = "rois";
  public static final String OVERLAY = "overlay";

  private final ImagePlus image;
  private final Settings settings;
  private final MaskAndSeedFiles files = new MaskAndSeedFiles();

  /** Null until they are read. */
  private ObjectMarks annotations;

  public WindowMaskAndSeeds(ImagePlus image, Settings settings) {
    this.image = image;
    this.settings = settings;
  }

  /** A mask that is named wins over the selection. Null if there is neither. */
  public Raster mask() {
    if (settings.has(Keys.MASK)) return named(Keys.MASK);
    Roi selection = image.getRoi();
    // With annotations, the selection is the part that is taught on, and not the part to segment.
    if (selection == null || !selection.isArea() || settings.has(Keys.ANNOTATIONS)) return null;
    if (isOutline(selection, Keys.USE_OBJECTS)) return null;
    // The stroke that was drawn last is usually still selected.
    return usesStrokes() && strokes().contains(selection)
        ? null
        : RoiRaster.ofArea(selection, image);
  }

  public Raster seeds() {
    if (!settings.has(Keys.SEEDS)) return null;
    return usesStrokes() ? RoiRaster.ofGroups(strokes(), image) : named(Keys.SEEDS);
  }

  /** The open image with its mask, its seeds and any objects to measure. */
  public Scene scene(RunSpec spec, OpenImage open) {
    if (!settings.has(Keys.USE_OBJECTS))
      return spec.scene(open.raster, open.scale, mask(), seeds());
    ObjectMarks marks = objects(Keys.USE_OBJECTS, open.raster.layout());
    return spec.scene(open.raster, open.scale, marks.within(mask()), seeds())
        .withObjects(marks.numbers);
  }

  /** The objects to teach on, for an image of this size; null if there are none. */
  public Raster annotations(Layout layout) {
    if (!settings.has(Keys.ANNOTATIONS)) return null;
    annotations = objects(Keys.ANNOTATIONS, layout);
    return annotations.numbers;
  }

  private ObjectMarks objects(Option<String> option, Layout layout) {
    if (!namesRois(option)) {
      ImagePlus open = openImage(option);
      return open == null
          ? files.openObjects(option, settings, layout)
          : ObjectMarks.ofLabels(option, new StackRaster(open), layout);
    }
    List<Roi> outlines = rois(option);
    if (outlines.isEmpty())
      throw new Refusal(
          "The "
              + holder(option)
              + " holds no ROI. Outline each object, or run the segmentation with 'objects' and 'roi-manager' and mend its outlines.");
    return files.objects(option, outlines, image, layout);
  }

  /** The part that is taught on; null for all of it. Ask for the {@link #annotations} first. */
  public Raster annotatedPart() {
    Roi selection = image.getRoi();
    boolean isRegion =
        settings.has(Keys.ANNOTATIONS)
            && !settings.has(Keys.MASK)
            && selection != null
            && selection.isArea()
            && !isOutline(selection, Keys.ANNOTATIONS);
    if (isRegion) files.messages.note(Message.Kind.MARKS, "Only the selection was taught on.");
    Raster inside = isRegion ? RoiRaster.ofArea(selection, image) : mask();
    return annotations == null ? inside : annotations.within(inside);
  }

  /**
   * The last edited outline is usually still selected. Unlike a region to work in, it is one of the
   * option's ROIs, or holds hardly any of them.
   */
  private boolean isOutline(Roi selection, Option<String> option) {
    if (!namesRois(option)) return false;
    List<Roi> outlines = rois(option);
    return outlines.contains(selection)
        || outlines.stream()
                .map(Roi::getBounds)
                .filter(box -> selection.contains((int) box.getCenterX(), (int) box.getCenterY()))
                .count()
            <= 2;
  }

  private boolean usesStrokes() {
    return namesRois(Keys.SEEDS);
  }

  private boolean namesRois(Option<String> option) {
    return ROIS.equalsIgnoreCase(settings.get(option))
        || OVERLAY.equalsIgnoreCase(settings.get(option));
  }

  private String holder(Option<String> option) {
    return ROIS.equalsIgnoreCase(settings.get(option)) ? "ROI Manager" : "overlay";
  }

  private List<Roi> rois(Option<String> option) {
    if (ROIS.equalsIgnoreCase(settings.get(option)))
      return manager() == null
          ? Collections.emptyList()
          : Arrays.asList(manager().getRoisAsArray());
    if (image.getOverlay() == null) return Collections.emptyList();
    Roi[] all = image.getOverlay().toArray();
    List<Roi> theirs =
        Arrays.stream(all)
            .filter(roi -> roi.getProperty(Outlines.PROPERTY) == null)
            .collect(Collectors.toList());
    // A run that measured the overlay has drawn its own outline on each of the user's.
    return Arrays.stream(all)
        .filter(roi -> !Outlines.isDecoration(roi))
        .filter(
            roi ->
                roi.getProperty(Outlines.PROPERTY) == null
                    || theirs.stream().noneMatch(their -> coincide(roi, their)))
        .collect(Collectors.toList());
  }

  private static boolean coincide(Roi first, Roi second) {
    Rectangle union = first.getBounds().union(second.getBounds());
    Rectangle common = first.getBounds().intersection(second.getBounds());
    return !common.isEmpty()
        && union.width - common.width <= 4
        && union.height - common.height <= 4;
  }

  private List<Roi> strokes() {
    List<Roi> all = rois(Keys.SEEDS);
    List<Roi> strokes = all.stream().filter(roi -> roi.getGroup() > 0).collect(Collectors.toList());
    if (strokes.isEmpty())
      throw new Refusal(
          "The "
              + holder(Keys.SEEDS)
              + " holds no stroke with a group. Give each stroke its class number as its group, in Properties or with Roi.setGroup.");
    long ignored = all.stream().filter(roi -> roi.getGroup() == 0 && !isOurs(roi)).count();
    if (ignored > 0)
      files.messages.note(
          Message.Kind.MARKS,
          ignored
              + " selection(s) have no group, and are not used as seeds. Give each its class number as its group.");
    return strokes;
  }

  private static boolean isOurs(Roi roi) {
    return roi.getProperty(Outlines.PROPERTY) != null
        || String.valueOf(roi.getName()).matches("(class|object)-\\d+.*|" + Product.NAME + ".*");
  }

  /** A text that changes when the selection does, or the ROIs that serve as seeds. */
  public static String state(ImagePlus image, Settings settings) {
    List<Roi> rois = new ArrayList<>(Collections.singletonList(image.getRoi()));
    if (ROIS.equalsIgnoreCase(settings.get(Keys.SEEDS)) && manager() != null)
      Collections.addAll(rois, manager().getRoisAsArray());
    if (OVERLAY.equalsIgnoreCase(settings.get(Keys.SEEDS)) && image.getOverlay() != null)
      Collections.addAll(rois, image.getOverlay().toArray());
    return rois.stream()
        .filter(roi -> roi != null && !isOurs(roi))
        .map(roi -> roi.getBounds() + " " + roi.getGroup() + " " + roi.size())
        .collect(Collectors.joining());
  }

  /** The manager that a macro or the user sees; null if there is none. */
  public static RoiManager manager() {
    if (GraphicsEnvironment.isHeadless()) return null;
    return RoiManager.getInstance() != null
        ? RoiManager.getInstance()
        : ij.macro.Interpreter.getBatchModeRoiManager();
  }

  private Raster named(Option<String> option) {
    ImagePlus open = openImage(option);
    return open == null
        ? files.open(option, settings)
        : files.understood(option, new StackRaster(open));
  }

  /** The image that an option names by its title; null if it names a file. */
  private ImagePlus openImage(Option<String> option) {
    String name = settings.get(option);
    ImagePlus open = WindowManager.getImage(name);
    if (open == null && !new File(name).exists()) {
      throw new Refusal(
          "Option '"
              + option.name
              + "': "
              + Text.quote(name)
              + " is neither the title of an open image nor a file.");
    }
    return open;
  }

  /** Notes and warnings on how the mask and the seeds were read. */
  public Messages messages() {
    return files.messages;
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
