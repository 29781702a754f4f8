package org.adaptiveseg.learn.teach;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.core.raster.WindowCanvas;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.network.NetworkClasses;
import org.adaptiveseg.model.ModelOrigin;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.TileRun;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.objects.watershed.WatershedSource;

/**
 * A rectangle of one plane whose annotations were left out, with the labels that were last found in
 * it.
 */
final class ValidationWindow {
  final AnnotatedPlane plane;

  private final Box box;
  private final IntensityRange range;

  /** The rectangle as an image of its own. */
  private final Scene scene;

  /** Each pixel's object or class; -1 where it is not validated. */
  private final int[] truth;

  private PlaneCanvas labels;

  /** Null unless a network of objects found the labels. */
  private Raster depths;

  ValidationWindow(
      TrainingImage image,
      AnnotatedPlane plane,
      Box box,
      IntensityRange range,
      ValidationSplit split,
      boolean ofObjects) {
    this.plane = plane;
    this.box = box;
    this.range = range;
    truth = new int[box.nx * box.ny];
    WindowCanvas copy = new WindowCanvas(image.scene.layout, box, false);
    Scene.Pixels pixels = image.scene.pixels(box.bandSize());
    double[] marks = new double[box.bandSize()];
    float[] values = new float[marks.length];
    Map<Double, Integer> numbers = new HashMap<>();
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, plane.frame);
      pixels.read(patch);
      image.marks.read(0, patch, marks);
      for (int c = 0; c < pixels.values.length; c++) {
        for (int i = 0; i < patch.size(); i++) values[i] = (float) pixels.values[c][i];
        copy.write(c, patch, values);
      }
      for (int i = 0, at = (patch.y - box.y) * box.nx; i < patch.size(); i++, at++) {
        int label =
            pixels.excluded[i] || !split.leavesOut(plane, box.x + i % box.nx, patch.y + i / box.nx)
                ? 0
                : AnnotatedPlane.label(marks[i], ofObjects);
        if (label == 0) truth[at] = -1;
        else if (!ofObjects) truth[at] = label;
        else if (marks[i] > 0)
          truth[at] = numbers.computeIfAbsent(marks[i], unused -> numbers.size() + 1);
      }
    }
    scene = new Scene(copy.pixels, new double[] {1, 1, 1}, new int[0], false, null, null);
  }

  boolean isEmpty() {
    return Arrays.stream(truth).noneMatch(number -> number > 0);
  }

  /** Labels it with a model that was fitted to the whole image. */
  void label(Scene whole, RunSpec model) {
    WindowCanvas found = new WindowCanvas(whole.layout.withChannels(1), box, true);
    new TileRun(whole, model).solve(box, new int[] {plane.frame}, found);
    labels = found.pixels;
  }

  void label(NetworkClasses network, Settings settings, Workers workers) {
    NetworkClasses own = network.at(range);
    // The window has only the chosen channels and one frame, which an assay would refuse.
    Settings plain =
        settings
            .only(Option.Role.METHOD, Option.Role.RUN)
            .with(Keys.EXCLUDE_DRAWN, "false")
            .without(Keys.SIGNAL)
            .without(Keys.CHANNELS);
    labels = new PlaneCanvas(scene.layout.withChannels(1), true);
    new TileRun(scene, new RunSpec(plain, own, ModelOrigin.UNKNOWN))
        .solve(scene.layout.box(), new int[] {0}, labels);
    if (network.thresholds == null) return;
    PlaneCanvas copy = new PlaneCanvas(labels.layout(), false);
    copy.write(
        0,
        new Patch(0, 0, 0, 0, box.nx, box.ny),
        (float[]) Planes.copy(own.cue(scene, workers).depths, 0, 0, 0, false));
    depths = copy;
  }

  void addClasses(Agreement agreement) {
    agreement.addClasses((byte[]) labels.plane(0), truth);
  }

  double shareFound() {
    byte[] found = (byte[]) labels.plane(0);
    return IntStream.range(0, truth.length)
        .filter(i -> truth[i] > 0)
        .map(i -> found[i] == ObjectCue.LABEL ? 1 : 0)
        .average()
        .orElse(0);
  }

  void addObjects(Agreement agreement, ObjectCue.Thresholds thresholds) {
    PlaneCanvas objects = new PlaneCanvas(labels.layout(), false);
    ChosenClass chosen =
        new ChosenClass(
            labels,
            ObjectCue.LABEL,
            scene.channels,
            means(ObjectCue.LABEL),
            means(1),
            new ObjectCue(depths, thresholds, null));
    Frame frame =
        new Frame(
            0,
            Collections.singletonMap(ResultImage.OBJECTS, objects),
            Collections.singletonList(chosen),
            Long.MAX_VALUE,
            new Workers(1, Monitor.NONE),
            Monitor.NONE);
    for (Stage stage :
        new WatershedSource(
                new ObjectContext(scene, new Scale(), Settings.DEFAULTS, new Scratch(null)))
            .stages()) stage.runOnThreads(frame);
    agreement.addObjects((float[]) objects.plane(0), truth);
  }

  private double[] means(int label) {
    byte[] owners = (byte[]) labels.plane(0);
    return Arrays.stream(scene.channels)
        .mapToDouble(
            c -> {
              float[] values = (float[]) ((PlaneCanvas) scene.image).plane(c);
              return IntStream.range(0, owners.length)
                  .filter(i -> owners[i] == label)
                  .mapToDouble(i -> values[i])
                  .average()
                  .orElse(0);
            })
        .toArray();
  }
}
