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
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.TrainingImages;
import org.adaptiveseg.learn.network.NetworkClasses;
import org.adaptiveseg.learn.network.WeightEntries;
import org.adaptiveseg.learn.quick.MultiImageTrainer;
import org.adaptiveseg.learn.shape.Shipped;
import org.adaptiveseg.learn.unet.Outputs;
import org.adaptiveseg.learn.unet.Trainer;
import org.adaptiveseg.learn.unet.TrainingWindow;
import org.adaptiveseg.learn.unet.UNet;
import org.adaptiveseg.model.RunSpec;

/**
 * Teaches a network on annotated objects or on class seeds, starting from the shipped one. A part
 * of them is left out at first, to score it and to choose the thresholds. On class seeds it must
 * also beat the quick learner there. The better of the two is then taught on all.
 */
public final class Teaching {
  /** The patches of one step. */
  static final int BATCH = 4;

  /** The steps are at most this multiple of the annotated bins to the power 2/3. */
  private static final double STEPS_BY_AREA = 0.09;

  /** A few objects are soon learned, however much background lies between them. */
  private static final double STEPS_PER_OBJECT = 6;

  private static final int LEAST_STEPS = 30;

  /** Classes have no outputs to start from. */
  private static final int LEAST_STEPS_FOR_CLASSES = 250;

  private static final int MOST_STEPS = 800;
  private static final int WARM_UP_STEPS = 5;

  /** A share of the full learning rate: low, so that the network keeps what it knows. */
  private static final double RATE = 0.35;

  /** The share of the steps before the validation. Few objects cannot be spared for long. */
  private static final double VALIDATED_AFTER = 0.8;

  private static final double FEW_VALIDATED_AFTER = 0.3;

  /**
   * The largest random change of a patch's contrast, as a logarithm. With one standard for all
   * images, brightness tells the classes apart, so training changes it less than {@link #JITTER}.
   */
  private static final double STANDARD_JITTER = 0.4;

  private static final double JITTER = 0.7;

  /** With fewer objects, the scores say little, and do not choose the thresholds. */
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

  /** Whether a model is a network that annotated objects can teach further. */
  public static boolean findsObjects(ClassSource model) {
    return model instanceof NetworkClasses && ((NetworkClasses) model).thresholds != null;
  }

  /** Null if teaching starts from the shipped network. */
  private NetworkClasses earlierNetwork(ClassSource model) {
    if (!(model instanceof NetworkClasses)) {
      if (model != null)
        note("The model holds no network, so teaching starts from the shipped one.");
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
    double binning = earlier == null ? annotations.binning() : earlier.binning;
    InputScaling scaling = earlier == null ? annotations.scaling() : earlier.scaling;
    TrainingData data = new TrainingData(annotations, split, scaling, outputs, binning);
    if (data.validation.isEmpty() || data.kept.stream().allMatch(TrainingWindow::isEmpty))
      throw new Refusal(
          "Too little is annotated to teach on one part and to test on another. Annotate more of the image.");
    describe(binning, scaling);
    Validation validation = new Validation(annotations, data.validation, workers);
    double quick =
        annotations.ofObjects ? 0 : validation.score(quickModel(false), monitor.part(0, 0));

    UNet network = earlier == null ? firstNetwork(scaling, outputs) : earlier.network.copy();
    double jitter = scaling.isByImage() ? JITTER : STANDARD_JITTER;
    Trainer trainer =
        new Trainer(network, outputs, BATCH, jitter, settings.get(Keys.SEED), workers);
    boolean areFew = annotations.ofObjects && annotations.objects().count() < FEW_OBJECTS;
    double validatedAt = areFew ? FEW_VALIDATED_AFTER : VALIDATED_AFTER;
    train(trainer, data.kept, 0, validatedAt, binning);
    ObjectCue.Thresholds thresholds = validation.firstThresholds();
    double score =
        validation.score(new NetworkClasses(network.copy(), binning, scaling, thresholds));
    if (annotations.ofObjects && !areFew) {
      thresholds = validation.bestThresholds();
      score = validation.agreement(thresholds).score();
    }
    // One or two objects may both be missed by a little, so their pixels count too.
    if (Math.max(Math.max(score, quick), areFew ? validation.shareFound() : 0) < LEAST_SCORE)
      throw learnedNothing(Math.max(score, quick));
    if (annotations.ofObjects)
      note(
          areFew
              ? "There are too few objects to score the network on, so check its results by eye."
              : format("On the objects that were left out, the network scored %.3f.", score));
    else if (!beatsQuickLearner(validation, score, quick)) return quickModel(true);
    train(trainer, data.all, validatedAt, 1, binning);
    return RunSpec.modelOf(
        settings,
        new NetworkClasses(WeightEntries.round(network), binning, scaling, thresholds),
        annotations.origin());
  }

  private UNet firstNetwork(InputScaling scaling, Outputs outputs) {
    UNet shipped = Shipped.OBJECTS.on(scaling.standard);
    return annotations.ofObjects ? shipped : shipped.withNewOutputs(outputs.count());
  }

  private Refusal learnedNothing(double score) {
    return new Refusal(
        format("Teaching scored only %.3f on what was left out, so there is no model. ", score)
            + (annotations.ofObjects
                ? "The likely cause is objects that were not outlined, which are taught as background. Outline every object, or keep to a part of the image with a selection or 'mask'."
                : "The likely cause is seeds whose numbers do not follow what the image shows. Give each class one number throughout."));
  }

  private boolean beatsQuickLearner(Validation validation, double score, double quick) {
    boolean wins = score > quick && validation.leadsClearly();
    note(
        format(
            "On the seeds that were left out, the network scored %.3f and the quick learner %.3f%s, so the model holds the %s.",
            score,
            quick,
            score > quick && !wins ? ", but its lead varies too much from image to image" : "",
            wins ? "network" : "quick learner"));
    return wins;
  }

  /** From one share of all steps to another. The rate falls to 0 in a straight line over all. */
  private void train(
      Trainer trainer, List<TrainingWindow> windows, double from, double to, double binning) {
    double pixels =
        (double)
            IntStream.rangeClosed(1, annotations.labels()).mapToLong(annotations::pixels).sum();
    double byArea = STEPS_BY_AREA * StrictMath.pow(pixels / binning / binning, 2 / 3.0);
    double byCount =
        annotations.ofObjects
            ? STEPS_PER_OBJECT * (double) annotations.objects().count()
            : MOST_STEPS;
    double all =
        Math.max(
            annotations.ofObjects ? LEAST_STEPS : LEAST_STEPS_FOR_CLASSES,
            Math.min(MOST_STEPS, Math.min(byArea, byCount)));
    int first = (int) (from * all);
    trainer.train(
        windows,
        (int) (to * all) - first,
        step -> RATE * Math.min((first + step + 1.0) / WARM_UP_STEPS, 1 - (first + step) / all),
        monitor.part(from, to));
  }

  private void describe(double binning, InputScaling scaling) {
    note(
        "Teaching a network on "
            + (annotations.ofObjects
                ? annotations.objects().count() + " objects"
                : annotations.labels() + " classes")
            + " in "
            + annotations.images()
            + " image(s)"
            + (binning == 1 ? "." : ", in bins of " + Text.brief(binning) + " pixels.")
            + (scaling.isByImage()
                ? " Their exposures differ, so it scales each image by its own range."
                : ""));
  }

  /** What the same seeds teach without a network. */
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
