package org.adaptiveseg.io.zarr;

import com.google.gson.GsonBuilder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.view.LabelColours;

/** The JSON of a {@link ZarrResult}. */
final class ZarrMetadata {
  private static final String VERSION = "0.4";

  private ZarrMetadata() {}

  private static Map<String, Object> object(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) map.put((String) pairs[i], pairs[i + 1]);
    return map;
  }

  private static byte[] bytes(Map<String, Object> content) {
    return new GsonBuilder()
        .serializeNulls()
        .disableHtmlEscaping()
        .create()
        .toJson(content)
        .getBytes(StandardCharsets.UTF_8);
  }

  static byte[] array(ZarrResult result, int level) {
    int[] size = result.size(level);
    return bytes(
        object(
            "zarr_format",
            2,
            "shape",
            result.alongAxes(
                Arrays.asList(
                    size[0], size[1], size[2], result.layout.channels, result.layout.frames)),
            "chunks",
            result.alongAxes(
                Arrays.asList(result.chunk[0], result.chunk[1], result.chunk[2], 1, 1)),
            "dtype",
            result.bytes == 1 ? "|u1" : result.kind.isNumbered() ? "<u4" : "<f4",
            "compressor",
            result.isCompressed() ? object("id", "zstd", "level", 3) : null,
            "fill_value",
            0,
            "order",
            "C",
            "filters",
            null,
            "dimension_separator",
            "/"));
  }

  static byte[] attributes(ZarrResult result, Scale scale, String info, int labels) {
    double[] voxel = scale.voxelInOneUnit();
    List<Object> datasets = new ArrayList<>();
    for (int[] step : result.steps) {
      List<Double> sizes = new ArrayList<>();
      List<Double> shifts = new ArrayList<>();
      for (int axis = 0; axis < 3; axis++) {
        sizes.add(voxel[axis] * step[axis] * scale.direction[axis]);
        shifts.add(0 - scale.origin[axis] * voxel[axis] * scale.direction[axis]);
      }
      Collections.addAll(sizes, 1.0, scale.frameInterval > 0 ? scale.frameInterval : 1);
      Collections.addAll(shifts, 0.0, 0.0);
      datasets.add(
          object(
              "path",
              String.valueOf(datasets.size()),
              "coordinateTransformations",
              Arrays.asList(
                  object("type", "scale", "scale", result.alongAxes(sizes)),
                  object("type", "translation", "translation", result.alongAxes(shifts)))));
    }
    String length = UnitNames.ofLength(scale.units[0]);
    List<Object> axes =
        Arrays.asList(
            axis("x", "space", length),
            axis("y", "space", length),
            axis("z", "space", length),
            axis("c", "channel", null),
            axis("t", "time", scale.frameInterval > 0 ? UnitNames.ofTime(scale.timeUnit) : null));
    Map<String, Object> attributes =
        object(
            "adaptiveseg",
            info,
            "multiscales",
            Collections.singletonList(
                object(
                    "version",
                    VERSION,
                    "name",
                    result.kind.suffix().substring(1),
                    "axes",
                    result.alongAxes(axes),
                    "datasets",
                    datasets,
                    "type",
                    "nearest",
                    "metadata",
                    object("description", "Every second voxel of the level before."))));
    if (result.isCompressed())
      attributes.put("image-label", object("version", VERSION, "colors", colours(result, labels)));
    return bytes(attributes);
  }

  private static Map<String, Object> axis(String name, String type, String unit) {
    return unit == null
        ? object("name", name, "type", type)
        : object("name", name, "type", type, "unit", unit);
  }

  private static List<Object> colours(ZarrResult result, int labels) {
    IntStream values =
        result.kind == ResultImage.BINARY ? IntStream.of(255) : IntStream.rangeClosed(1, labels);
    return values
        .mapToObj(
            label -> {
              int rgb = LabelColours.of(label);
              return object(
                  "label-value",
                  label,
                  "rgba",
                  Arrays.asList(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff, 255));
            })
        .collect(Collectors.toList());
  }
}
