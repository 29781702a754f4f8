package org.adaptiveseg.result;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Table;
import org.adaptiveseg.core.raster.ResultImage;

/**
 * Where the {@link Output}s of a run go: to a folder, to ImageJ's windows, or to the outputs of a
 * Command.
 */
public interface Sink {
  void image(Output output, ResultImage kind) throws IOException;

  void table(Output output, Table table) throws IOException;

  /** Of the objects if there are any, and else of the classes. */
  void outlines(Output output) throws IOException;

  /** Writes a file, where the outputs go to a folder. */
  interface FileContent {
    void write(Monitor monitor, Path file) throws IOException;
  }

  /** An output that only a batch can ask for. */
  default void file(Output output, FileContent content) throws IOException {}

  /** A value for each iteration. */
  void curve(Output output, double[] values) throws IOException;

  void picture(Output output, BufferedImage picture) throws IOException;
}
