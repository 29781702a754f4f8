package org.adaptiveseg.batch.report;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.model.RunSpec;

/** How results were made: as a paragraph for a paper, and as the command that makes them again. */
public final class Methods {
  private static final String PARAGRAPH = "methods";
  private static final String FLAGS = "flags";
  private static final String INPUTS = "inputs";
  private static final String MACRO = "macro";

  /** Each result keeps the inputs, so a longer list would grow with the square of the batch. */
  private static final int MOST_INPUTS = 8;

  private static final String CITATION =
      "B.-W. Hong, J.-K. Koo and S. Soatto, Multi-Label Segmentation via Residual-Driven Adaptive Regularization, arXiv:1702.08336, 2017";

  private final Settings given;
  private final List<Path> inputs;

  /** For the settings and the inputs of a batch, as they were given. */
  public Methods(Settings settings, List<Path> inputs) {
    given =
        settings
            .withAbsolutePaths()
            .without(Keys.THREADS)
            .without(Keys.INPUT)
            .without(Keys.SKIP_EXISTING);
    this.inputs =
        inputs.size() > MOST_INPUTS
            ? new ArrayList<>()
            : inputs.stream()
                .map(input -> input.toAbsolutePath().normalize())
                .collect(Collectors.toList());
  }

  /** Keeps them in the record of a result that was made by this spec. */
  public void record(RunSpec spec, Provenance provenance) {
    StringJoiner flags = new StringJoiner(" ");
    for (Option<?> option : Keys.all()) {
      if (!given.has(option)) continue;
      if (option.isSwitch())
        flags.add((Boolean.TRUE.equals(given.get(option)) ? "--" : "--no-") + option.name);
      else flags.add("--" + option.name).add(quoted(given.text(option)));
    }
    provenance
        .with(PARAGRAPH, paragraph(spec, provenance.get(Provenance.MODEL)))
        .with(FLAGS, flags.toString())
        .with(INPUTS, quoted(inputs.stream().map(Path::toString)));
    if (inputs.size() == 1)
      provenance.with(
          MACRO,
          "run("
              + given.with(Keys.INPUT, inputs.get(0).toString()).asArguments(Product.FOLDER_COMMAND)
              + ");");
  }

  private static String quoted(Stream<String> words) {
    return words.map(Methods::quoted).collect(Collectors.joining(" "));
  }

  /** As one word of this system's shell. */
  private static String quoted(String word) {
    if (word.matches("[\\w./:,-]+")) return word;
    return File.separatorChar == '\\'
        ? '"' + word.replace("\"", "\"\"") + '"'
        : "'" + word.replace("'", "'\\''") + "'";
  }

  private String paragraph(RunSpec spec, String fingerprint) {
    Settings used = spec.settings;
    StringJoiner text = new StringJoiner(" ");
    String program = Product.NAME + " " + Product.VERSION;
    text.add(
        given.has(Keys.USE_OBJECTS)
            ? "Given objects were measured with " + program + "."
            : "Images were segmented with "
                + program
                + (used.isPaper() ? ", by the method of " : ", which builds on the method of ")
                + "Hong, Koo and Soatto ("
                + CITATION
                + ").");
    if (!given.has(Keys.USE_OBJECTS)) text.add(origin(spec, fingerprint));
    if (used.findsObjects() && !given.has(Keys.USE_OBJECTS))
      text.add("Class " + used.text(Keys.OBJECTS) + " was split into objects by a watershed.");
    if (used.findsCells())
      text.add(
          used.get(Keys.CELLS) == null
              ? "A ring around each object was taken as its cytoplasm."
              : "Cells were grown from the objects in channel " + used.get(Keys.CELLS) + ".");
    if (used.findsSpots()) text.add("Spots were detected in channel " + used.get(Keys.SPOTS) + ".");
    if (given.has(Keys.MASK)) text.add("Only the area within a mask was measured.");
    if (given.has(Keys.EDITS)) text.add("Objects were edited by hand.");
    String changed = changed(used);
    return text.add(
            changed.isEmpty()
                ? "All settings had their defaults."
                : "Settings had their defaults, except for " + changed + ".")
        .toString();
  }

  private String origin(RunSpec spec, String fingerprint) {
    boolean isMarked = given.has(Keys.SEEDS) || given.has(Keys.STROKES);
    String marks = isMarked && !given.teachesNetwork() ? " Strokes guided the classes." : "";
    String shape =
        spec.settings.isByShape()
            ? "Objects were found by their shape, with the program's pretrained network. "
            : "";
    if (fingerprint.isEmpty())
      return (!shape.isEmpty()
              ? shape.trim()
              : spec.settings.has(Keys.VALUES)
                  ? "The classes had fixed values."
                  : "The classes were found in each image by itself.")
          + marks;
    Option<String> file = given.has(Keys.SAVE_MODEL) ? Keys.SAVE_MODEL : Keys.MODEL;
    return shape
        + "One model served for all images"
        + (given.teachesNetwork() ? ": a network that was taught on annotated images (" : " (")
        + (given.has(file) ? Paths.get(given.get(file)).getFileName() + ", " : "")
        + "checksum "
        + fingerprint
        + ")."
        + marks;
  }

  /** The settings that shape the numbers and differ from their defaults. */
  private static String changed(Settings used) {
    Settings defaults = Settings.DEFAULTS.with(Keys.METHOD, used.get(Keys.METHOD));
    List<Option<?>> further =
        Arrays.asList(Keys.DIAMETER, Keys.Z_STEP, Keys.LEVEL, Keys.PAGES, Keys.LEARN, Keys.CORRECT);
    return Keys.all().stream()
        .filter(
            option ->
                option.role == Option.Role.METHOD
                    || option.role == Option.Role.OBJECTS
                    || further.contains(option))
        .filter(
            option ->
                used.has(option) && !Objects.deepEquals(used.get(option), defaults.get(option)))
        .map(option -> option.name + " = " + used.text(option))
        .collect(Collectors.joining("; "));
  }

  /** Results with the same text were made in the same way. */
  static String identity(Provenance provenance) {
    return provenance.get(Provenance.SETTINGS) + provenance.get(Provenance.MODEL);
  }

  /** What the page says of some results that were made in the same way. */
  static Map<String, Object> of(List<Card> cards) {
    Map<String, Object> shown = new LinkedHashMap<>();
    shown.put("results", (double) cards.size());
    Provenance last = cards.get(cards.size() - 1).provenance;
    shown.put(
        "paragraph", Text.oneLine(last.get(PARAGRAPH) + " " + last.get(Provenance.LEVEL_NOTES)));
    // Jobs that shared the folder had other inputs or flags.
    Map<List<String>, List<Provenance>> jobs =
        cards.stream()
            .map(card -> card.provenance)
            .filter(one -> !one.get(FLAGS).isEmpty())
            .collect(
                Collectors.groupingBy(
                    one -> Arrays.asList(one.get(INPUTS), one.get(FLAGS)),
                    LinkedHashMap::new,
                    Collectors.toList()));
    shown.put(
        "command", jobs.values().stream().map(Methods::command).collect(Collectors.joining("\n")));
    shown.put(
        "macro",
        jobs.values().stream()
            .map(job -> job.get(0).get(MACRO))
            .collect(Collectors.joining("\n"))
            .trim());
    return shown;
  }

  private static String command(List<Provenance> job) {
    String inputs = job.get(0).get(INPUTS);
    return "java -jar adaptiveseg-cli.jar "
        + (inputs.isEmpty()
            ? quoted(job.stream().map(one -> one.get(Provenance.SOURCE)).distinct())
            : inputs)
        + " "
        + job.get(0).get(FLAGS);
  }
}
