package org.adaptiveseg.pipeline;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.teach.Teaching;
import org.adaptiveseg.model.ModelOrigin;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.objects.edit.KeptEdits;
import org.adaptiveseg.objects.edit.Unedited;
import org.adaptiveseg.result.RunReport;

/** Teaches a network on the checked parts of an edited result, and runs it on the same image. */
public final class Relearning {
  /** The share of the time that the teaching takes, for its progress. */
  private static final double TEACHING_SHARE = 0.7;

  private final RunReport earlier;
  private final Function<RunSpec, Scene> scenes;
  private final Monitor monitor;

  /** The options of the earlier run that still apply to a taught model, with none of its marks. */
  public final Settings settings;

  /**
   * @param scenes gives the earlier run's image, with its mask and no seeds
   */
  public Relearning(RunReport earlier, Function<RunSpec, Scene> scenes, Monitor monitor) {
    this.earlier = earlier;
    this.scenes = scenes;
    this.monitor = monitor;
    Settings before = earlier.spec.settings;
    Settings kept = before.only(Option.Role.OBJECTS, Option.Role.OUTPUT, Option.Role.WINDOW);
    for (Option<?> option :
        Arrays.<Option<?>>asList(
            Keys.CHANNELS, Keys.STACK, Keys.EXCLUDE_DRAWN, Keys.DRIFT, Keys.MASK, Keys.THREADS)) {
      if (before.has(option)) kept = kept.with(option, before.text(option));
    }
    String objects = String.valueOf(ObjectCue.LABEL);
    if (before.get(Keys.BINARY).length > 0) kept = kept.with(Keys.BINARY, objects);
    // The network that teaching starts from needs the image as it is, or else a stain's density.
    if (earlier.spec.signal().isStain() || continues())
      kept = kept.with(Keys.SIGNAL, before.get(Keys.SIGNAL));
    settings = kept.with(Keys.OBJECTS, objects);
  }

  /** Whether the earlier run had a taught network of objects, which is then taught further. */
  private boolean continues() {
    return Teaching.findsObjects(earlier.model.classes) && !earlier.spec.settings.isByShape();
  }

  /** The first step. */
  public RunSpec teach(CheckedParts checked, Consumer<Message> tell) {
    RunSpec start =
        new RunSpec(
            settings.with(Keys.ANNOTATIONS, "edits"),
            continues()
                ? (earlier.spec.classes == null ? earlier.model : earlier.spec).classes
                : null,
            ModelOrigin.UNKNOWN);
    TrainingImage image =
        new TrainingImage(
            "", scenes.apply(start), earlier.scale, checked.annotations(taughtObjects()));
    return Pipeline.train(
        action -> action.accept(image), start, monitor.part(0, TEACHING_SHARE), tell);
  }

  /** The objects, with NaN where a filter may have dropped one, as that is no background. */
  private Raster taughtObjects() {
    Raster objects = earlier.images.get(ResultImage.OBJECTS);
    Settings before = earlier.spec.settings;
    if (!before.filtersObjects()) return objects;
    Raster unedited = Unedited.objects(earlier.editable);
    BitSet classes = new BitSet();
    Arrays.stream(before.get(Keys.OBJECTS)).forEach(classes::set);
    return new Raster() {
      @Override
      public Layout layout() {
        return objects.layout();
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        double[] labels = new double[patch.size()];
        double[] found = new double[patch.size()];
        objects.read(0, patch, out);
        unedited.read(0, patch, found);
        earlier.images.get(ResultImage.LABELS).read(0, patch, labels);
        for (int i = 0; i < labels.length; i++) {
          if (out[i] == 0 && found[i] == 0 && classes.get((int) labels[i])) out[i] = Double.NaN;
        }
      }
    };
  }

  /** The second step. The result keeps the edited objects, and its canvases must be editable. */
  public RunReport run(RunSpec spec, Canvases canvases) throws IOException {
    RunReport fresh =
        new Run(scenes.apply(spec), earlier.scale, spec, monitor.part(TEACHING_SHARE, 1))
            .solve(canvases);
    List<Edit> edits =
        KeptEdits.of(
            earlier.spec.settings.edits(),
            Unedited.objects(earlier.editable),
            earlier.images.get(ResultImage.OBJECTS),
            earlier.objects,
            fresh.images.get(ResultImage.OBJECTS));
    BitSet frames = new BitSet();
    edits.forEach(edit -> frames.set(edit.frame));
    return edits.isEmpty() ? fresh : Pipeline.edit(fresh, edits, frames);
  }
}
