package org.adaptiveseg.app.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.IOException;
import org.adaptiveseg.app.imagej.dialog.LastRun;
import org.adaptiveseg.app.imagej.dialog.SegmentDialog;
import org.adaptiveseg.app.imagej.edit.EditSession;
import org.adaptiveseg.app.imagej.edit.EditTools;
import org.adaptiveseg.app.imagej.edit.WindowRun;
import org.adaptiveseg.app.imagej.image.OpenImage;
import org.adaptiveseg.app.imagej.image.WindowMaskAndSeeds;
import org.adaptiveseg.app.imagej.results.Display;
import org.adaptiveseg.app.imagej.results.ResultStacks;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.TrainingImages;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.Pipeline;
import org.adaptiveseg.result.RunReport;

/** The menu command for the active image. */
public class SegmentPlugin extends MenuCommand {
  ImagePlus image;

  @Override
  String name() {
    return "Adaptive Multi-Label Segmentation";
  }

  @Override
  void prepare() {
    image = WindowManager.getCurrentImage();
    if (image == null) throw new Refusal("No image is open. Open the image to segment first.");
  }

  @Override
  Settings ask() throws IOException {
    EditTools.closeFor(image);
    try (OpenImage open = new OpenImage(image)) {
      return SegmentDialog.ask(open);
    }
  }

  @Override
  void execute(Settings settings, boolean byHand) throws IOException {
    settings.refuse(Option.Role.BATCH, "to an open image");
    if (image.getProcessor() == null) throw new Refusal("The image was closed. Open it again.");
    RunSpec spec = RunSpec.of(settings);
    WindowRun run = new WindowRun(image, settings);
    boolean isEdited = false;
    try {
      OpenImage open = run.own(new OpenImage(image));
      WindowMaskAndSeeds maskAndSeeds = run.own(new WindowMaskAndSeeds(image, settings));
      run.stacks = run.own(new ResultStacks(open.scale, byHand));
      Scene scene = maskAndSeeds.scene(spec, open);
      run.scenes = other -> other.scene(open.raster, open.scale, scene.mask(), null);
      run.report =
          Pipeline.segment(
              scene,
              open.scale,
              spec,
              training(open, spec, maskAndSeeds),
              run.stacks,
              STATUS_BAR,
              this::tellOfTeaching);
      for (String note : open.notes) run.report.messages.note(Message.Kind.FILE, note);
      run.report.messages.addAll(maskAndSeeds.messages());
      run.display = new Display(image, run.report, run.stacks, byHand, STATUS_BAR);
      run.display.show();
      if (byHand) LastRun.remember(settings, run.report);
      isEdited = run.report.editable != null;
      if (isEdited) EditTools.open(new EditSession(run, new Sequel()));
    } finally {
      // The edit tools go on reading the run, and close it themselves.
      if (!isEdited) run.close();
    }
  }

  private final class Sequel implements EditSession.Listener {
    @Override
    public void changed(Settings settings) {
      recordLine(settings);
    }

    @Override
    public void shows(Settings settings, RunReport report) {
      LastRun.remember(settings, report);
    }

    @Override
    public void applyToFolder(Settings settings, RunReport report) {
      LastRun.remember(settings, report);
      IJ.doCommand(new FolderPlugin().name());
    }
  }

  /** Null unless the options teach a network. */
  private static TrainingImages training(OpenImage open, RunSpec spec, WindowMaskAndSeeds given) {
    if (!spec.settings.teachesNetwork()) return null;
    Raster objects = given.annotations(open.raster.layout());
    TrainingImage only =
        new TrainingImage(
            "",
            spec.scene(open.raster, open.scale, given.annotatedPart(), given.seeds()),
            open.scale,
            objects);
    return action -> action.accept(only);
  }

  private void tellOfTeaching(Message message) {
    IJ.log(message.about(image.getTitle()).toString());
    IJ.showStatus(message.text + " Esc stops it.");
  }
}
