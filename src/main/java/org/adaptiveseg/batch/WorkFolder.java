package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.batch.naming.Fingerprint;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.core.base.AtomicFiles;

/**
 * The hidden folder in which a cluster works on one image. Its name holds the source, the settings
 * and a token of the run that began it.
 */
final class WorkFolder {
  /**
   * Only the driver writes this file. A task that outlives its job can make the folder again, but
   * not the file.
   */
  private static final String BEGUN = "begun";

  private WorkFolder() {}

  /**
   * The folder of a run that can be resumed, or else a new one. Deletes all others of this source.
   */
  static Path open(Path out, Provenance provenance, List<String> endings) throws IOException {
    String ofSource =
        ".adaptiveseg-tiles-"
            + Fingerprint.ofText(
                provenance.get(Provenance.SOURCE) + provenance.get(Provenance.SERIES))
            + "-";
    String work =
        Stream.of(
                Provenance.CONTENT,
                Provenance.SETTINGS,
                Provenance.MASK_AND_SEEDS,
                Provenance.MODEL)
            .map(provenance::get)
            .collect(Collectors.joining());
    String ofWork = ofSource + Fingerprint.ofText(work + endings) + "-";
    Path resumed = null;
    try (DirectoryStream<Path> earlier =
        Files.newDirectoryStream(
            out, other -> other.getFileName().toString().startsWith(ofSource))) {
      for (Path other : earlier) {
        if (resumed == null
            && other.getFileName().toString().startsWith(ofWork)
            && Files.exists(other.resolve(BEGUN))) resumed = other;
        else AtomicFiles.delete(other);
      }
    }
    if (resumed != null) return resumed;
    Path folder = Files.createDirectory(out.resolve(ofWork + AtomicFiles.token()));
    Files.createFile(folder.resolve(BEGUN));
    return folder;
  }
}
