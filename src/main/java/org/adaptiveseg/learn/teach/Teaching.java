package org.adaptiveseg.learn.teach;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.TrainingImages;
import org.adaptiveseg.learn.network.NetworkClasses;
import org.adaptiveseg.learn.quick.MultiImageTrainer;
import org.adaptiveseg.learn.unet.Outputs;
import org.adaptiveseg.learn.unet.Trainer;
import org.adaptiveseg.learn.unet.TrainingWindow;
import org.adaptiveseg.learn.unet.UNet;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;

/**
 * Teaches a network on annotated objects or on class seeds. A part of them is left out at first, to
 * choose the thresholds and to compare the network with the quick learner. The better of the two is
 * then taught on all, and becomes the model.
 */
public final class Teaching {

  /**
   * One training step per this many annotated bins, between {@link #LEAST_STEPS} and {@link
   * #MOST_STEPS}.
   */
  private static final int BINS_PER_STEP = 60;

  private static final int LEAST_STEPS = 400;
  private static final int MOST_STEPS = 1000;
  private static final int WARM_UP_STEPS = 20;

  /**
   * The steps are split into this many rounds. A score is reported after every second one, and the
   * last trains on all annotations.
   */
  private static final int ROUNDS = 5;

  /**
   * Training of an earlier model resumes at this share of the learning rate, so that it forgets
   * less.
   */
  private static final double RESUMED_RATE = 0.4;

  /**
   * The largest random change of a patch's contrast, as a logarithm. With one standard for all
   * images, brightness tells the classes apart, so training changes it less than {@link #JITTER}.
   */
  private static final double STANDARD_JITTER = 0.4;

  private static final double JITTER = 0.7;

  /** With fewer objects, the scores say little. */
  private static final int FEW_OBJECTS = 30;

  /** A model with a lower validation score finds almost nothing, and is refused. */
  private static final double LEAST_SCORE = 0.05;

  private final Annotations annotations;
  private final ValidationSplit split;
  private final Settings settings;
  private final Workers workers;
  private final Monitor monitor;
  private final Consumer<Message> tell;

  private Teaching(
      TrainingImages images,
      Settings given,
      Workers workers,
      Monitor monitor,
      Consumer<Message> tell) {
    this.workers = workers;
    this.monitor = monitor;
    this.tell = tell;
    annotations = new Annotations(images, given, workers, tell);
    split = new ValidationSplit(annotations);
    settings = given.with(Keys.LABELS, String.valueOf(annotations.labels()));
  }

  /**
   * The model that the images teach. If the spec holds a network, teaching goes on from that.
   *
   * @param tell is told of the scores as they come
   */
  public static RunSpec teach(
      TrainingImages images, RunSpec spec, Monitor monitor, Consumer<Message> tell) {
    // An earlier model's count of labels is compared later, with a message of its own.
    Settings given = spec.classes == null ? spec.settings : spec.settings.without(Keys.LABELS);
    try (Workers workers = new Workers(given.threads(), monitor)) {
      Teaching teaching = new Teaching(images, given, workers, monitor, tell);
      return teaching.run(teaching.earlierNetwork(spec.classes));
    }
  }

  /** Null if teaching starts anew. */
  private NetworkClasses earlierNetwork(ClassSource model) {
    if (!(model instanceof NetworkClasses)) {
      if (model != null) note("The model holds no network, so teaching starts anew.");
      return null;
    }
    NetworkClasses earlier = (NetworkClasses) model;
    if (earlier.network.inputs() != annotations.channels()
        || earlier.labels() != annotations.labels()
        || (earlier.thresholds != null) != annotations.ofObjects)
      throw new Refusal(
          "The model was taught on "
              + (earlier.thresholds != null ? "objects" : earlier.labels() + " classes")
              + " in "
              + earlier.network.inputs()
              + " channel(s), so it cannot go on with these annotations. Leave 'model' out to teach a new one.");
    return earlier;
  }

  private RunSpec run(NetworkClasses earlier) {
    Outputs outputs = new Outputs(annotations.labels(), annotations.ofObjects);
    int binning = earlier == null ? annotations.binning() : earlier.binning;
    InputScaling scaling = earlier == null ? annotations.scaling() : earlier.scaling;
    TrainingData data = new TrainingData(annotations, split, scaling, outputs, binning);
    if (data.validation.isEmpty() || data.kept.stream().allMatch(TrainingWindow::isEmpty))
      throw new Refusal(
          "Too little is annotated to teach on one part and to test on another. Annotate more of the image.");
    describe(binning, scaling);
    Validation validation = new Validation(annotations, data.validation, workers);
    double quick = validation.score(quickModel(false), monitor.part(0, 0));

    int seed = settings.get(Keys.SEED);
    UNet network =
        earlier == null
            ? UNet.random(annotations.channels(), outputs.count(), seed)
            : earlier.network.copy();
    Trainer trainer =
        new Trainer(
            network, outputs, scaling.isByImage() ? JITTER : STANDARD_JITTER, seed, workers);
    double rate = earlier == null ? 1 : RESUMED_RATE;
    ObjectCue.Thresholds thresholds = validation.firstThresholds();
    for (int round = 0; round < ROUNDS - 1; round++) {
      train(trainer, data.kept, round, rate, binning);
      if (round % 2 == 1)
        note(
            format(
                "Teaching: %d%% done, validation score %.2f.",
                100 * (round + 1) / ROUNDS,
                validation.score(
                    new NetworkClasses(network.copy(), binning, scaling, thresholds))));
    }
    if (annotations.ofObjects) thresholds = validation.bestThresholds();
    double score = validation.agreement(thresholds).score();
    if (Math.max(score, quick) < LEAST_SCORE)
      throw new Refusal(
          format(
                  "Teaching scored only %.3f on what was left out, so there is no model. ",
                  Math.max(score, quick))
              + (annotations.ofObjects
                  ? "The likely cause is objects that were not outlined, which are taught as background. Outline every object, or keep to a part of the image with a selection or 'mask'."
                  : "The likely cause is seeds whose numbers do not follow what the image shows. Give each class one number throughout."));
    boolean wins = score > quick && validation.leadsClearly(thresholds);
    note(
        format(
            "On the %s that were left out, the network scored %.3f and the quick learner %.3f%s, so the model holds the %s.",
            annotations.ofObjects ? "objects" : "seeds",
            score,
            quick,
            score > quick && !wins ? ", but its lead varies too much from image to image" : "",
            wins ? "network" : "quick learner"));
    if (!wins) return quickModel(true);
    train(trainer, data.all, ROUNDS - 1, rate, binning);
    RunSpec model =
        RunSpec.modelOf(
            settings,
            new NetworkClasses(network, binning, scaling, thresholds),
            annotations.origin());
    // Saving rounds the weights, so reload the model to get the same result as later runs.
    return ModelFile.parse(ModelFile.format(model), "The model");
  }

  /** The rate falls to 0 in a straight line over all rounds. */
  private void train(
      Trainer trainer, List<TrainingWindow> windows, int round, double rate, int binning) {
    long bins =
        IntStream.rangeClosed(1, annotations.labels()).mapToLong(annotations::pixels).sum()
            / binning
            / binning;
    int steps = (int) Math.max(LEAST_STEPS, Math.min(MOST_STEPS, bins / BINS_PER_STEP)) / ROUNDS;
    trainer.train(
        windows,
        steps,
        step -> {
          double done = round * steps + step;
          return rate * Math.min((done + 1) / WARM_UP_STEPS, 1 - done / steps / ROUNDS);
        },
        monitor.part(round / (double) ROUNDS, (round + 1.0) / ROUNDS));
  }

  private void describe(int binning, InputScaling scaling) {
    long objects = annotations.objects().count();
    note(
        "Teaching a network on "
            + (annotations.ofObjects ? objects + " objects" : annotations.labels() + " classes")
            + " in "
            + annotations.images()
            + " image(s)"
            + (binning > 1 ? ", binned by " + binning + "." : ".")
            + (scaling.isByImage()
                ? " Their exposures differ, so it scales each image by its own range."
                : ""));
    if (annotations.ofObjects && objects < FEW_OBJECTS)
      tell.accept(
          Message.warning(
              Message.Kind.TEACHING,
              "So few objects teach little, and the scores are rough. Outline "
                  + FEW_OBJECTS
                  + " or more, and leave none out: what is not outlined is taught as background."));
  }

  /** What the same annotations teach without a network, as class seeds. */
  private RunSpec quickModel(boolean onAll) {
    TrainingImages seeded =
        action ->
            annotations.forEachWhole(
                (image, planes) -> {
                  if (onAll || split.teaches(planes))
                    action.accept(
                        new TrainingImage(
                            image.name,
                            image.scene,
                            image.scale,
                            split.seeds(image, planes, onAll)));
                });
    return MultiImageTrainer.train(
        seeded, settings.without(Keys.LEARN), monitor.part(0, 0), onAll ? tell : message -> {});
  }

  private void note(String text) {
    tell.accept(Message.note(Message.Kind.TEACHING, text));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
