package org.adaptiveseg.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Raster;

/** The mask and the seeds of a run, from files. They stay open while the run lasts. */
public final class GuideFiles implements Closeable {
  private final List<ImageFile> open = new ArrayList<>();

  /** Null if the option is not given. */
  public Raster open(Option<String> option, Settings settings) {
    if (!settings.has(option)) return null;
    String name = settings.get(option);
    try {
      ImageFile file = ImageFile.openIndices(Paths.get(name), settings);
      open.add(file);
      return file.series.get(0).raster;
    } catch (IOException | InvalidPathException e) {
      throw new Refusal(
          "Option '" + option.name + "': " + name + " cannot be read: " + Refusal.describe(e), e);
    }
  }

  @Override
  public void close() throws IOException {
    for (ImageFile file : open) file.close();
  }
}
