package org.adaptiveseg.batch;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.io.zarr.ZarrResult;

/** Some of a {@link TiledVolume}'s stores, open for reading. */
final class StoreReaders implements Closeable {
  final Map<ResultImage, Raster> rasters = new EnumMap<>(ResultImage.class);
  private final List<ZarrResult.Reader> readers = new ArrayList<>();

  StoreReaders(Map<ResultImage, ZarrResult> stores, Collection<ResultImage> kinds)
      throws IOException {
    for (ResultImage kind : kinds) {
      ZarrResult.Reader reader = stores.get(kind).reader();
      readers.add(reader);
      rasters.put(kind, reader.raster);
    }
  }

  @Override
  public void close() throws IOException {
    for (ZarrResult.Reader reader : readers) reader.close();
  }
}
