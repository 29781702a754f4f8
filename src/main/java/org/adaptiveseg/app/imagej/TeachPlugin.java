package org.adaptiveseg.app.imagej;

import java.io.IOException;
import org.adaptiveseg.app.imagej.dialog.TeachDialog;
import org.adaptiveseg.app.imagej.image.OpenImage;
import org.adaptiveseg.app.imagej.image.WindowMaskAndSeeds;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;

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
