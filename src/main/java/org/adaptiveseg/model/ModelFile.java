package org.adaptiveseg.model;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.adaptiveseg.classes.ClassSources;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.core.base.AtomicFiles;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option.Role;
import org.adaptiveseg.core.option.Settings;

/** Saves and loads a {@link RunSpec} as text, in {@link ModelEntries}. */
public final class ModelFile {
  private static final int FORMAT = 4;
  private static final String FORMAT_KEY = "adaptive segmentation model format";

  private static final String NAMES = "class names";
  static final String SETTINGS = "settings";

  private ModelFile() {}

  public static String format(RunSpec spec) {
    if (spec.classes.knownLabels() != null) throw noneOfGivenObjects();
    if (!spec.classes.separates()) {
      throw new Refusal(
          "The image shows only one class, so there is no model to save. Use a typical image.");
    }
    return text(spec);
  }

  static Refusal noneOfGivenObjects() {
    return new Refusal(
        "'use-objects' segments nothing, so there is no model. To teach one, give the objects as 'annotations'.");
  }

  /** The same for any classes, even a single one, to pass them between processes. */
  public static String text(RunSpec spec) {

    ModelEntries file = new ModelEntries();
    file.putText(FORMAT_KEY, String.valueOf(FORMAT));
    file.putText(SETTINGS, spec.settings.only(Role.METHOD, Role.OBJECTS).toString());
    spec.classes.save(file);
    spec.origin.write(file);
    if (spec.settings.has(Keys.NAMES)) file.putText(NAMES, spec.settings.get(Keys.NAMES));

    return "# Saved by "
        + Product.NAME
        + " "
        + Product.VERSION
        + ". To change a setting, give it beside the model.\n"
        + file;
  }

  public static void save(RunSpec spec, Path file) throws IOException {
    byte[] text = format(spec).getBytes(StandardCharsets.UTF_8);
    checkReplaceable(file);
    AtomicFiles.write(file, text);
  }

  /** Saves a model that has no name yet in the system's temporary folder. */
  public static Path saveTemporarily(RunSpec spec) throws IOException {
    Path file = Files.createTempFile("taught-", ".model");
    save(spec, file);
    return file;
  }

  /**
   * Refuses a file that exists and is no model, so that a mistyped name cannot destroy an image.
   */
  public static void checkReplaceable(Path file) throws IOException {
    if (!Files.exists(file) || (Files.isRegularFile(file) && Files.size(file) == 0)) return;
    if (!Files.isRegularFile(file)
        || Files.size(file) > 8 << 20
        || !Text.lower(Text.read(file)).contains(FORMAT_KEY)) {
      throw new Refusal(
          "'save-model' names " + file + ", which exists and is not a model. Choose another name.");
    }
  }

  public static RunSpec load(Path file) {
    try {
      return parse(Text.read(file), "The model " + file);
    } catch (IOException e) {
      throw new Refusal("The model " + file + " cannot be read: " + Refusal.describe(e), e);
    }
  }

  /** The subject starts each message. */
  public static RunSpec parse(String text, String subject) {
    RunSpec spec = parseAny(text, subject);
    if (!spec.classes.separates())
      throw new Refusal(
          subject + " is damaged or is not a model: it has fewer than two classes. Save it again.");
    return spec;
  }

  public static RunSpec parseAny(String text, String subject) {
    ModelEntries file = ModelEntries.parse(text);
    double version = Text.parse(file.text(FORMAT_KEY));
    if (version > FORMAT) {
      throw new Refusal(
          subject
              + " has format "
              + Text.exact(version)
              + ", from a newer version; this one reads up to "
              + FORMAT
              + ". Update "
              + Product.NAME
              + ".");
    }
    try {
      if (!(version >= 1) || version != Math.rint(version))
        throw new Refusal("it lacks the line '" + FORMAT_KEY + "'");
      file.verify();
      return spec(file, (int) version);
    } catch (Refusal e) {
      throw new Refusal(
          subject + " is damaged or is not a model: " + e.getMessage() + ". Save it again.", e);
    }
  }

  private static RunSpec spec(ModelEntries entries, int format) {
    OldFormats.upgrade(entries, format);
    Settings settings = Settings.parse(Text.lower(entries.text(SETTINGS)));
    if (!entries.text(NAMES).isEmpty()) settings = settings.with(Keys.NAMES, entries.text(NAMES));
    return new RunSpec(settings, ClassSources.read(entries, settings), ModelOrigin.read(entries));
  }
}
