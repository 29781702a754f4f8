package org.adaptiveseg.io.zarr;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.core.raster.StoreAxes;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Samples;

/**
 * The images of an OME-Zarr store: one, bioformats2raw's series, a well's fields, or a plate. One
 * of several that cannot be read fails alone.
 */
public final class OmeZarr implements Closeable {
  public final List<Picture> pictures = new ArrayList<>();
  private final StoreFolder store;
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
      for (Json series : named) addSeries(StoreFolder.join("", series.text("")));
      for (int s = 0; named.isEmpty() && store.file(String.valueOf(s)) != null; s++)
        addSeries(String.valueOf(s));
    } else {
      pictures.add(picture(""));
    }
    if (pictures.isEmpty())
      throw new IOException("the store holds no image. Check that it was written to its end.");
  }

  /** Only the image in one group, which another reading has listed. */
  public OmeZarr(Path folder, int level, String group) throws IOException {
    this.level = level;
    store = new StoreFolder(folder);
    addSeries(group);
  }

  private void addWell(String well) {
    int first = pictures.size();
    try {
      Json fields = store.attributes(well).get("well").get("images");
      if (!fields.exists())
        throw new IOException(
            "its well "
                + Text.quote(well)
                + " is missing, or lists no images. Copy the plate again.");
      for (Json field : fields.list())
        addSeries(StoreFolder.join(well, field.get("path").text(""))).field =
            field.get("path").text("");
    } catch (IOException e) {
      pictures.add(Picture.failed(e));
    }
    for (Picture picture : pictures.subList(first, pictures.size())) picture.well = well;
  }

  private Picture addSeries(String group) {
    try {
      pictures.add(picture(group));
    } catch (IOException | Refusal e) {
      pictures.add(Picture.failed(e));
    }
    pictures.get(pictures.size() - 1).group = group;
    return pictures.get(pictures.size() - 1);
  }

  private Picture picture(String group) throws IOException {
    Json attributes = store.attributes(group);
    Multiscale pyramid = new Multiscale(attributes, group);
    ZarrArray array = new ZarrArray(store, StoreFolder.join(group, pyramid.path(level)));
    StoreAxes axes = pyramid.axes(level, array.shape.length);
    if (level > 0 && !pyramid.givesScale(level)) {
      int[] finest = new ZarrArray(store, StoreFolder.join(group, pyramid.path(0))).shape;
      for (int d = 0; d < Math.min(finest.length, array.shape.length); d++)
        axes.axes.get(d).transformations[0][0] = Picture.reduction(finest[d], array.shape[d]);
    }
    ChunkCache cache = new ChunkCache();
    Raster raster = new ZarrRaster(array, axes.letters(), cache);
    Scene.checkLimits(raster.layout().withChannels(1));
    if (raster.layout().channels > 0xffff)
      throw Bytes.damaged("it claims more than 65535 channels");
    Scale scale = Multiscale.scale(axes);
    scale.sampleType = Samples.typeName(array.bits, array.format == Samples.FLOAT);
    List<String> names = new ArrayList<>();
    for (Json channel : attributes.get("omero").get("channels").list())
      names.add(channel.get("label").text(""));
    scale.nameChannels(names, raster.layout().channels);
    Picture picture = new Picture(raster, scale);
    picture.resource = cache;
    return picture;
  }

  @Override
  public void close() throws IOException {
    for (Picture picture : pictures) picture.resource.close();
  }
}
