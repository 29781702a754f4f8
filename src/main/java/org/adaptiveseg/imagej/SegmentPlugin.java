package org.adaptiveseg.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.engine.Run;
import org.adaptiveseg.engine.RunReport;
import org.adaptiveseg.engine.model.ModelFile;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.imagej.dialog.SegmentDialog;
import org.adaptiveseg.imagej.image.OpenImage;
import org.adaptiveseg.imagej.image.WindowMaskAndSeeds;
import org.adaptiveseg.imagej.results.Display;
import org.adaptiveseg.imagej.results.ResultStacks;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.teach.Teaching;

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
    try (OpenImage open = new OpenImage(image)) {
      return SegmentDialog.ask(open);
    }
  }

  @Override
  void execute(Settings settings, boolean byHand) throws IOException {
    settings.refuse(Option.Role.BATCH, "to an open image");
    if (image.getProcessor() == null) throw new Refusal("The image was closed. Open it again.");
    RunSpec spec = RunSpec.of(settings);
    Path modelFile =
        settings.has(Keys.SAVE_MODEL) ? Paths.get(settings.get(Keys.SAVE_MODEL)) : null;
    if (modelFile != null) ModelFile.checkReplaceable(modelFile);
    try (OpenImage open = new OpenImage(image);
        WindowMaskAndSeeds maskAndSeeds = new WindowMaskAndSeeds(image, settings);
        ResultStacks stacks = new ResultStacks(open.scale)) {
      Scene scene = spec.scene(open.raster, open.scale, maskAndSeeds.mask(), maskAndSeeds.seeds());
      RunSpec taught = settings.teachesNetwork() ? teach(open, spec, maskAndSeeds) : null;
      RunSpec used = taught == null ? spec : spec.afterTeaching(taught);
      RunReport report =
          new Run(scene, open.scale, used, STATUS_BAR.part(taught == null ? 0 : Teaching.SHARE, 1))
              .solve(stacks);
      if (taught != null) report.setTaught(taught, Collections.emptyList());
      report.notes.addAll(0, open.notes);
      report.addRemarks(maskAndSeeds.remarks());
      Display display = new Display(image, open.scale, used.settings, report, STATUS_BAR);
      if (modelFile != null) ModelFile.save(report.model, modelFile);
      display.show(stacks, byHand);
    }
  }

  private RunSpec teach(OpenImage open, RunSpec spec, WindowMaskAndSeeds given) {
    Raster objects = given.annotations(open.raster.layout());
    Scene scene = spec.scene(open.raster, open.scale, given.annotatedPart(), given.seeds());
    return Teaching.teach(
        scene,
        open.scale,
        objects,
        spec,
        STATUS_BAR.part(0, Teaching.SHARE),
        text -> {
          IJ.log(image.getTitle() + ": " + text);
          IJ.showStatus(text + " Esc stops it.");
        });
  }
}
