package org.adaptiveseg.imagej.dialog;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.util.Arrays;
import javax.swing.JTextField;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;

/** The dialog for a folder. */
public final class FolderDialog {
  private final Form form = new Form(Product.NAME + " (Folder)", "folder", Settings.DEFAULTS);
  private JTextField input;

  private FolderDialog() {}

  /** Null on Cancel. */
  public static Settings ask() {
    return Form.ask(() -> new FolderDialog().show());
  }

  /** Names that are typed without a folder are counted from beside the input folder. */
  private File home() {
    File parent = input == null ? null : new File(input.getText().trim()).getParentFile();
    return parent != null && parent.isAbsolute()
        ? parent
        : new File(System.getProperty("user.home"));
  }

  private Form show() {
    Fields fields = new Fields(form, this::home);
    form.tab("Files");
    input = fields.path(Keys.INPUT, "Input folder", Fields.Place.FOLDER);
    fields.path(Keys.OUT, "Output folder", Fields.Place.FOLDER);
    fields.text(Keys.FILTER, "Name filter");
    fields.labels();
    fields.signal();
    fields.smoothness();
    fields.text(Keys.CHANNELS, "Channels");
    fields.choice(Keys.STACK, "Stack");
    fields.choice(Keys.PAGES, "Pages without axes");
    fields.text(Keys.Z_STEP, "Slice distance");
    fields.text(Keys.LEVEL, "Pyramid level");
    fields.toggle(Keys.RECURSIVE, "Subfolders");
    fields.toggle(Keys.SEQUENCE, "Each folder is one stack");
    fields.toggle(Keys.SKIP_EXISTING, "Skip existing results");
    fields.objects(true, true);
    form.tab("Results");
    fields.results();
    fields.toggle(Keys.PREVIEW, "Preview PNG");
    fields.choice(Keys.FORMAT, "Format");
    form.tab("Model");
    fields.path(Keys.MASK, "Mask", Fields.Place.FILE_OR_FOLDER);
    fields.path(Keys.SEEDS, "Seeds", Fields.Place.FILE_OR_FOLDER);
    fields
        .toggle(Keys.CORRECT, "The seeds are corrections")
        .when(settings -> settings.has(Keys.SEEDS));
    fields.path(Keys.ANNOTATIONS, "Outlined objects", Fields.Place.FILE_OR_FOLDER);
    fields.model(true);
    fields.solver();
    ImagePlus image = WindowManager.getCurrentImage();
    return form.show(image == null ? null : image.getWindow(), this::check, () -> {});
  }

  private void check(Settings settings) {
    if (!settings.has(Keys.INPUT)) throw new Refusal("Choose the input folder.");
    for (Option<String> option :
        Arrays.asList(Keys.INPUT, Keys.MASK, Keys.SEEDS, Keys.ANNOTATIONS)) {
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
