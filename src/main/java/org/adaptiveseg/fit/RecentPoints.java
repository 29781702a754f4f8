package org.adaptiveseg.fit;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The points of the last few samples in which every voxel counted. They depend on sizes alone, and
 * a batch or a series mostly has one size, so they are drawn once for all of it.
 */
final class RecentPoints {
  private static final int MOST = 4;
  private static final Map<String, SoftReference<SamplePoints>> BY_SIZES = new LinkedHashMap<>();

  private RecentPoints() {}

  /** Null if there are none. */
  static synchronized SamplePoints find(String sizes) {
    SoftReference<SamplePoints> kept = BY_SIZES.get(sizes);
    return kept == null ? null : kept.get();
  }

  static synchronized void keep(String sizes, SamplePoints points) {
    BY_SIZES.put(sizes, new SoftReference<>(points));
    if (BY_SIZES.size() > MOST) BY_SIZES.remove(BY_SIZES.keySet().iterator().next());
  }
}
