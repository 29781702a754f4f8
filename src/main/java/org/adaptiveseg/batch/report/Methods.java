package org.adaptiveseg.batch.report;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.RunSpec;

/** How results were made: as a paragraph for a paper, and as the command that makes them again. */
public final class Methods {
  private static final String PARAGRAPH = "methods";
  private static final String FLAGS = "flags";
  private static final String INPUTS = "inputs";
  private static final String MACRO = "macro";

  /** Each result keeps the inputs, so a longer list would grow with the square of the batch. */
  private static final int MOST_INPUTS = 8;

  /** Is added to the name of the output folder. */
  private static final String REPEATED = "_repeated";

  private static final String CITATION =
      "B.-W. Hong, J.-K. Koo and S. Soatto, Multi-Label Segmentation via Residual-Driven Adaptive Regularization, arXiv:1702.08336, 2017";

  private final Settings given;
  private final List<Path> inputs;

  /** The options that repeat the run, and replace neither its results nor its model. */
  private final Settings repeating;

  /** For the settings and the inputs of a batch, as they were given. */
  public Methods(Settings settings, List<Path> inputs) {
    given =
        settings
            .withAbsolutePaths()
            .without(Keys.THREADS)
            .without(Keys.INPUT)
            .without(Keys.SKIP_EXISTING);
    Settings elsewhere =
        given.with(Keys.OUT, Paths.get(given.get(Keys.OUT)).normalize() + REPEATED);
    repeating =
        given.has(Keys.SAVE_MODEL)
            ? elsewhere
                .without(Keys.SAVE_MODEL)
                .without(Keys.ANNOTATIONS)
                .without(Keys.LEARN)
                .with(Keys.MODEL, given.get(Keys.SAVE_MODEL))
            : elsewhere;
    this.inputs =
        inputs.size() > MOST_INPUTS
            ? new ArrayList<>()
            : inputs.stream()
                .map(input -> input.toAbsolutePath().normalize())
                .collect(Collectors.toList());
  }

  /** Keeps them in the record of a result that was made by this spec. */
  public void record(RunSpec spec, Scene scene, Provenance provenance) {
    StringJoiner flags = new StringJoiner(" ");
    for (Option<?> option : Keys.all()) {
      if (!repeating.has(option)) continue;
      if (option.isSwitch())
        flags.add((Boolean.TRUE.equals(repeating.get(option)) ? "--" : "--no-") + option.name);
      else flags.add("--" + option.name).add(quoted(repeating.text(option)));
    }
    provenance
        .with(PARAGRAPH, paragraph(spec, scene, provenance.get(Provenance.MODEL)))
        .with(FLAGS, flags.toString())
        .with(INPUTS, quoted(inputs.stream().map(Path::toString)));
    if (inputs.size() == 1)
      provenance.with(
          MACRO,
          "run("
              + repeating
                  .with(Keys.INPUT, inputs.get(0).toString())
                  .asArguments(Product.FOLDER_COMMAND)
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

  private String paragraph(RunSpec spec, Scene scene, String fingerprint) {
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
    if (scene.hasSeeds(0) && !given.teachesNetwork()) text.add("Strokes guided the classes.");
    if (used.findsObjects() && !given.has(Keys.USE_OBJECTS))
      text.add(
          "Class "
              + used.text(Keys.OBJECTS)
              + (used.get(Keys.SPLIT) > 0
                  ? " was split into objects by a watershed."
                  : " gave an object for each connected part."));
    if (used.findsCells())
      text.add(
          used.get(Keys.CELLS) == null
              ? "A ring around each object was taken as its cytoplasm."
              : "Cells were grown from the objects in channel " + used.get(Keys.CELLS) + ".");
    if (used.findsSpots()) text.add("Spots were detected in channel " + used.get(Keys.SPOTS) + ".");
    if (given.has(Keys.MASK)) text.add("Only the area within a mask was measured.");
    if (given.has(Keys.EDITS)) text.add("Objects were edited by hand.");
    String changed = changed(given.has(Keys.USE_OBJECTS) ? given : used);
    return text.add(
            changed.isEmpty()
                ? "All settings had their defaults."
                : "Settings had their defaults, except for " + changed + ".")
        .toString();
  }

  private String origin(RunSpec spec, String fingerprint) {
    Settings used = spec.settings;
    String shape = "Objects were found by their shape, with the program's pretrained network";
    if (spec.classes == null) {
      if (used.isByShape())
        return shape
            + (used.get(Keys.DIAMETER) == null
                ? ", at a width that was measured in each image."
                : ".");
      if (!used.isIntensities()) return "The images held the classes' " + used.get(Keys.DATA) + ".";
      return used.has(Keys.VALUES)
          ? "The classes had fixed values."
          : "The classes were found in each image by itself.";
    }
    boolean isTaught =
        !used.isByShape() && spec.classes.neighbourhood() == ClassSource.Neighbourhood.EACH_PLANE;
    return (used.isByShape() ? shape + ". " : "")
        + "One model served for all images"
        + (isTaught ? ": a network that was taught on annotated images (" : " (")
        + (repeating.has(Keys.MODEL)
            ? Paths.get(repeating.get(Keys.MODEL)).getFileName() + ", "
            : "")
        + "checksum "
        + fingerprint
        + ").";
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

  /** What the page says of each set of results that one paragraph describes. */
  static List<Map<String, Object>> of(List<Provenance> results) {
    List<Map<String, Object>> all = new ArrayList<>();
    grouped(results, Methods::paragraphOf)
        .forEach(
            (paragraph, alike) -> {
              // Jobs that shared the folder had other inputs or flags.
              Collection<List<Provenance>> jobs =
                  grouped(alike, one -> one.get(INPUTS) + one.get(FLAGS)).values();
              String folder = all.isEmpty() ? REPEATED : REPEATED + (all.size() + 1);
              Map<String, Object> shown = new LinkedHashMap<>();
              shown.put(
                  "results",
                  alike.stream()
                      .map(one -> one.get(Provenance.RESULT))
                      .collect(Collectors.toList()));
              shown.put("paragraph", paragraph);
              shown.put("command", lines(jobs, Methods::command, folder));
              shown.put("macro", lines(jobs, job -> job.get(0).get(MACRO), folder));
              all.add(shown);
            });
    return all;
  }

  private static Map<String, List<Provenance>> grouped(
      List<Provenance> results, Function<Provenance, String> key) {
    return results.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** With the first sentence on a level for positives, which a batch chooses after its results. */
  private static String paragraphOf(Provenance result) {
    return Text.oneLine(
        result.get(PARAGRAPH)
            + " "
            + result.get(Provenance.LEVEL_NOTES).replaceFirst("(?s)\\. .*", "."));
  }

  /** Each set of results gets an output folder of its own, as their inputs may overlap. */
  private static String lines(
      Collection<List<Provenance>> jobs, Function<List<Provenance>, String> line, String folder) {
    return jobs.stream()
        .filter(job -> !job.get(0).get(FLAGS).isEmpty())
        .map(line)
        .map(text -> text.replaceFirst("(?s)(.*)" + REPEATED, "$1" + folder))
        .collect(Collectors.joining("\n"))
        .trim();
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
