package org.adaptiveseg.app.imagej;

import ij.IJ;
import ij.Macro;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Settings;

/**
 * What the two menu commands share: options from a macro or a dialog, Esc, recording and errors.
 */
abstract class MenuCommand implements PlugIn {
  static final Monitor STATUS_BAR = Monitor.of(IJ::showProgress, IJ::escapePressed);

  /** The options from a dialog, or null if it was cancelled. */
  abstract Settings ask() throws IOException;

  /** {@code byHand} is true if the options came from the dialog and not from a macro. */
  abstract void execute(Settings settings, boolean byHand) throws IOException;

  /** As in the menu. */
  abstract String name();

  /** Runs before any dialog. */
  void prepare() {}

  @Override
  public final void run(String argument) {
    try {
      prepare();
      String list = Macro.getOptions();
      boolean asks = list == null && !GraphicsEnvironment.isHeadless();

      Settings settings = asks ? ask() : Settings.parse(list == null ? "" : list);
      // The command records its own line, since the recorder takes 'useobjects' for a second
      // 'objects'.
      if (asks) Recorder.disableCommandRecording();
      if (settings == null) {
        Macro.abort();
        return;
      }
      IJ.resetEscape();
      IJ.showStatus(Product.NAME + ": press Esc to stop");
      execute(settings, asks);
      if (asks) recordLine(settings);
      IJ.showStatus("");
    } catch (CancellationException stopped) {
      IJ.showStatus(Product.NAME + " was stopped");
      Macro.abort();
    } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError e) {
      Recorder.disableCommandRecording();
      // Unlike an exception, this stops a macro.
      IJ.error(Product.NAME, Refusal.describe(e).replace(". ", ".\n"));
    } finally {
      IJ.showProgress(1.0);
    }
  }

  void recordLine(Settings settings) {
    if (Recorder.record)
      Recorder.recordString(
          (Recorder.scriptMode() ? "IJ.run(" : "run(") + settings.asArguments(name()) + ");\n");
  }
}
