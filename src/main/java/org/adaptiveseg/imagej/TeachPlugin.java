package org.adaptiveseg.imagej;

import java.io.IOException;
import org.adaptiveseg.imagej.dialog.TeachDialog;
import org.adaptiveseg.imagej.image.OpenImage;
import org.adaptiveseg.imagej.image.WindowMaskAndSeeds;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;

/**
 * The menu command that teaches a network on the active image and its ROIs, and then finds its
 * objects.
 */
public final class TeachPlugin extends SegmentPlugin {
  @Override
  String name() {
    return TeachDialog.TITLE;
  }

  @Override
  Settings ask() throws IOException {
    try (OpenImage open = new OpenImage(image)) {
      return TeachDialog.ask(open);
    }
  }

  @Override
  void execute(Settings settings, boolean byHand) throws IOException {
    super.execute(
        settings.over(Settings.DEFAULTS.with(Keys.ANNOTATIONS, WindowMaskAndSeeds.ROIS)), byHand);
  }
}
