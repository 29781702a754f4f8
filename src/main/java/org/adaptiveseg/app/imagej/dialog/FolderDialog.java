package org.adaptiveseg.app.imagej.dialog;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import javax.swing.JLabel;
import javax.swing.JTextField;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;

/** The dialog for a folder. */
public final class FolderDialog {
  private final Form form = new Form(Product.NAME + " (Folder)", "folder", Settings.DEFAULTS);
  private final Settings offered = LastRun.take();
  private JTextField input;

  private FolderDialog() {}

  /** Null on Cancel. */
  public static Settings ask() {
    return Form.ask(() -> new FolderDialog().show());
  }

  /** Relative paths are resolved against the input folder's parent. */
  private File home() {
    File parent = input == null ? null : new File(input.getText().trim()).getParentFile();
    return parent != null && parent.isAbsolute()
        ? parent
        : new File(System.getProperty("user.home"));
  }

  private Form show() {
    Fields fields = new Fields(form, this::home);
    NumberChoices choices = new NumberChoices(form, null, Collections.emptyList());
    if (offered != null)
      form.remembered = offered.over(form.remembered.only(Option.Role.BATCH, Option.Role.OUTPUT));
    form.tab("Files");
    if (offered != null)
      form.add(
          null,
          null,
          new JLabel(
              "These are the settings of the last image"
                  + (offered.has(Keys.MODEL) ? ", with its model." : ".")));
    input = fields.path(Keys.INPUT, Fields.Place.FOLDER);
    fields.path(Keys.OUT, Fields.Place.FOLDER);
    fields.add(Keys.FILTER);
    fields.labels();
    fields.add(Keys.SIGNAL);
    fields.add(Keys.DIAMETER);
    fields.smoothness();
    fields.add(Keys.CHANNELS);
    fields.add(Keys.STACK);
    fields.add(Keys.PAGES);
    fields.add(Keys.Z_STEP);
    fields.add(Keys.LEVEL);
    fields.add(Keys.RECURSIVE);
    fields.add(Keys.SEQUENCE);
    fields.add(Keys.SKIP_EXISTING);
    form.summary();
    fields.objects(choices);
    form.tab("Results");
    fields.results(choices);
    fields.add(Keys.REPORT);
    fields.add(Keys.GEOJSON);
    fields.add(Keys.PREVIEW);
    fields.add(Keys.FORMAT);
    form.tab("Model");
    fields.path(Keys.MASK, Fields.Place.FILE_OR_FOLDER);
    fields.path(Keys.SEEDS, Fields.Place.FILE_OR_FOLDER);
    fields.add(Keys.CORRECT);
    fields.path(Keys.ANNOTATIONS, Fields.Place.FILE_OR_FOLDER);
    fields.path(Keys.USE_OBJECTS, Fields.Place.FILE_OR_FOLDER);
    fields.model();
    fields.solver();
    ImagePlus image = WindowManager.getCurrentImage();
    return form.show(image == null ? null : image.getWindow(), this::check, () -> {});
  }

  private void check(Settings settings) {
    if (!settings.has(Keys.INPUT)) throw new Refusal("Choose the input folder.");
    for (Option<String> option :
        Arrays.asList(Keys.INPUT, Keys.MASK, Keys.SEEDS, Keys.ANNOTATIONS, Keys.USE_OBJECTS)) {
      if (settings.has(option) && !new File(settings.get(option)).exists())
        throw new Refusal(settings.get(option) + " does not exist. Choose it with Browse.");
    }
    if (!settings.has(Keys.OUT)) throw new Refusal("Choose the output folder.");
    if (new File(settings.get(Keys.OUT)).isFile())
      throw new Refusal(settings.get(Keys.OUT) + " is a file. Choose a folder for the results.");
    String model = Fields.checkModels(settings);
    form.say(
        "The results will go to " + settings.get(Keys.OUT) + (model == null ? "" : ". " + model),
        false);
  }
}
