package org.adaptiveseg.learn.teach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.TrainingImages;
import org.adaptiveseg.learn.network.Bins;
import org.adaptiveseg.model.ModelOrigin;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.Specimen;

/**
 * All the annotations that one model is taught on, checked, with what follows from them: the scale
 * and the scaling of the network's input.
 */
final class Annotations {
  /**
   * In bins: about this thickness of an object suits the network. See {@link
   * AnnotatedPlane.Outlined#thickness}.
   */
  private static final double THICKNESS = 9.5;

  /**
   * A plane looks like a class image if it has at most this many numbers, with {@link #MANY_PIECES}
   * or more pieces or holes per number.
   */
  private static final int FEW_NUMBERS = 8;

  private static final int MANY_PIECES = 4;

  /** With fewer whole objects, those that the border cuts count toward the sizes too. */
  private static final int LEAST_WHOLE = 3;

  /** Is told of one image, whose scene is without drawn pixels, and of its annotated planes. */
  interface Visitor {
    void visit(TrainingImage image, List<AnnotatedPlane> planes);
  }

  final boolean ofObjects;
  final List<AnnotatedPlane> planes = new ArrayList<>();
  final Settings settings;
  private ModelOrigin origin;

  private final TrainingImages source;
  final Workers workers;
  private final List<ClassMoments> moments = new ArrayList<>();
  private final List<String> classImages = new ArrayList<>();
  private int channels;

  /** Refuses annotations that cannot teach anything. */
  Annotations(TrainingImages source, Settings settings, Workers workers, Consumer<Message> tell) {
    this.source = source;
    this.settings = settings;
    this.workers = workers;
    ofObjects = settings.has(Keys.ANNOTATIONS);
    AtomicInteger index = new AtomicInteger();
    source.forEach(image -> survey(image, index.getAndIncrement(), tell));
    String cause =
        " hold a few numbers over many regions, as a mask or a class image does. Give each object its own number, or teach classes with 'seeds' and learn=network.";
    if (classImages.size() >= Math.max(1, images())) throw new Refusal(classImages.get(0) + cause);
    for (String subject : classImages)
      tell.accept(Message.warning(Message.Kind.TEACHING, subject + cause + " They were left out."));
    long objects = objects().count();
    if (ofObjects && objects < 2)
      throw new Refusal(
          "The annotations hold "
              + (objects == 0 ? "no object" : "a single object")
              + " in the area to teach on. Outline every object there, each with its own number; ten or more teach well.");
    if (!ofObjects
        && IntStream.rangeClosed(1, labels()).filter(label -> pixels(label) > 0).count() < labels())
      throw new Refusal(
          "A network needs seeds on each of the "
              + labels()
              + " classes. Mark the others, or number the classes without gaps.");
    if (!ofObjects
        && settings.has(Keys.LABELS)
        && settings.get(Keys.LABELS) != Keys.AUTO
        && settings.get(Keys.LABELS) < labels())
      throw new Refusal(
          "The seeds mark class "
              + labels()
              + ", but 'labels' is less. Raise it, or renumber the seeds.");
  }

  private void survey(TrainingImage given, int index, Consumer<Message> tell) {
    if (given.scale.isTurned)
      tell.accept(
          Message.warning(
              Message.Kind.TEACHING, given.about() + " may be turned. " + RunSpec.TURNED));
    Specimen specimen = new Specimen(given.scene, settings, workers);
    TrainingImage image = new TrainingImage(given.name, specimen.scene, given.scale, given.marks);
    Layout layout = image.scene.layout;
    if (origin == null) {
      origin = specimen.origin(given.scale, settings);
      channels = layout.channels;
    }
    if (layout.channels != channels)
      throw new Refusal(
          given.name
              + " has "
              + layout.channels
              + " channel(s), and the first image to teach on has "
              + channels
              + ". Teach on images of one kind.");
    ClassMoments own = new ClassMoments(channels);
    List<AnnotatedPlane> found = new ArrayList<>();
    for (int plane = 0; plane < layout.nz * image.marks.layout().frames; plane++) {
      workers.checkCancelled();
      found.add(
          new AnnotatedPlane(image, index, plane % layout.nz, plane / layout.nz, ofObjects, own));
      found.removeIf(last -> last.cells.isEmpty());
    }
    if (ofObjects && 2 * found.stream().filter(Annotations::isClassImage).count() > found.size()) {
      classImages.add(image.about());
    } else if (!found.isEmpty()) {
      planes.addAll(found);
      moments.add(own);
    }
  }

  private static boolean isClassImage(AnnotatedPlane plane) {
    int numbers = plane.objects.size();
    int pieces = plane.objects.values().stream().mapToInt(object -> Math.abs(object.euler)).sum();
    return numbers > 0
        && numbers <= FEW_NUMBERS
        && (pieces >= MANY_PIECES * numbers || plane.pixels[1] == 0);
  }

  /** Opens each image that has annotated planes. */
  void forEach(Visitor visitor) {
    forEachWhole(
        (image, own) ->
            visitor.visit(
                new TrainingImage(
                    image.name,
                    new Specimen(image.scene, settings, workers).scene,
                    image.scale,
                    image.marks),
                own));
  }

  /** The same, with the drawn pixels left in. */
  void forEachWhole(Visitor visitor) {
    Map<Integer, List<AnnotatedPlane>> byImage =
        planes.stream().collect(Collectors.groupingBy(plane -> plane.image));
    AtomicInteger index = new AtomicInteger();
    source.forEach(
        image -> {
          List<AnnotatedPlane> own = byImage.get(index.getAndIncrement());
          if (own != null) visitor.visit(image, own);
        });
  }

  int images() {
    return moments.size();
  }

  int channels() {
    return channels;
  }

  Stream<AnnotatedPlane.Outlined> objects() {
    return planes.stream().flatMap(plane -> plane.objects.values().stream());
  }

  long pixels(int label) {
    return planes.stream().mapToLong(plane -> plane.pixels[label]).sum();
  }

  int labels() {
    int highest =
        IntStream.rangeClosed(1, Keys.MOST_LABELS)
            .filter(label -> pixels(label) > 0)
            .max()
            .orElse(0);
    return Math.max(highest, Math.max(2, ofObjects ? 2 : settings.get(Keys.LABELS)));
  }

  /** What the model records of its images, and of the sizes of their objects. */
  ModelOrigin origin() {
    return ofObjects
        ? origin.withTaughtAreas(
            DoubleStream.of(0.1, 0.5, 0.9)
                .map(share -> quantile(object -> (double) object.area, share))
                .toArray())
        : origin;
  }

  /** The value that this share of the objects stay below: of the whole ones, if there are some. */
  double quantile(ToDoubleFunction<AnnotatedPlane.Outlined> measure, double share) {
    boolean anyWhole = objects().filter(object -> !object.isCut).count() >= LEAST_WHOLE;
    double[] values =
        objects().filter(object -> !(anyWhole && object.isCut)).mapToDouble(measure).toArray();
    return Quantiles.select(values, (int) (share * (values.length - 1)));
  }

  /**
   * The binning that brings objects to about {@link #THICKNESS}. Classes are not binned, as their
   * texture may be as fine as a pixel.
   */
  double binning() {
    return ofObjects
        ? Bins.allowed(quantile(AnnotatedPlane.Outlined::thickness, 0.5) / THICKNESS)
        : 1;
  }

  /** One standard, unless the images differ clearly in their exposure. */
  InputScaling scaling() {
    double[] shares = ClassMoments.backgroundShares(moments);
    if (!ofObjects) Arrays.fill(shares, 0.5);
    List<IntensityRange> ranges = new ArrayList<>();
    forEach((image, own) -> ranges.add(IntensityRange.of(image.scene, 0, shares)));
    IntensityRange standard =
        new IntensityRange(
            median(ranges, IntensityRange::medians),
            median(ranges, IntensityRange::ranges),
            median(ranges, IntensityRange::noise));
    return ClassMoments.suitOneStandard(moments, standard, ranges)
        ? InputScaling.byStandard(standard, guide())
        : InputScaling.byImage(ranges, shares);
  }

  /** The fitted classes of the first image that shows as many as are taught; null if none does. */
  private ClassParameters guide() {
    List<ClassParameters> found = new ArrayList<>();
    Settings counted = settings.with(Keys.LABELS, String.valueOf(labels()));
    forEach(
        (image, own) -> {
          if (!found.isEmpty()) return;
          SeriesFit fit =
              new SeriesFit(image.scene.withoutSeeds(), counted, null, workers, Monitor.NONE);
          if (fit.warnings().isEmpty()) found.add(fit.model(0));
        });
    return found.isEmpty() ? null : found.get(0);
  }

  private double[] median(List<IntensityRange> ranges, Function<IntensityRange, double[]> row) {
    return IntStream.range(0, channels)
        .mapToDouble(
            c ->
                Quantiles.select(
                    ranges.stream().mapToDouble(range -> row.apply(range)[c]).toArray(),
                    ranges.size() / 2))
        .toArray();
  }
}
