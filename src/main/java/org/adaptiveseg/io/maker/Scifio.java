package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.tiff.TiffPage;

/**
 * What ImageJ2 saves: lists of the axes, fastest first, with their lengths, steps and units. Its
 * resolution tags are 10,000 times too fine, and are not used.
 */
final class Scifio {
  private static final List<String> TYPES = Arrays.asList("X", "Y", "Channel", "Z", "Time");

  private Scifio() {}

  static boolean wrote(String description) {
    return description.startsWith("SCIFIO=");
  }

  static List<Picture> pictures(List<TiffPage> pages, String description, Settings settings)
      throws IOException {
    ImageJDescription lines = new ImageJDescription(description);
    List<String> types = Text.split(lines.text("axes"), ",");
    double[] lengths =
        Text.split(lines.text("lengths"), ",").stream().mapToDouble(Text::parse).toArray();
    if (types.size() != lengths.length || !types.contains("X") || !types.contains("Y")) {
      Picture plain = lines.picture(pages, settings);
      Scale scale = new Scale();
      scale.warnings.add(
          "Its SCIFIO metadata lists no axes, so sizes are in pixels. Save it again with File > Save As > Tiff.");
      return Collections.singletonList(new Picture(plain.raster, scale));
    }
    StringBuilder letters = new StringBuilder();
    long[] shape = new long[lengths.length];
    for (int i = 0; i < shape.length; i++) {
      int type = TYPES.indexOf(types.get(i));
      letters.insert(0, type < 0 ? 'Q' : "XYCZT".charAt(type));
      shape[shape.length - 1 - i] = (long) lengths[i];
    }
    return new NamedAxes(pages, letters.toString(), shape)
        .pictures(settings, () -> scale(lines, types));
  }

  private static Scale scale(ImageJDescription lines, List<String> types) {
    String[] steps = lines.text("scales").split(",", -1);
    String[] units = lines.text("units").split(",", -1);
    Scale scale = new Scale();
    if (steps.length != types.size() || units.length != types.size()) return scale;
    String own = unit(units[types.indexOf("X")]);
    double[] sizes = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int at = types.indexOf("XYZ".substring(axis, axis + 1));
      double step = at < 0 ? Double.NaN : Math.abs(Text.parse(steps[at].trim()));
      String unit = at < 0 ? own : unit(units[at]);
      // An axis with no unit has that of x, unless it was never calibrated.
      sizes[axis] =
          Scale.converts(unit, own)
              ? step * Scale.conversion(unit, own)
              : unit.equals("pixel") && step != 1 ? step : Double.NaN;
    }
    scale.calibrate(sizes[0], sizes[1], sizes[2], own);
    int time = types.indexOf("Time");
    if (time >= 0 && !unit(units[time]).equals("pixel") && Scale.isSize(Text.parse(steps[time]))) {
      scale.frameInterval = Text.parse(steps[time]);
      scale.timeUnit = unit(units[time]);
    }
    return scale;
  }

  private static String unit(String text) {
    return text.trim().isEmpty() || text.trim().equals("null") ? "pixel" : text.trim();
  }
}
