package org.adaptiveseg.batch.output;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Table;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.io.photo.Pngs;
import org.adaptiveseg.result.Output;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.Sink;
import org.adaptiveseg.result.view.ConvergencePlot;
import org.adaptiveseg.result.view.Outlines;

/** Writes the outputs of a run to their drafts. */
final class FolderSink implements Sink {
  private final RunReport report;
  private final Monitor monitor;
  private final Function<Output, Path> drafts;

  FolderSink(RunReport report, Monitor monitor, Function<Output, Path> drafts) {
    this.report = report;
    this.monitor = monitor;
    this.drafts = drafts;
  }

  /** The run has painted the images in their drafts. */
  @Override
  public void image(Output output, ResultImage kind) {}

  @Override
  public void table(Output output, Table table) throws IOException {
    if (!output.equals(Output.IMAGES)) table.save(drafts.apply(output));
  }

  @Override
  public void outlines(Output output) throws IOException {
    Outlines.save(
        report.images, report.scene.image.layout().channels, monitor, drafts.apply(output));
  }

  @Override
  public void file(Output output, FileContent content) throws IOException {
    content.write(monitor, drafts.apply(output));
  }

  @Override
  public void curve(Output output, double[] values) throws IOException {
    picture(output, ConvergencePlot.of("Convergence", values).getProcessor().getBufferedImage());
  }

  @Override
  public void picture(Output output, BufferedImage picture) throws IOException {
    Pngs.write(picture, drafts.apply(output));
  }
}
