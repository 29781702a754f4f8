package org.adaptiveseg.app.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.plugin.BrowserLauncher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import org.adaptiveseg.app.imagej.dialog.FolderDialog;
import org.adaptiveseg.app.imagej.image.Calibrations;
import org.adaptiveseg.app.imagej.image.StackRaster;
import org.adaptiveseg.app.imagej.results.Tables;
import org.adaptiveseg.batch.Batch;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.batch.output.Summary;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Unsupported;

/** The menu command for a folder. It runs the command line's batch. */
public final class FolderPlugin extends MenuCommand {

  @Override
  String name() {
    return Product.FOLDER_COMMAND;
  }

  @Override
  Settings ask() {
    return FolderDialog.ask();
  }

  @Override
  void execute(Settings settings, boolean byHand) throws IOException {
    if (!settings.has(Keys.INPUT))
      throw new Refusal("Option 'input' is missing. Name the folder with the images.");
    Path input = Paths.get(settings.get(Keys.INPUT));
    if (!Files.exists(input)) throw new Refusal("Option 'input': " + input + " does not exist.");
    int failures = Batch.run(Collections.singletonList(input), settings, new Log());
    IJ.log(
        Product.NAME
            + ": finished with "
            + failures
            + " failure(s). The summary is in "
            + settings.get(Keys.OUT));
    Path summary = Summary.place(Paths.get(settings.get(Keys.OUT)));
    if (byHand && Files.exists(summary))
      Tables.fill(new ResultsTable(), null, Summary.read(summary))
          .show(summary.getFileName().toString());
    Path report = Summary.placeOfReport(Paths.get(settings.get(Keys.OUT)));
    if (byHand && Files.exists(report)) open(report);
  }

  private static void open(Path report) {
    IJ.log(Product.NAME + ": check the results in " + report);
    try {
      BrowserLauncher.openURL(report.toUri().toString());
    } catch (IOException e) {
      IJ.log(Product.NAME + ": no browser opened it: " + Refusal.describe(e));
    }
  }

  /** Reports to the Log window, and without Bio-Formats leaves other formats to ImageJ. */
  private static final class Log implements Host {

    @Override
    public void progress(double fraction) {
      STATUS_BAR.progress(fraction);
    }

    @Override
    public boolean isCancelled() {
      return STATUS_BAR.isCancelled();
    }

    @Override
    public void tell(Message message) {
      IJ.log(message.toString());
    }

    /**
     * A vendor format counts as an image even if it cannot be opened, so that the failure is
     * reported.
     */
    @Override
    public boolean isImage(Path file) {
      return ImageFile.hasImageName(file) || ImageFile.hasForeignName(file);
    }

    @Override
    public synchronized ImageFile openOther(Path file, Unsupported reason) throws IOException {
      // No fallback for TIFFs: ImageJ silently reads garbage from some that our reader refuses.
      if (Files.isDirectory(file) || ImageFile.isTiff(file)) throw reason;
      IJ.redirectErrorMessages(true);
      try {
        ImagePlus image = IJ.openImage(file.toString());
        if (image == null)
          throw new IOException("ImageJ cannot open it either: " + reason.getMessage(), reason);
        Picture picture =
            new Picture(new StackRaster(image), Calibrations.fromImageJ(image.getCalibration()));
        if (image.getStackSize() > 1 && !image.isHyperStack())
          picture.guessed("ImageJ opened it without Bio-Formats");
        return new ImageFile(
            Collections.singletonList(picture), Collections.singletonList(file), image::flush);
      } finally {
        IJ.redirectErrorMessages(false);
      }
    }
  }
}
