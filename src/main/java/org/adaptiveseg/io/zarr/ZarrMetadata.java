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
import org.adaptiveseg.core.raster.LabelColours;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.StoreAxes;

/** The JSON of a {@link ZarrResult}. */
final class ZarrMetadata {
  private static final String VERSION = "0.4";

  private static final String TRANSFORMATIONS = "coordinateTransformations";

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
            result.isCompressed() ? object("id", "zlib", "level", 1) : null,
            "fill_value",
            0,
            "order",
            "C",
            "filters",
            null,
            "dimension_separator",
            "/"));
  }

  static byte[] attributes(ZarrResult result, String info, int labels) {
    List<Object> datasets = new ArrayList<>();
    for (int[] step : result.steps)
      datasets.add(
          object(
              "path",
              String.valueOf(datasets.size()),
              TRANSFORMATIONS,
              transformations(result, 0, step)));
    Map<String, Object> pyramid =
        object(
            "version",
            VERSION,
            "name",
            result.kind.suffix().substring(1),
            "axes",
            result.axes.stream().map(ZarrMetadata::axis).collect(Collectors.toList()),
            "datasets",
            datasets,
            "type",
            "nearest",
            "metadata",
            object("description", "Every second voxel of the level before."));
    if (result.axes.stream()
        .anyMatch(axis -> axis.transformations[1][0] != 1 || axis.transformations[1][1] != 0))
      pyramid.put(TRANSFORMATIONS, transformations(result, 1, new int[] {1, 1, 1}));
    Map<String, Object> attributes =
        object("adaptiveseg", info, "multiscales", Collections.singletonList(pyramid));
    // Viewers hide labels that the colour list omits, so objects get no list.
    if (result.isCompressed())
      attributes.put(
          "image-label",
          result.kind.isNumbered()
              ? object("version", VERSION)
              : object("version", VERSION, "colors", colours(result, labels)));
    return bytes(attributes);
  }

  /**
   * The scale and translation: of a level if {@code place} is 0, and of the whole pyramid if it is
   * 1.
   */
  private static List<Object> transformations(ZarrResult result, int place, int[] step) {
    List<Double> scale = new ArrayList<>();
    List<Double> translation = new ArrayList<>();
    for (StoreAxes.Axis axis : result.axes) {
      int along = ZarrResult.ORDER.indexOf(axis.letter);
      scale.add(axis.transformations[place][0] * (along < 3 ? step[along] : 1));
      translation.add(axis.transformations[place][1]);
    }
    return Arrays.asList(
        object("type", "scale", "scale", scale),
        object("type", "translation", "translation", translation));
  }

  private static Map<String, Object> axis(StoreAxes.Axis axis) {
    return axis.unit.isEmpty()
        ? object("name", axis.name, "type", axis.type)
        : object("name", axis.name, "type", axis.type, "unit", axis.unit);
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
