package org.adaptiveseg.app.imagej.dialog;

import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.app.imagej.image.OpenImage;
import org.adaptiveseg.app.imagej.image.WindowMaskAndSeeds;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;

/** The dialog for teaching a network on an open image. */
public final class TeachDialog {
  public static final String TITLE = "Teach from ROIs";

  private final OpenImage open;
  private final Form form = new Form(TITLE, "teach", SegmentDialog.FEW_WINDOWS);

  private TeachDialog(OpenImage open) {
    this.open = open;
  }

  /** Null on Cancel. */
  public static Settings ask(OpenImage open) {
    return Form.ask(() -> new TeachDialog(open).show());
  }

  private Form show() {
    Fields fields = new Fields(form, () -> Fields.folderOf(open.window));
    form.tab("Teach");
    List<String> sources = Fields.otherImages(open.window);
    sources.addAll(0, Arrays.asList(WindowMaskAndSeeds.ROIS, WindowMaskAndSeeds.OVERLAY));
    fields.source(Keys.ANNOTATIONS, sources).setSelectedIndex(1);
    if (open.raster.layout().channels > 1
        && !new NumberChoices(form, open.raster.layout(), open.scale.channelNames).ticks())
      fields.add(Keys.CHANNELS);
    fields.path(Keys.MODEL, Fields.Place.OPEN);
    fields.path(Keys.SAVE_MODEL, Fields.Place.SAVE);
    fields.add(Keys.WINDOWS);
    fields.add(Keys.LAMBDA_MAP);
    return form.show(open.window.getWindow(), this::check, () -> {});
  }

  private void check(Settings settings) {
    if (!settings.has(Keys.ANNOTATIONS))
      throw new Refusal("Choose where the outlined objects are.");
    String model = Fields.checkModels(settings);
    form.say(
        "Every object must be outlined. If only a part of the image is, select that part. Teaching takes seconds, and Esc stops it."
            + (model == null ? "" : " " + model),
        false);
  }
}
