package org.adaptiveseg.batch.naming;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.photo.Pngs;
import org.adaptiveseg.result.Output;
import org.adaptiveseg.result.view.LayeredPicture;

/** How the files of a result are named, and which files are ours. */
public final class ResultNames {
  private static final String TABLE = Output.CLASSES.ending("");
  public static final String OBJECTS = Output.OBJECTS.ending("");
  private static final String OUTLINES = Output.OUTLINES.ending("");
  private static final String OVERLAY = Output.OVERLAY.ending("");
  private static final String GEOJSON = ".geojson";
  public static final String TIFF = ".tif";
  public static final String ZARR = ".ome.zarr";

  /** Every ending that a result can have. */
  public static final List<String> ALL =
      Stream.of(TIFF, ZARR)
          .flatMap(format -> files().map(output -> output.ending(format)))
          .distinct()
          .collect(Collectors.toList());

  private ResultNames() {}

  private static Stream<Output> files() {
    return Output.all().stream().filter(output -> !output.equals(Output.IMAGES));
  }

  public static Path file(Path stem, String ending) {
    return stem.resolveSibling(stem.getFileName() + ending);
  }

  /**
   * What a series adds to its file's stem: its well and field, or its number if there are several.
   */
  public static String ofSeries(Picture picture, int number, int count) {
    if (picture.field.isEmpty()) return count == 1 && number == 1 ? "" : "_s" + number;
    return ("_"
            + picture.well.replace("/", "")
            + (picture.well.isEmpty() ? "" : "_")
            + picture.field)
        .replaceAll("[^\\p{L}\\p{N}_-]", "-");
  }

  /** The endings that these settings ask for, in this format. */
  public static List<String> wanted(Settings settings, String format) {
    return files()
        .filter(output -> output.isWanted(settings))
        .map(output -> output.ending(format))
        .collect(Collectors.toList());
  }

  /** Null if the stem has no result, or one without a provenance record. */
  public static Provenance provenance(Path stem) {
    return Provenance.of(labels(stem));
  }

  /** The labels that hold a stem's provenance record, if any do. */
  public static Path labels(Path stem) {
    Path tiff = file(stem, ResultImage.LABELS.suffix() + TIFF);
    return Provenance.of(tiff) != null ? tiff : file(stem, ResultImage.LABELS.suffix() + ZARR);
  }

  /** The stem of a file that is named as labels are; else null. */
  public static Path stemOfLabels(Path file) {
    String name = file.getFileName().toString();
    for (String format : Arrays.asList(TIFF, ZARR)) {
      String ending = ResultImage.LABELS.suffix() + format;
      if (name.endsWith(ending) && name.length() > ending.length())
        return file.resolveSibling(name.substring(0, name.length() - ending.length()));
    }
    return null;
  }

  public static boolean isImage(String ending) {
    return !ending.endsWith(".csv")
        && !ending.endsWith(".zip")
        && !ending.endsWith(GEOJSON)
        && !ending.equals(OVERLAY);
  }

  /** By the name and by the signature: a user's own file may well be called x_labels.tif. */
  public static boolean isOwnImage(Path file) {
    String name = file.getFileName().toString();
    for (String ending : ALL) {
      if (isImage(ending) && name.endsWith(ending))
        return name.endsWith(".png") ? Pngs.isOurs(file) : ImageFile.isOurs(file);
    }
    return false;
  }

  /**
   * Whether an existing file may be replaced. A table or a zip has no signature, so it must be
   * listed by the provenance record, or where there is none, look like ours and lie beside an image
   * of ours.
   */
  public static boolean isOurs(Path stem, String ending, Provenance provenance) {
    Path file = file(stem, ending);
    if (Files.isRegularFile(file) && file.toFile().length() == 0)
      return provenance != null ? provenance.lists(ending) : hasOwnImage(stem);
    if (isImage(ending)) return isOwnImage(file);
    if (ending.equals(OVERLAY)) return startsWith(file, LayeredPicture.START);
    // Outlines that were edited by hand must be kept. A table that a spreadsheet has resaved may be
    // replaced.
    if (ending.endsWith(GEOJSON)) return provenance != null && provenance.isSound(stem, ending);
    if (provenance != null)
      return ending.equals(OUTLINES)
          ? provenance.isSound(stem, ending) || (provenance.lists(ending) && !isZip(file))
          : provenance.lists(ending);
    return hasOwnImage(stem)
        && (ending.equals(OUTLINES)
            ? holdsOnlyOurOutlines(file)
            : startsWith(
                file,
                ending.equals(TABLE) ? "frame,label,pixels,size,unit," : "frame,object,x,y,z,"));
  }

  private static boolean hasOwnImage(Path stem) {
    return ALL.stream()
        .filter(ResultNames::isImage)
        .map(ending -> file(stem, ending))
        .anyMatch(file -> Files.exists(file) && isOwnImage(file));
  }

  private static boolean isZip(Path file) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.size() > 0;
    } catch (IOException damaged) {
      return false;
    }
  }

  private static boolean holdsOnlyOurOutlines(Path file) {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      return zip.stream()
          .allMatch(
              entry -> entry.getName().matches("(class|object)-\\d+(-z\\d+)?(-t\\d+)?\\.roi"));
    } catch (IOException | IllegalArgumentException unreadable) {
      return false;
    }
  }

  public static boolean startsWith(Path file, String header) {
    if (!Files.isRegularFile(file)) return false;
    try (FileChannel channel = FileChannel.open(file)) {
      return StandardCharsets.UTF_8
          .decode(Bytes.read(channel, 0, header.length()))
          .toString()
          .equals(header);
    } catch (IOException shorter) {
      return false;
    }
  }
}
