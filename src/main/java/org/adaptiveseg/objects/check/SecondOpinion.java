package org.adaptiveseg.objects.check;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ClassSources;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.ObjectFinder;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.core.raster.Signal;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.objects.split.Slices;
import org.adaptiveseg.objects.split.Splitter;

/**
 * Finds the objects of a few windows again in another way, and warns if they differ. A network's
 * objects are checked by that network, flipped and at another scale, and all others by the shipped
 * network. It changes no result.
 */
public final class SecondOpinion {
  public static final String AGREEMENT = "agreement";

  /** Below this agreement, one of the two is nearly always wrong. */
  private static final double LEAST_AGREEMENT = 0.4;

  private static final int WINDOWS = 2;

  /** Of a series, this many frames are checked, from the first to the last. */
  private static final int FRAMES = 3;

  private final ObjectContext context;
  private final Settings settings;
  private final Map<Integer, Verdict> verdicts = new TreeMap<>();

  private static final class Verdict implements Serializable {
    private static final long serialVersionUID = 1L;
    double agreement;
    boolean isOfNetwork;
  }

  public SecondOpinion(ObjectContext context) {
    this.context = context;
    settings = context.settings;
  }

  /** Given objects are the user's own, and probabilities are no image for a network. */
  public static boolean isWanted(ObjectContext context) {
    return context.settings.findsObjects()
        && context.settings.isIntensities()
        && !context.scene.hasObjects();
  }

  /** It follows the stages that paint the objects. */
  public Stage stage() {
    return Stage.byFrame("check", this::check);
  }

  private boolean isChecked(int frame) {
    long last = context.scene.layout.frames - 1;
    return IntStream.range(0, FRAMES).anyMatch(i -> i * last / (FRAMES - 1) == frame);
  }

  private void check(Frame frame) throws IOException {
    if (!isChecked(frame.index)) return;
    ObjectCue cue =
        frame.classes.stream()
            .map(chosen -> chosen.cue)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    ObjectFinder finder = cue == null ? ClassSources.objectFinder() : cue.secondOpinion;
    // The shipped network knows pictures, and not their texture.
    Scene scene =
        cue == null && Signal.named(settings.get(Keys.SIGNAL)) == Signal.TEXTURE
            ? context.scene.by(Signal.BRIGHTNESS)
            : context.scene;
    Verdict verdict = new Verdict();
    ObjectSample sample = new ObjectSample(frame.images.get(ResultImage.OBJECTS), frame.index);
    Matching matching = new Matching();
    for (Patch place : sample.places(WINDOWS))
      compare(finder.look(scene, place, sample.width(), settings), frame, matching);
    verdict.agreement = matching.agreement();
    verdict.isOfNetwork = cue != null;
    context.entries(frame.index).put(AGREEMENT, verdict);
  }

  private void compare(ObjectFinder.View view, Frame frame, Matching matching) throws IOException {
    int[] labels = atBins(frame.images.get(ResultImage.LABELS), view);
    int[] own = atBins(frame.images.get(ResultImage.OBJECTS), view);
    int[] other = split(view, labels, frame);
    // The network knows nothing of filters, or of objects in further classes.
    if (settings.filtersObjects() || Arrays.stream(labels).anyMatch(label -> label > 2))
      keepMeeting(other, own);
    matching.add(own, other);
  }

  /** The numbers at the bins' centres. */
  private static int[] atBins(Raster image, ObjectFinder.View view) {
    Patch bins = view.bins;
    int[] columns = centres(bins.x, bins.width, view.binning, image.layout().nx);
    int[] rows = centres(bins.y, bins.height, view.binning, image.layout().ny);
    double[] row = new double[columns[bins.width - 1] - columns[0] + 1];
    int[] numbers = new int[bins.size()];
    for (int y = 0; y < bins.height; y++) {
      image.read(0, new Patch(columns[0], rows[y], bins.z, bins.frame, row.length, 1), row);
      for (int x = 0; x < bins.width; x++)
        numbers[y * bins.width + x] = (int) row[columns[x] - columns[0]];
    }
    return numbers;
  }

  private static int[] centres(int first, int count, double binning, int pixels) {
    return IntStream.range(first, first + count)
        .map(bin -> Math.min(pixels - 1, (int) ((bin + 0.5) * binning)))
        .toArray();
  }

  /** The view's objects, without its specks, where the result has a label. */
  private int[] split(ObjectFinder.View view, int[] labels, Frame frame) throws IOException {
    Layout layout = new Layout(view.bins.width, view.bins.height, 1, 1, 1);
    PlaneCanvas classes = new PlaneCanvas(layout, false);
    PlaneCanvas depths = new PlaneCanvas(layout, false);
    System.arraycopy(view.depths, 0, depths.plane(0), 0, labels.length);
    float[] inside = (float[]) classes.plane(0);
    for (int i = 0; i < inside.length; i++)
      inside[i] = labels[i] > 0 && view.probabilities[i] > 0.5f ? ObjectCue.LABEL : 1;
    Slices rows =
        new Slices(new VoxelGrid(false, new double[] {1, 1, 1}), layout.box(), 0, frame.monitor);
    ChosenClass chosen =
        new ChosenClass(
            classes,
            ObjectCue.LABEL,
            new int[0],
            new double[0],
            new double[0],
            new ObjectCue(depths, view.thresholds, null));
    int[] numbers = new int[labels.length];
    try (Splitter splitter = new Splitter(rows, chosen, Long.MAX_VALUE)) {
      splitter.measureDepths(classes);
      splitter.split(settings);
      for (int y = 0; y < layout.ny; y++)
        System.arraycopy(splitter.numbers(y), rows.start(0), numbers, y * layout.nx, layout.nx);
    }
    int[] areas = new int[numbers.length + 1];
    for (int number : numbers) areas[number]++;
    return Arrays.stream(numbers)
        .map(number -> areas[number] < view.thresholds.area ? 0 : number)
        .toArray();
  }

  /** Clears the other objects that meet none of the result's own. */
  private static void keepMeeting(int[] other, int[] own) {
    BitSet meeting = new BitSet();
    for (int i = 0; i < other.length; i++) {
      if (own[i] > 0) meeting.set(other[i]);
    }
    Arrays.setAll(other, i -> meeting.get(other[i]) ? other[i] : 0);
  }

  /** After a frame's stages. */
  public void gather(int frame) throws IOException {
    if (isChecked(frame)) verdicts.put(frame, context.entries(frame).get(AGREEMENT, Verdict.class));
  }

  /** From 0 to 1; NaN if the frame was not checked, or showed no objects. */
  public double agreement(int frame) {
    return verdicts.containsKey(frame) ? verdicts.get(frame).agreement : Double.NaN;
  }

  /** Warns of the frame that agrees least. */
  public void report(Messages messages) {
    verdicts.entrySet().stream()
        .filter(entry -> entry.getValue().agreement < LEAST_AGREEMENT)
        .min((a, b) -> Double.compare(a.getValue().agreement, b.getValue().agreement))
        .ifPresent(
            worst ->
                messages.warn(
                    Message.Kind.SECOND_OPINION, warning(worst.getKey(), worst.getValue())));
  }

  private String warning(int frame, Verdict verdict) {
    return String.format(
        Locale.ROOT,
        verdict.isOfNetwork
            ? "Flipped and at another scale, the network finds other objects%s: only %.0f%% agree. Check them. If they are wrong, give 'diameter', try signal=brightness, or mend some and teach."
            : "The shipped network finds other objects%s: only %.0f%% agree. Check them. If they are wrong, see that 'objects' names their class, or try signal=shape, strokes or teaching.",
        context.scene.layout.frames > 1 ? " in frame " + (frame + 1) : "",
        100 * verdict.agreement);
  }
}
