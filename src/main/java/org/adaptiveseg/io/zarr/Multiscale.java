package org.adaptiveseg.io.zarr;

import java.io.IOException;
import java.util.List;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.StoreAxes;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Unsupported;

/** The metadata of one image's pyramid, in NGFF 0.1 to 0.5. */
final class Multiscale {
  private final Json pyramid;
  private final List<Json> levels;
  private final String version;

  /** The attributes are those of the image's group. */
  Multiscale(Json attributes, String group) throws IOException {
    List<Json> pyramids = attributes.get("multiscales").list();
    if (pyramids.isEmpty())
      throw new IOException(
          (group.isEmpty() ? "it" : Text.quote(group))
              + " has no OME 'multiscales' metadata, so it is unfinished or no OME-Zarr image. Name the image's own folder, or write it again.");
    pyramid = pyramids.get(0);
    version = attributes.get("version").or(pyramid.get("version")).text("");
    if (!version.matches("(0\\.[1-5](-dev)?)?") || pyramid.get("coordinateSystems").exists())
      throw new IOException(
          "its OME-Zarr version is "
              + (version.matches("(0\\.[1-5].*)?") ? "newer than it says" : Text.quote(version))
              + ", and only 0.1 to 0.5 are read. Save it as 0.4 or 0.5.");
    levels = pyramid.get("datasets").list();
  }

  String path(int level) throws IOException {
    if (level >= levels.size())
      throw new IOException(
          "'level' is "
              + level
              + ", but the store has the levels 0 to "
              + (levels.size() - 1)
              + ".");
    return levels.get(level).get("path").text("");
  }

  /**
   * Before 0.4 there were no transformations, so a level's scale follows from its shape and the
   * finest level's.
   */
  boolean givesScale(int level) {
    return levels.get(level).get("coordinateTransformations").exists();
  }

  StoreAxes axes(int level, int dimensions) throws IOException {
    StoreAxes found = new StoreAxes();
    List<Json> named = pyramid.get("axes").list();
    if (named.isEmpty() && version.matches("0\\.[3-5].*")) throw pyramid.get("axes").wrong();
    for (int d = 0; named.isEmpty() && d < dimensions; d++)
      found.axes.add(new StoreAxes.Axis("tczyx".charAt(5 - dimensions + d), ""));
    for (int d = named.size() - 1; d >= 0; d--) found.axes.add(0, axis(named.get(d), found));
    if (found.axes.size() != dimensions || found.find('x') == null || found.find('y') == null)
      throw pyramid.get("axes").wrong();
    transform(found, levels.get(level), 0);
    transform(found, pyramid, 1);
    return found;
  }

  /**
   * Parses an axis. One that is not named x, y, z, c or t is identified by its type, with spatial
   * axes in the order z, y, x. {@code later} holds the axes after it.
   */
  private static StoreAxes.Axis axis(Json given, StoreAxes later) throws IOException {
    String name = given.isText() ? given.text("") : given.get("name").text("");
    String type = given.get("type").text("");
    int spaces = later.letters().replaceAll("[ct]", "").length();
    char byType =
        type.equals("time")
            ? 't'
            : type.equals("channel")
                ? 'c'
                : type.equals("space") && spaces < 3 ? "xyz".charAt(spaces) : '?';
    char letter = Text.lower(name).matches("[xyczt]") ? Text.lower(name).charAt(0) : byType;
    if (letter == '?' || later.find(letter) != null)
      throw new IOException(
          "its axis "
              + Text.quote(name)
              + " is not one of space, time and channel. Save one place along it as a store of its own.");
    return new StoreAxes.Axis(
        letter, name, new StoreAxes.Axis(letter, "").type, given.get("unit").text(""));
  }

  private static void transform(StoreAxes found, Json owner, int place) throws IOException {
    for (Json change : owner.get("coordinateTransformations").list()) {
      String type = change.get("type").text("");
      if (type.equals("identity")) continue;
      double[] values =
          type.matches("scale|translation") ? change.get(type).numbers() : new double[0];
      if (values.length != found.axes.size())
        throw new Unsupported("a store with the transformation " + Text.quote(type));
      for (int d = 0; d < values.length; d++) {
        double[] own = found.axes.get(d).transformations[place];
        if (type.equals("scale")) own[0] *= values[d];
        own[1] = type.equals("scale") ? own[1] * values[d] : own[1] + values[d];
      }
    }
  }

  /** Sizes are measured in the unit of x. */
  static Scale scale(StoreAxes given) throws IOException {
    Scale scale = new Scale();
    scale.storeAxes = given;
    String own = unit(given.find('x'), "pixel");
    double[] sizes = {1, 1, Double.NaN};
    for (int i = 0; i < 3; i++) {
      StoreAxes.Axis axis = given.find("xyz".charAt(i));
      if (axis == null) continue;
      if (!Scale.isSize(Math.abs(axis.step())))
        throw Bytes.damaged("its scale along " + axis.letter + " is " + axis.step());
      String unit = unit(axis, axis.step() == 1 ? "pixel" : own);
      sizes[i] =
          Scale.converts(unit, own)
              ? Math.abs(axis.step()) * Scale.conversion(unit, own)
              : Double.NaN;
      scale.origin[i] = 0 - axis.shift() / axis.step();
      scale.direction[i] = axis.step() < 0 ? -1 : 1;
    }
    scale.calibrate(sizes[0], sizes[1], sizes[2], own);
    StoreAxes.Axis time = given.find('t');
    if (time != null && Scale.isSize(time.step()) && !time.unit.isEmpty()) {
      scale.frameInterval = time.step();
      scale.timeUnit = unit(time, "");
    }
    return scale;
  }

  private static String unit(StoreAxes.Axis axis, String fallback) {
    return axis.unit.isEmpty() ? fallback : UnitNames.ours(axis.unit);
  }
}
