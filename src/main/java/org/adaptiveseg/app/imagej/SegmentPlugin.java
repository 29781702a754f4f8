package org.adaptiveseg.app.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.app.imagej.dialog.LastRun;
import org.adaptiveseg.app.imagej.dialog.SegmentDialog;
import org.adaptiveseg.app.imagej.edit.EditSession;
import org.adaptiveseg.app.imagej.edit.EditTools;
import org.adaptiveseg.app.imagej.image.OpenImage;
import org.adaptiveseg.app.imagej.image.WindowMaskAndSeeds;
import org.adaptiveseg.app.imagej.results.Display;
import org.adaptiveseg.app.imagej.results.ResultStacks;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Keys;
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
    // The edit tools go on reading these.
    List<Closeable> resources = new ArrayList<>();
    try {
      OpenImage open = opened(new OpenImage(image), resources);
      WindowMaskAndSeeds maskAndSeeds = opened(new WindowMaskAndSeeds(image, settings), resources);
      ResultStacks stacks = opened(new ResultStacks(open.scale, byHand), resources);
      Scene scene = maskAndSeeds.scene(spec, open);
      RunReport report =
          Pipeline.segment(
              scene,
              open.scale,
              spec,
              training(open, spec, maskAndSeeds),
              stacks,
              STATUS_BAR,
              this::tellOfTeaching);
      for (String note : open.notes) report.messages.note(Message.Kind.FILE, note);
      report.messages.addAll(maskAndSeeds.messages());
      Display display = new Display(image, report, stacks, byHand, STATUS_BAR);
      display.show();
      if (byHand) LastRun.remember(settings, report);
      if (report.editable == null) return;
      Settings unedited = settings.without(Keys.EDITS);
      EditTools.open(
          new EditSession(
              image,
              report,
              display,
              new ArrayList<>(resources),
              edits ->
                  recordLine(
                      edits.isEmpty() ? unedited : unedited.with(Keys.EDITS, Edit.format(edits)))));
      resources.clear();
    } finally {
      for (Closeable resource : resources) resource.close();
    }
  }

  private static <T extends Closeable> T opened(T resource, List<Closeable> resources) {
    resources.add(resource);
    return resource;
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
