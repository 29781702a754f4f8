package org.adaptiveseg.io.zarr;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/**
 * The images of an OME-Zarr store (NGFF 0.4 and 0.5): one, bioformats2raw's series, a well's
 * fields, or a plate.
 */
public final class OmeZarr implements Closeable {
  public final List<Picture> pictures = new ArrayList<>();

  private final StoreFolder store;
  private final ChunkCache cache = new ChunkCache();
  private final int level;

  /** Level 0 is the finest. */
  public OmeZarr(Path folder, int level) throws IOException {
    this.level = level;
    store = new StoreFolder(folder);
    Json root = store.attributes("");
    if (root.get("plate").exists()) {
      for (Json well : root.get("plate").get("wells").list())
        addWell(StoreFolder.join("", well.get("path").text("")));
    } else if (root.get("well").exists()) {
      addWell("");
    } else if (root.get("bioformats2raw.layout").exists() && !root.get("multiscales").exists()) {
      List<Json> named = store.attributes("OME").get("series").list();
      for (Json series : named) addImage(StoreFolder.join("", series.text("")));
      for (int s = 0; named.isEmpty() && store.file(String.valueOf(s)) != null; s++)
        addImage(String.valueOf(s));
    } else {
      addImage("");
    }
    if (pictures.isEmpty())
      throw new IOException("the store holds no image. Check that it was written to its end.");
  }

  private void addWell(String well) throws IOException {
    Json fields = store.attributes(well).get("well").get("images");
    if (!fields.exists()) throw fields.wrong();
    for (Json field : fields.list()) {
      Picture picture = addImage(StoreFolder.join(well, field.get("path").text("")));
      picture.well = well;
      picture.field = field.get("path").text("");
    }
  }

  private Picture addImage(String group) throws IOException {
    Json attributes = store.attributes(group);
    List<Json> pyramids = attributes.get("multiscales").list();
    if (pyramids.isEmpty())
      throw new IOException(
          (group.isEmpty() ? "it" : Text.quote(group))
              + " has no OME 'multiscales' metadata, so it is unfinished or no OME-Zarr image. Name the image's own folder, or write it again.");
    Json pyramid = pyramids.get(0);
    List<Json> levels = pyramid.get("datasets").list();
    if (level >= levels.size())
      throw new IOException(
          "'level' is "
              + level
              + ", but the store has the levels 0 to "
              + (levels.size() - 1)
              + ".");
    ZarrArray array =
        new ZarrArray(store, StoreFolder.join(group, levels.get(level).get("path").text("")));
    List<Json> axes = pyramid.get("axes").list();
    String letters = letters(axes, array.shape.length);
    Raster raster = new ZarrRaster(array, letters, cache);
    Scene.checkLimits(raster.layout().withChannels(1));
    if (raster.layout().channels > 0xffff)
      throw Bytes.damaged("it claims more than 65535 channels");
    Scale scale = scale(letters, axes, Arrays.asList(levels.get(level), pyramid));
    scale.sampleType = Samples.typeName(array.bits, array.format == Samples.FLOAT);
    List<String> names = new ArrayList<>();
    for (Json channel : attributes.get("omero").get("channels").list())
      names.add(channel.get("label").text(""));
    scale.nameChannels(names, raster.layout().channels);
    Picture picture = new Picture(raster, scale);
    pictures.add(picture);
    return picture;
  }

  /** A name that is none of the five is told by its type, and space runs z, y, x. */
  private static String letters(List<Json> axes, int count) throws IOException {
    if (axes.isEmpty()) return "tczyx".substring(5 - count);
    StringBuilder letters = new StringBuilder();
    int spaces = 0;
    for (int i = axes.size() - 1; i >= 0; i--) {
      Json axis = axes.get(i);
      String name = Text.lower(axis.isText() ? axis.text("") : axis.get("name").text(""));
      String type = axis.get("type").text("");
      char byType =
          type.equals("time")
              ? 't'
              : type.equals("channel")
                  ? 'c'
                  : type.equals("space") && spaces < 3 ? "xyz".charAt(spaces++) : '?';
      char letter = name.length() == 1 && ZarrRaster.AXES.contains(name) ? name.charAt(0) : byType;
      if (letter == '?' || letters.indexOf(String.valueOf(letter)) >= 0)
        throw new IOException(
            "its axis "
                + Text.quote(name)
                + " is not one of space, time and channel. Save one place along it as a store of its own.");
      letters.insert(0, letter);
    }
    if (letters.length() != count || letters.indexOf("x") < 0 || letters.indexOf("y") < 0)
      throw axes.get(0).wrong();
    return letters.toString();
  }

  /** The level's transformations come first, and then the pyramid's. */
  private static Scale scale(String letters, List<Json> axes, List<Json> owners)
      throws IOException {
    double[] steps = new double[letters.length()];
    double[] shifts = new double[steps.length];
    Arrays.fill(steps, 1);
    for (Json owner : owners) {
      for (Json change : owner.get("coordinateTransformations").list()) {
        String type = change.get("type").text("");
        if (type.equals("identity")) continue;
        double[] values = change.get(type).numbers();
        if (values.length != steps.length || !type.matches("scale|translation"))
          throw new Unsupported("a store with the transformation " + Text.quote(type));
        for (int i = 0; i < steps.length; i++) {
          shifts[i] = type.equals("scale") ? shifts[i] * values[i] : shifts[i] + values[i];
          if (type.equals("scale")) steps[i] *= values[i];
        }
      }
    }
    Scale scale = new Scale();
    String own = unit(axes, letters.indexOf('x'), "pixel");
    double[] sizes = {1, 1, Double.NaN};
    for (int axis = 0; axis < 3; axis++) {
      int d = letters.indexOf("xyz".charAt(axis));
      if (d < 0) continue;
      if (!Scale.isSize(Math.abs(steps[d])))
        throw Bytes.damaged("its scale along " + letters.charAt(d) + " is " + steps[d]);
      String unit = unit(axes, d, steps[d] == 1 ? "pixel" : own);
      sizes[axis] =
          Scale.converts(unit, own) ? Math.abs(steps[d]) * Scale.conversion(unit, own) : Double.NaN;
      scale.origin[axis] = 0 - shifts[d] / steps[d];
      scale.direction[axis] = steps[d] < 0 ? -1 : 1;
    }
    scale.calibrate(sizes[0], sizes[1], sizes[2], own);
    int time = letters.indexOf('t');
    if (time >= 0 && Scale.isSize(steps[time]) && !unit(axes, time, "").isEmpty()) {
      scale.frameInterval = steps[time];
      scale.timeUnit = unit(axes, time, "");
    }
    return scale;
  }

  private static String unit(List<Json> axes, int dimension, String fallback) throws IOException {
    return axes.isEmpty()
        ? fallback
        : UnitNames.ours(axes.get(dimension).get("unit").text(fallback));
  }

  @Override
  public void close() throws IOException {
    cache.close();
  }
}
