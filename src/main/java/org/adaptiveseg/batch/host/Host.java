package org.adaptiveseg.batch.host;

import java.io.IOException;
import java.nio.file.Path;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.bioformats.BioFormatsFile;
import org.adaptiveseg.io.common.Unsupported;

/** What a batch needs from the program that runs it. Methods may be called from any thread. */
public interface Host extends Monitor {
  /** Notes, warnings, and the error of each file that failed. */
  void tell(Message message);

  /** Whether a file in a folder is an image, going by its name. */
  default boolean isImage(Path file) {
    return ImageFile.hasImageName(file)
        || (ImageFile.hasForeignName(file) && BioFormatsFile.isAvailable());
  }

  /** Null if this process does the work. */
  default Cluster cluster() {
    return null;
  }

  /**
   * Opens a file that our readers do not decode while Bio-Formats is absent, or throws the reason
   * again.
   */
  default ImageFile openOther(Path file, Unsupported reason) throws IOException {
    throw reason;
  }
}
