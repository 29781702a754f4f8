package org.adaptiveseg.result.view;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.NumberRuns;

/**
 * The outlines of objects or classes as GeoJSON for QuPath: a feature for each in each plane, along
 * the edges of its pixels. Pixels that meet only at a corner are separate polygons, and no ring
 * touches itself, since QuPath's geometry library takes that for a fault.
 */
public final class GeoJsonOutlines {
  /** The steps along a pixel's top, right, bottom and left edge, with the pixel to the right. */
  private static final int[] DX = {1, 0, -1, 0};

  private static final int[] DY = {0, 1, 0, -1};

  private final int width;
  private final int height;
  private final int[] numbers;

  /** The pixels whose polygon is known, and those whose top edge is in a ring. */
  private final BitSet reached = new BitSet();

  private final BitSet traced = new BitSet();

  private GeoJsonOutlines(Raster image, int z, int frame) {
    width = image.layout().nx;
    height = image.layout().ny;
    Memory.require(5.0 * width * height, "the outlines of a plane");
    numbers = new int[width * height];
    NumberRuns.forEach(
        image,
        frame,
        new Box(0, 0, z, width, height, 1),
        (number, from, end, y, same) ->
            Arrays.fill(numbers, y * width + from, y * width + end, number));
  }

  /** Writes a run's objects as detections if it has any, and else its classes as annotations. */
  public static void save(Map<ResultImage, ? extends Raster> results, Monitor monitor, Path file)
      throws IOException {
    boolean objects = results.containsKey(ResultImage.OBJECTS);
    Raster image = results.get(objects ? ResultImage.OBJECTS : ResultImage.LABELS);
    Layout size = image.layout();
    String properties = objects ? "'detection','name':'object-" : "'annotation','name':'class-";
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.UTF_8)) {
      out.write("{\"type\":\"FeatureCollection\",\"features\":[");
      String separator = "\n";
      for (int plane = 0; plane < size.planes(); plane++) {
        int z = plane % size.nz;
        int t = plane / size.nz;
        for (Map.Entry<Integer, List<String>> shape :
            new GeoJsonOutlines(image, z, t).polygons(monitor).entrySet()) {
          List<String> parts = shape.getValue();
          String feature =
              "{'type':'Feature','geometry':{'type':"
                  + (parts.size() == 1
                      ? "'Polygon','coordinates':" + parts.get(0)
                      : "'MultiPolygon','coordinates':[" + String.join(",", parts) + "]")
                  + (size.planes() > 1 ? ",'plane':{'c':-1,'z':" + z + ",'t':" + t + "}" : "")
                  + "},'properties':{'objectType':"
                  + properties
                  + shape.getKey()
                  + "'}}";
          out.write(separator + feature.replace('\'', '"'));
          separator = ",\n";
        }
      }
      out.write("\n]}\n");
    }
  }

  /** By number: the coordinates of each polygon. */
  private Map<Integer, List<String>> polygons(Monitor monitor) {
    Map<Integer, List<String>> polygons = new TreeMap<>();
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] == 0 || reached.get(i)) continue;
      monitor.checkCancelled();
      polygons.computeIfAbsent(numbers[i], unused -> new ArrayList<>()).add(polygon(i));
    }
    return polygons;
  }

  /** Visits all pixels that are joined to one by their edges, and traces their rings. */
  private String polygon(int first) {
    int number = numbers[first];
    Deque<String> rings = new ArrayDeque<>();
    Deque<Integer> open = new ArrayDeque<>();
    open.add(first);
    reached.set(first);
    while (!open.isEmpty()) {
      int i = open.remove();
      int x = i % width;
      int y = i / width;
      if (!has(x, y - 1, number) && !traced.get(i)) trace(x, y, rings);
      for (int side = 0; side < 4; side++) {
        int next = i + DY[side] * width + DX[side];
        if (!has(x + DX[side], y + DY[side], number) || reached.get(next)) continue;
        reached.set(next);
        open.add(next);
      }
    }
    return "[" + String.join(",", rings) + "]";
  }

  private boolean has(int x, int y, int number) {
    return x >= 0 && y >= 0 && x < width && y < height && numbers[y * width + x] == number;
  }

  /** Follows the outline from a pixel's top edge. A corner that it passes twice ends a ring. */
  private void trace(int startX, int startY, Deque<String> rings) {
    int number = numbers[startY * width + startX];
    List<List<Integer>> corners = new ArrayList<>();
    Map<List<Integer>, Integer> places = new HashMap<>();
    int x = startX;
    int y = startY;
    int side = 0;
    do {
      if (side == 0) traced.set(y * width + x);
      List<Integer> corner = Arrays.asList(x + (side < 2 ? 1 : 0), y + (side % 3 > 0 ? 1 : 0));
      int outward = (side + 3) % 4;
      if (has(x + DX[side], y + DY[side], number)) {
        x += DX[side];
        y += DY[side];
        if (!has(x + DX[outward], y + DY[outward], number)) continue;
        x += DX[outward];
        y += DY[outward];
        side = outward;
      } else {
        side = (side + 1) % 4;
      }
      Integer earlier = places.get(corner);
      if (earlier != null) {
        List<List<Integer>> loop = corners.subList(earlier, corners.size());
        add(loop, rings);
        loop.forEach(places::remove);
        loop.clear();
      }
      places.put(corner, corners.size());
      corners.add(corner);
    } while (x != startX || y != startY || side != 0);
    add(corners, rings);
  }

  /** The outer ring comes first. It is the only one with a positive area. */
  private static void add(List<List<Integer>> corners, Deque<String> rings) {
    long area = 0;
    for (int i = 0, j = corners.size() - 1; i < corners.size(); j = i++)
      area += (long) corners.get(i).get(0) * (corners.get(i).get(1) - corners.get(j).get(1));
    String ring =
        corners.stream()
            .map(GeoJsonOutlines::point)
            .collect(Collectors.joining(",", "[", "," + point(corners.get(0)) + "]"));
    if (area > 0) rings.addFirst(ring);
    else rings.addLast(ring);
  }

  private static String point(List<Integer> corner) {
    return "[" + corner.get(0) + "," + corner.get(1) + "]";
  }
}
