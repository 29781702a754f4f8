package org.adaptiveseg.result;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Table;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.option.Situation;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.Solved;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.result.table.ClassTable;

/** What a run gave, beside the pixels that it wrote. */
public final class RunReport {
  public final Scene scene;
  public final Scale scale;

  /** What the run was asked to do. */
  public final RunSpec spec;

  public final Map<ResultImage, Canvas> images = new EnumMap<>(ResultImage.class);
  public final ClassTable table;
  public final Messages messages = new Messages();

  /** How far the outlines moved, in any frame. */
  public final Solved solved = new Solved(0, new double[0]);

  /** The version and the settings. */
  public final String info;

  public final int labels;

  /** The classes of the first frame, and the settings. */
  public RunSpec model;

  /** Null unless objects were asked for. */
  public ObjectTable objects;

  /** Null unless spots were asked for. */
  public ObjectTable spots;

  /** What the stages of the objects have left; null unless they can be edited. */
  public ObjectContext editable;

  public final List<Solved> solvedFrames = new ArrayList<>();

  /** Null unless a report is to show the result. */
  public Glance glance;

  /** One row per frame. */
  public Table frames;

  /** With no rows and no images yet. Refuses options that ask for classes which were not found. */
  public RunReport(Scene scene, Scale scale, RunSpec spec, RunSpec model) {
    this.scene = scene;
    this.scale = scale;
    this.spec = spec;
    this.model = model;
    labels = model.classes.labels();
    // A field that auto finds empty has an empty mask, and no objects.
    if (labels > 1) spec.checkClassNumbers(labels);
    Settings used =
        model
            .settings
            .over(spec.settings.only(Option.Role.RUN))
            .without(Keys.THREADS)
            .without(Keys.SAVE_MODEL);
    info =
        Product.NAME
            + " version = "
            + Product.VERSION
            + "\n"
            + Product.NAME
            + " settings = "
            + used
            + "\n";
    table = new ClassTable(scene, scale, spec.settings.names());
    Situation situation = new Situation(spec.settings);
    situation.isStack = scene.layout.nz > 1;
    situation.isSeries = scene.layout.frames > 1;
    situation.hasSeeds = scene.hasSeeds(0);
    situation.hasModel = spec.classes != null;
    messages.addAll(situation.idle(Keys.all()));
  }

  /** Frames come in order. */
  public void addFrame(Solved frame) {
    table.add(table.classes.size() / labels, frame.sums);
    solvedFrames.add(frame);
    solved.addMovements(frame.movements, frame.lastMovement);
  }

  /**
   * For a run whose model was taught just before it. That model gets any level for positives that
   * the run chose.
   */
  public void setTaught(RunSpec taught) {
    PositiveRule rule = model.settings.get(Keys.POSITIVE);
    model = taught.settings.choosesLevel() && rule != null ? taught.withLevel(rule) : taught;
  }

  public List<String> notes() {
    return messages.notes();
  }

  public List<String> warnings() {
    return messages.warnings();
  }
}
