package org.adaptiveseg.command;

import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.adaptiveseg.AdaptiveSegmentation;
import org.adaptiveseg.Input;
import org.adaptiveseg.Options;
import org.adaptiveseg.Progress;
import org.adaptiveseg.Result;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.io.imagej2.Datasets;
import org.adaptiveseg.io.imagej2.ImageSpace;
import org.adaptiveseg.io.imagej2.Services;
import org.scijava.Cancelable;
import org.scijava.Context;
import org.scijava.app.StatusService;
import org.scijava.log.LogService;
import org.scijava.plugin.Parameter;

/** One run of a Command: its inputs to the API's, and progress, warnings and errors to SciJava. */
final class CommandRun implements Progress {

  private final Context context;
  private final Cancelable command;
  private final StatusService status;
  private final LogService log;
  private final Thread caller = Thread.currentThread();

  CommandRun(Context context, Cancelable command) {
    this.context = context;
    this.command = command;
    status = context == null ? null : context.getService(StatusService.class);
    log = context == null ? null : context.getService(LogService.class);
  }

  /** Bad input is logged, and cancels the Command with the reason. */
  void attempt(Consumer<CommandRun> work) {
    try {
      work.accept(this);
    } catch (CancellationException stopped) {
      if (status != null) status.clearStatus();
    } catch (IllegalArgumentException | UncheckedIOException e) {
      command.cancel(e.getMessage());
      if (log != null) log.error(e.getMessage());
    }
  }

  /**
   * An option list, which may be null, and over it each field that has an option's name and a
   * value.
   */
  Settings settings(String list) {
    Settings settings = Settings.parse(list == null ? "" : list);
    for (Option<?> option : Keys.all()) {
      Field field = field(option.key());
      Object value = field == null ? null : org.scijava.util.ClassUtils.getValue(field, command);
      // Skip the mask and the seeds, which are images in a Command and not paths.
      if (value != null
          && !(value instanceof RandomAccessibleInterval)
          && !value.toString().isEmpty()) settings = settings.with(option, value.toString());
    }
    return settings;
  }

  private Field field(String name) {
    for (Field field :
        org.scijava.util.ClassUtils.getAnnotatedFields(command.getClass(), Parameter.class)) {
      if (field.getName().equals(name)) return field;
    }
    return null;
  }

  /** Each argument may be null. */
  Input input(
      RandomAccessibleInterval<? extends RealType<?>> given,
      String axes,
      double[] voxel,
      String unit) {
    RandomAccessibleInterval<? extends RealType<?>> image = given;
    if (context != null)
      image =
          given == null
              ? new Services(context).activeDataset()
              : new Services(context).asDataset(given);
    if (image == null) throw new Refusal(Services.NO_IMAGE);
    Input input = axes == null || axes.trim().isEmpty() ? Input.of(image) : Input.of(image, axes);
    if (voxel == null) return input;
    if (voxel.length < 2 || voxel.length > 3)
      throw new Refusal("'voxelsize' must be two or three numbers: x, y and z.");
    ImageSpace own = Datasets.describe(image);
    if (own == null) own = ImageSpace.bare("");
    else if (axes != null && !axes.trim().isEmpty())
      own = own.as(axes.trim().toUpperCase(Locale.ROOT));
    String used = unit != null ? unit : own.axis('X').unit != null ? own.axis('X').unit : "pixel";
    return input.voxelSize(
        voxel[0], voxel[1], voxel.length == 3 ? voxel[2] : own.depthIn(used, voxel[0]), used);
  }

  /** Sets each output that the Command has a field for. */
  Result segment(Input input, Settings settings) {
    Result result = AdaptiveSegmentation.segment(input, Options.parse(settings.toString()), this);
    result
        .outputs()
        .forEach(
            (name, value) -> {
              if (field(name) != null)
                org.scijava.util.ClassUtils.setValue(field(name), command, value);
            });
    if (log != null) {
      result.notes().forEach(log::info);
      result.warnings().forEach(log::warn);
    }
    return result;
  }

  @Override
  public void report(double fraction) {
    if (status != null) status.showProgress((int) (1000 * fraction), 1000);
  }

  /** Cancelling the Command's Future interrupts its thread. */
  @Override
  public boolean isCancelled() {
    return command.isCanceled() || caller.isInterrupted();
  }
}
