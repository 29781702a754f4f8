package org.adaptiveseg.objects.check;

import java.io.IOException;
import java.io.Serializable;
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
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.core.raster.Signal;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.Stage;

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
  private static final int FRAMES = 10;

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
    long last = context.scene.layout.frames - 1L;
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
      new Comparison(context, frame, finder.look(scene, place, sample.width(), settings))
          .addTo(matching);
    verdict.agreement = matching.agreement();
    verdict.isOfNetwork = cue != null;
    context.entries(frame.index).put(AGREEMENT, verdict);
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
