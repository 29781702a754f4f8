package org.adaptiveseg.io.marks;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;

/**
 * GeoJSON in pixels, as QuPath writes it: a collection, a list or a single feature or geometry.
 * Only one feature at a time is held as JSON.
 */
final class GeoJsonReader {
  /** In pixels. No image is that large, and the arithmetic stays finite. */
  private static final double FARTHEST = 1e12;

  private final Layout image;
  private final List<Outline> outlines = new ArrayList<>();
  private boolean namesPlanes;

  private GeoJsonReader(Layout image) {
    this.image = image;
  }

  static List<Outline> read(InputStream in, Layout image) throws IOException {
    GeoJsonReader reader = new GeoJsonReader(image);
    try {
      reader.readAll(new JsonReader(new InputStreamReader(in, StandardCharsets.UTF_8)));
    } catch (JsonParseException e) {
      if (e.getCause() instanceof OutOfMemoryError) throw (OutOfMemoryError) e.getCause();
      throw notGeoJson(e);
    } catch (MalformedJsonException
        | EOFException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | IndexOutOfBoundsException
        | StackOverflowError e) {
      throw notGeoJson(e);
    }
    if (reader.namesPlanes || image.frames == 1) return reader.outlines;
    // QuPath leaves the plane out if it is the first.
    for (Outline outline : reader.outlines) {
      outline.frame = Outline.EVERY;
      outline.drawnFrame = 0;
    }
    return reader.outlines;
  }

  private static IOException notGeoJson(Throwable cause) {
    return new IOException(
        "it is cut short, or is no GeoJSON. In QuPath, use File > Export objects as GeoJSON.",
        cause);
  }

  private void readAll(JsonReader in) throws IOException {
    if (in.peek() == JsonToken.BEGIN_ARRAY) {
      readList(in);
      return;
    }
    JsonObject rest = new JsonObject();
    boolean isCollection = false;
    in.beginObject();
    while (in.hasNext()) {
      String key = in.nextName();
      isCollection |= key.equals("features");
      if (key.equals("features")) readList(in);
      else rest.add(key, JsonParser.parseReader(in));
    }
    in.endObject();
    if (!isCollection) add(rest);
  }

  private void readList(JsonReader in) throws IOException {
    in.beginArray();
    while (in.hasNext()) add(JsonParser.parseReader(in).getAsJsonObject());
    in.endArray();
  }

  private void add(JsonObject feature) throws IOException {
    boolean isFeature = text(feature, "type").equals("Feature") || feature.has("geometry");
    JsonObject properties = object(feature, "properties");
    JsonObject geometry = isFeature ? object(feature, "geometry") : feature;
    // The root of QuPath's hierarchy has no geometry.
    if (!isFeature || geometry.size() > 0) {
      List<List<double[]>> polygons = new ArrayList<>();
      boolean isArea = collect(geometry, polygons);
      JsonObject plane = object(geometry, "plane");
      namesPlanes |= plane.size() > 0;
      outlines.add(
          new Outline(
              text(properties, "name"),
              isArea ? kind(feature, properties) : Outline.Kind.NO_AREA,
              PixelRuns.ofPolygons(polygons, image),
              index(plane, "z"),
              index(plane, "t")));
    }
    if (properties.has("childObjects")) {
      for (JsonElement child : properties.get("childObjects").getAsJsonArray())
        add(child.getAsJsonObject());
    }
  }

  /** Each version of QuPath has another key for it. */
  private static Outline.Kind kind(JsonObject feature, JsonObject properties) {
    String words =
        Text.lower(
            text(properties, "objectType") + text(properties, "object_type") + text(feature, "id"));
    if (words.matches("(?s)(path)?(annotation|tma_?core).*")) return Outline.Kind.ANNOTATION;
    return words.matches("(?s)(path)?(detection|cell|tile).*")
        ? Outline.Kind.DETECTION
        : Outline.Kind.AREA;
  }

  /** Adds a geometry's polygons, and tells whether it is of a kind that has any. */
  private static boolean collect(JsonObject geometry, List<List<double[]>> polygons)
      throws IOException {
    String type = text(geometry, "type");
    if (type.matches("(Multi)?(Point|LineString)")) return false;
    String key = type.equals("GeometryCollection") ? "geometries" : "coordinates";
    if (!type.matches("(Multi)?Polygon|GeometryCollection") || !geometry.has(key))
      throw notGeoJson(null);
    JsonArray parts = geometry.get(key).getAsJsonArray();
    if (type.equals("Polygon")) {
      polygons.add(rings(parts));
    } else {
      for (JsonElement part : parts) {
        if (type.equals("MultiPolygon")) polygons.add(rings(part.getAsJsonArray()));
        else collect(part.getAsJsonObject(), polygons);
      }
    }
    return !polygons.isEmpty();
  }

  private static List<double[]> rings(JsonArray polygon) throws IOException {
    List<double[]> rings = new ArrayList<>();
    for (JsonElement element : polygon) {
      JsonArray points = element.getAsJsonArray();
      double[] ring = new double[2 * points.size()];
      for (int i = 0; i < ring.length; i++) {
        ring[i] = points.get(i / 2).getAsJsonArray().get(i % 2).getAsDouble();
        if (!(Math.abs(ring[i]) < FARTHEST)) throw notGeoJson(null);
      }
      rings.add(ring);
    }
    return rings;
  }

  private static int index(JsonObject plane, String axis) {
    return plane.has(axis) ? Math.max(0, plane.get(axis).getAsInt()) : 0;
  }

  /** Empty if there is none. */
  private static JsonObject object(JsonObject parent, String key) {
    JsonElement child = parent.get(key);
    return child != null && child.isJsonObject() ? child.getAsJsonObject() : new JsonObject();
  }

  /** Empty if there is none. */
  private static String text(JsonObject parent, String key) {
    JsonElement child = parent.get(key);
    return child != null && child.isJsonPrimitive() ? child.getAsString() : "";
  }
}
