package org.adaptiveseg.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.NonBlockingGenericDialog;
import java.awt.Checkbox;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;

/** The dialog for an open image. It does not block, so planes can be browsed and strokes drawn. */
final class SegmentDialog {
  private final ImagePlus image;

  SegmentDialog(ImagePlus image) {
    this.image = image;
  }

  /** Null on Cancel. */
  Settings ask() {
    Form form = new Form(new NonBlockingGenericDialog(Product.NAME), "image");
    List<String> others =
        Arrays.stream(WindowManager.getImageTitles())
            .filter(title -> !title.equals(image.getTitle()))
            .collect(Collectors.toList());
    form.basics();
    if (image.getNSlices() > 1) form.choice(Keys.STACK, "Stack");
    form.outputs(Keys.TABLE, "Class table", Keys.ROI_MANAGER, "ROI Manager");
    Checkbox previewing = form.toggle("Preview", true);
    form.startAdvanced();
    form.source(
        Keys.SEEDS,
        "Seeds",
        Stream.concat(Stream.of(WindowGuides.ROIS, WindowGuides.OVERLAY), others.stream())
            .collect(Collectors.toList()));
    form.source(Keys.MASK, "Mask", others);
    form.file(Keys.MODEL, "Apply model");
    form.advanced();
    try (Preview preview = new Preview(image, form::say)) {
      return form.show(settings -> preview.follow(previewing.getState() ? settings : null));
    }
  }
}
