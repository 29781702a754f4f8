package org.adaptiveseg.model;

import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.survey.InputCheck;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.core.raster.Signal;
import org.adaptiveseg.core.raster.StrokeRaster;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.SolverMethod;
import org.adaptiveseg.solver.tiling.Margin;
import org.adaptiveseg.solver.tiling.Tiling;

/** How to segment: the settings, and the classes if they are known already. */
public final class RunSpec {
  public static final String TURNED =
      "Viewers turn or mirror this image by its orientation tag, but it is read as it is stored, as in ImageJ. What was drawn on it in such a viewer does not line up. Save it without the tag.";

  public final Settings settings;

  /** Null if the classes are to be fitted. */
  public final ClassSource classes;

  public final ModelOrigin origin;

  public RunSpec(Settings settings, ClassSource model, ModelOrigin origin) {
    this.settings = settings;
    this.classes = model;
    this.origin = origin;
  }

  /** Loads the model that the settings name, if any. */
  public static RunSpec of(Settings settings) {
    if (settings.has(Keys.USE_OBJECTS))
      return new RunSpec(GivenObjectOptions.completed(settings), null, ModelOrigin.UNKNOWN)
          .checked(settings);
    RunSpec spec =
        settings.has(Keys.MODEL)
            ? ModelFile.load(Paths.get(settings.get(Keys.MODEL))).overriddenBy(settings)
            : new RunSpec(withNuclearStains(settings), null, ModelOrigin.UNKNOWN);
    return spec.checked(settings);
  }

  /** A model with further options, checked as {@link #of} does. */
  public static RunSpec of(RunSpec model, Settings settings) {
    if (settings.has(Keys.USE_OBJECTS)) throw GivenObjectOptions.conflict(Keys.MODEL);
    return model.overriddenBy(settings).checked(settings);
  }

  /**
   * Where DAB marks the positives, it may hide their haematoxylin, so both stains find the nuclei.
   * Rings and cells are for DAB that lies outside them.
   */
  private static Settings withNuclearStains(Settings settings) {
    PositiveRule rule = settings.get(Keys.POSITIVE);
    boolean hides =
        rule != null
            && "dab".equals(rule.stain)
            && !settings.has(Keys.RING)
            && !settings.has(Keys.CELLS)
            && settings.get(Keys.SIGNAL).equals("haematoxylin");
    return hides ? settings.with(Keys.SIGNAL, "haematoxylin-dab") : settings;
  }

  private RunSpec checked(Settings given) {
    Settings completed = ShapeOptions.completed(settings);
    return new RunSpec(completed, classes, origin).checkedAsItIs(given);
  }

  private RunSpec checkedAsItIs(Settings given) {
    checkObjects();
    if (signal() != Signal.BRIGHTNESS && (!settings.isIntensities() || settings.has(Keys.VALUES)))
      throw new Refusal(
          "'signal' does not go with 'values' or 'data', which describe the channels themselves. Leave one of them out.");
    if (given.get(Keys.LEARN).equals("always") && (classes != null || !given.allowsLearning()))
      throw new Refusal(
          "learn=always does not go with 'model', 'values', 'data' or method=paper. Leave one of them out.");
    if (given.teachesNetwork() && !settings.allowsLearning())
      throw new Refusal(
          "A network cannot be taught with learn=never, 'values', 'data' or method=paper. Leave that out.");
    if (!given.has(Keys.ANNOTATIONS)) return this;
    if (given.has(Keys.SEEDS) || given.has(Keys.STROKES) || given.get(Keys.LABELS) > 2)
      throw new Refusal(
          "'annotations' teaches two classes, the background and the objects. Leave out 'seeds', 'strokes' and 'labels', or teach classes with learn=network.");
    return given.has(Keys.OBJECTS)
        ? this
        : overriddenBy(Settings.DEFAULTS.with(Keys.OBJECTS, String.valueOf(ObjectCue.LABEL)));
  }

  /** The model that teaching gave, with the options of this run that still apply. */
  public RunSpec afterTeaching(RunSpec model) {
    return model.overriddenBy(
        settings.without(Keys.LEARN).without(Keys.ANNOTATIONS).without(Keys.LABELS));
  }

  /**
   * Refuses an image whose size does not fit the options or the model. Returns the likely number of
   * labels.
   */
  public int check(Scene scene) {
    InputCheck.checkAssay(scene, settings);
    if (classes == null) return new InputCheck(scene, settings, 0).likelyLabels();
    InputCheck.checkChannels(scene, classes.typicalValues().length, settings);
    if (classes.neighbourhood() == ClassSource.Neighbourhood.PLANE && scene.deep)
      throw new Refusal(
          "The model was taught on planes, but this is a stack. Set stack=slices, or teach a model on stacks.");
    if (classes.neighbourhood() == ClassSource.Neighbourhood.VOLUME && !scene.deep)
      throw new Refusal(
          "The model was taught on stacks, but this is solved as planes. Teach a model on planes, or with stack=slices.");
    return new InputCheck(scene, settings, classes.labels()).likelyLabels();
  }

  /** Checks the image, and gives the tiling to plan memory with before any pixel is read. */
  public Tiling likelyTiling(Scene scene) {
    int labels = check(scene);
    return classes != null
        ? tiling(scene, classes)
        : new Tiling(
            scene,
            settings,
            Margin.wide(scene, settings),
            scene.hasObjects() ? 1 : BlockSolver.bytesPerVoxel(labels, scene, settings));
  }

  public Tiling tiling(Scene scene, ClassSource source) {
    return new Tiling(
        scene, settings, source.margin(scene, settings), source.bytesPerVoxel(scene, settings));
  }

  /** Refuses what can be seen to be wrong before any image is. */
  private void checkObjects() {
    if (!settings.findsObjects()) return;
    Double least = settings.get(Keys.MIN_SIZE);
    Double most = settings.get(Keys.MAX_SIZE);
    if (least != null && most != null && least > most)
      throw new Refusal(
          "'min-size' is greater than 'max-size', so no object could be kept. Change one of them.");
    boolean counted = settings.has(Keys.LABELS) && settings.get(Keys.LABELS) != Keys.AUTO;
    for (int label : settings.get(Keys.OBJECTS)) {
      if (counted) checkClassNumber(Keys.OBJECTS, label, settings.get(Keys.LABELS));
    }
    if (settings.get(Keys.CELLS) != null && settings.get(Keys.RING) != null)
      throw new Refusal(
          "'cells' and 'ring' both say what the cytoplasm is. Set one of them to none.");
  }

  public void checkClassNumbers(int labels) {
    if (settings.names().size() > labels && settings.get(Keys.LABELS) != Keys.AUTO)
      throw new Refusal(
          "'names' gives "
              + settings.names().size()
              + " names, but there are only "
              + labels
              + " labels. A name cannot hold a comma.");
    for (int label : settings.get(Keys.BINARY)) checkClassNumber(Keys.BINARY, label, labels);
    for (int label : settings.get(Keys.OBJECTS)) checkClassNumber(Keys.OBJECTS, label, labels);
  }

  private static void checkClassNumber(Option<?> option, int label, int labels) {
    if (label > labels) {
      throw new Refusal(
          "'"
              + option.name
              + "' asks for class "
              + label
              + ", but there are only "
              + labels
              + " labels. Choose one of them, or raise 'labels'.");
    }
  }

  /** What is worth saving of a run: its classes, and the settings that shaped the labels. */
  public static RunSpec modelOf(Settings settings, ClassSource model, ModelOrigin origin) {
    Settings method = settings.ofModel();
    if (settings.has(Keys.NAMES)) method = method.with(Keys.NAMES, settings.get(Keys.NAMES));
    // Only auto can ask for one label.
    String labels = model.labels() == 1 ? "auto" : String.valueOf(model.labels());
    return new RunSpec(method.with(Keys.LABELS, labels), model, origin);
  }

  /** The same classes with further options, which win unless the classes rest on them. */
  public RunSpec overriddenBy(Settings asked) {
    Settings given = signal() == Signal.HAEMATOXYLIN_DAB ? withNuclearStains(asked) : asked;
    for (Option<?> option : Keys.all()) {
      if (option.isFixedByModel
          && given.has(option)
          && !Objects.deepEquals(given.get(option), settings.get(option))) {
        throw new Refusal(
            "Option '"
                + option.name
                + "' differs from what the model was saved with. Leave it out, or save a new model.");
      }
    }
    PositiveRule saved = settings.get(Keys.POSITIVE);

    // Naming the same channel again without a level keeps the saved level.
    if (!given.has(Keys.POSITIVE)
        || (saved != null
            && Arrays.asList(saved.toString(), saved.at(null).toString())
                .contains(String.valueOf(given.get(Keys.POSITIVE)))))
      return new RunSpec(given.without(Keys.POSITIVE).over(settings), classes, origin);
    return new RunSpec(given.over(settings), classes, origin.withoutMarker());
  }

  /** This model with the level for positives that was chosen for it. */
  public RunSpec withLevel(PositiveRule rule) {
    return new RunSpec(settings.with(Keys.POSITIVE, rule.toString()), classes, origin);
  }

  public Signal signal() {
    return Signal.named(settings.get(Keys.SIGNAL));
  }

  public RunSpec onThreads(int threads) {
    return new RunSpec(settings.with(Keys.THREADS, String.valueOf(threads)), classes, origin);
  }

  /** The size of one of a run's images. */
  public Layout layoutOf(ResultImage kind, Scene scene, int labels) {
    return kind.layout(scene.chosenLayout(), labels, SolverMethod.of(settings).lambdas(labels));
  }

  /** The scene in the numbers that the model was made on. */
  public Scene inModelUnits(Scene scene) {
    return origin.lacksUnits() ? OldFormats.inFittingUnits(scene, classes, settings) : scene;
  }

  /** The mask and the seeds may be null. */
  public Scene scene(Raster image, Scale scale, Raster mask, Raster seeds) {
    if (scale.isTurned
        && Stream.of(mask, seeds)
            .anyMatch(marks -> marks != null && marks.layout().nx != image.layout().nx))
      throw new Refusal(TURNED);
    return new Scene(
            image,
            scale.voxelInOneUnit(),
            settings.get(Keys.CHANNELS),
            settings.get(Keys.STACK).equals("slices"),
            mask,
            StrokeRaster.of(image.layout(), settings.get(Keys.STROKES), seeds))
        .by(signal());
  }
}
