package org.adaptiveseg.io.bioformats;

import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Palette;
import org.adaptiveseg.io.common.Rasters;

/**
 * What a series' stored numbers stand for, where Bio-Formats leaves that to its caller: a sign, a
 * slope and an intercept, or the colours of a palette.
 */
final class StoredValues {
  private final Reflected reader;
  private final String format;

  /** For the series that the reader is at. */
  StoredValues(Reflected reader) throws IOException {
    this.reader = reader;
    format = reader.text("getFormat");
  }

  /** Bio-Formats calls all of NRRD's whole numbers unsigned. */
  boolean isSignedNrrd() throws IOException {
    return format.equals("NRRD")
        && Text.lower(reader.text("getMetadataValue", "type"))
            .trim()
            .matches("(signed|short|int).*");
  }

  /** Null unless the numbers are indices into a picture's colours. */
  Palette palette() throws IOException {
    if (!reader.is("isIndexed") || reader.is("isFalseColor")) return null;
    // Some readers know the table only after they have read pixels.
    reader.call("openBytes", 0, 0, 0, 1, 1);
    byte[][] bytes = (byte[][]) reader.call("get8BitLookupTable").object;
    if (bytes != null && bytes.length >= 3 && bytes[0].length > 0)
      return Palette.ofPicture(
          new IndexColorModel(8, bytes[0].length, bytes[0], bytes[1], bytes[2]));
    short[][] shorts = (short[][]) reader.call("get16BitLookupTable").object;
    if (shorts == null || shorts.length < 3 || shorts[0].length == 0) return null;
    int size = shorts[0].length;
    return Palette.ofPicture(
        IntStream.range(0, 3 * size).mapToLong(i -> shorts[i / size][i % size] & 0xffff).toArray());
  }

  /** Applies DICOM's or NIfTI's slope and intercept, or warns where that cannot be done. */
  Raster rescaled(Raster stored, Scale scale) throws IOException {
    if (!format.equals("DICOM") && !format.equals("NIfTI")) return stored;
    Map<Object, Object> entries =
        new HashMap<>((Map<?, ?>) reader.call("getGlobalMetadata").object);
    entries.putAll((Map<?, ?>) reader.call("getSeriesMetadata").object);
    double[] slopes = numbers(entries, "0028,1053.*|Scale slope");
    double[] intercepts = numbers(entries, "0028,1052.*|Scale intercept");
    double slope = slopes.length == 0 ? 1 : slopes[0];
    double intercept = intercepts.length == 0 ? 0 : intercepts[0];
    boolean varies = slopes.length > 1 || intercepts.length > 1;
    // NIfTI has a slope of 0 where it has none.
    if (!varies && (slope == 0 || (slope == 1 && intercept == 0))) return stored;
    if (varies || entries.values().stream().anyMatch(StoredValues::isInverting)) {
      scale.warnings.add(
          "Its rescale slope and intercept were not applied, as "
              + (varies ? "they differ from plane to plane" : "Bio-Formats inverts its values")
              + ". For the real values, convert it to NIfTI or TIFF with a DICOM tool.");
      return stored;
    }
    if (slope != 1 && ((String[]) reader.call("getSeriesUsedFiles").object).length > 2)
      scale.warnings.add(
          "The rescale slope of one file was applied to the whole series. If it differs from slice to slice, as in PET, convert the series to NIfTI first.");
    return Rasters.of(
        stored.layout(),
        stored.isFinite(),
        (channel, patch, out) -> {
          stored.read(channel, patch, out);
          for (int i = 0; i < patch.size(); i++) out[i] = slope * out[i] + intercept;
        },
        stored);
  }

  private static boolean isInverting(Object value) {
    return String.valueOf(value).trim().equals("MONOCHROME1");
  }

  /** The distinct numbers under the keys that match. */
  private static double[] numbers(Map<Object, Object> entries, String keys) {
    return entries.entrySet().stream()
        .filter(entry -> String.valueOf(entry.getKey()).matches(keys))
        .mapToDouble(entry -> Text.parse(String.valueOf(entry.getValue()).trim()) + 0.0)
        .filter(Double::isFinite)
        .distinct()
        .toArray();
  }
}
