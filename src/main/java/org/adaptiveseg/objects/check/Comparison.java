package org.adaptiveseg.objects.check;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.ObjectFinder;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.objects.split.Slices;
import org.adaptiveseg.objects.split.Splitter;

/** One window of a result, beside another method's view of it. */
final class Comparison {
  private final ObjectContext context;
  private final Settings settings;
  private final Frame frame;
  private final ObjectFinder.View view;
  private final int[] labels;

  Comparison(ObjectContext context, Frame frame, ObjectFinder.View view) {
    this.context = context;
    this.frame = frame;
    this.view = view;
    settings = context.settings;
    labels = atBins(frame.images.get(ResultImage.LABELS));
  }

  void addTo(Matching matching) throws IOException {
    int[] own = atBins(frame.images.get(ResultImage.OBJECTS));
    int[] other = split();
    BitSet counted = wanted(other);
    for (int i = 0; i < other.length; i++) {
      if (own[i] > 0) counted.set(other[i]);
    }
    matching.add(
        own, Arrays.stream(other).map(number -> counted.get(number) ? number : 0).toArray());
  }

  /**
   * The other objects that the result should have too, as no filter or further class excuses it.
   */
  private BitSet wanted(int[] other) {
    BitSet wanted = new BitSet();
    // A plane does not tell whether an object of a volume passes the filters.
    if (Arrays.stream(labels).anyMatch(label -> label > 2)
        || (settings.filtersObjects() && context.scene.deep)) return wanted;
    int[] areas = areas(other);
    Double least = settings.get(Keys.MIN_SIZE);
    Double most = settings.get(Keys.MAX_SIZE);
    for (int number = 1; number < areas.length; number++) {
      double size = areas[number] * view.binning * view.binning * context.grid.voxelSize();
      wanted.set(number, (least == null || size >= least) && (most == null || size <= most));
    }
    for (int i = 0; settings.get(Keys.EXCLUDE_BORDER) && i < other.length; i++) {
      if (isAtBorder(i)) wanted.clear(other[i]);
    }
    return wanted;
  }

  /** Of the image, or of what has labels. */
  private boolean isAtBorder(int bin) {
    int width = view.bins.width;
    double x = (view.bins.x + bin % width) * view.binning;
    double y = (view.bins.y + Math.floorDiv(bin, width)) * view.binning;
    Layout image = context.scene.layout;
    return Math.min(x, y) == 0
        || x + view.binning >= image.nx
        || y + view.binning >= image.ny
        || IntStream.of(bin - 1, bin + 1, bin - width, bin + width)
            .anyMatch(at -> at >= 0 && at < labels.length && labels[at] == 0);
  }

  private static int[] areas(int[] numbers) {
    int[] areas = new int[Arrays.stream(numbers).max().orElse(0) + 1];
    for (int number : numbers) areas[number]++;
    return areas;
  }

  /** The numbers at the bins' centres. */
  private int[] atBins(Raster image) {
    Patch bins = view.bins;
    int[] columns = centres(bins.x, bins.width, view.binning, image.layout().nx);
    int[] rows = centres(bins.y, bins.height, view.binning, image.layout().ny);
    int[] row = new int[columns[bins.width - 1] - columns[0] + 1];
    int[] numbers = new int[bins.size()];
    for (int y = 0; y < bins.height; y++) {
      image.readNumbers(new Patch(columns[0], rows[y], bins.z, bins.frame, row.length, 1), row);
      for (int x = 0; x < bins.width; x++)
        numbers[y * bins.width + x] = row[columns[x] - columns[0]];
    }
    return numbers;
  }

  private static int[] centres(int first, int count, double binning, int pixels) {
    return IntStream.range(first, first + count)
        .map(bin -> Math.min(pixels - 1, (int) ((bin + 0.5) * binning)))
        .toArray();
  }

  /** The view's objects, without its specks, where the result has a label. */
  private int[] split() throws IOException {
    Layout layout = new Layout(view.bins.width, view.bins.height, 1, 1, 1);
    PlaneCanvas classes = new PlaneCanvas(layout, false);
    PlaneCanvas depths = new PlaneCanvas(layout, false);
    System.arraycopy(view.depths, 0, depths.plane(0), 0, labels.length);
    float[] inside = (float[]) classes.plane(0);
    for (int i = 0; i < inside.length; i++)
      inside[i] = labels[i] > 0 && view.probabilities[i] > 0.5f ? ObjectCue.LABEL : 1;
    Slices rows =
        new Slices(new VoxelGrid(false, new double[] {1, 1, 1}), layout.box(), 0, frame.monitor);
    ChosenClass chosen =
        new ChosenClass(
            classes,
            ObjectCue.LABEL,
            new int[0],
            new double[0],
            new double[0],
            new ObjectCue(depths, view.thresholds, null));
    int[] numbers = new int[labels.length];
    try (Splitter splitter = new Splitter(rows, chosen, Long.MAX_VALUE)) {
      splitter.measureDepths(classes);
      splitter.split(settings);
      for (int y = 0; y < layout.ny; y++)
        System.arraycopy(splitter.numbers(y), rows.start(0), numbers, y * layout.nx, layout.nx);
    }
    int[] areas = areas(numbers);
    return Arrays.stream(numbers)
        .map(number -> areas[number] < view.thresholds.area ? 0 : number)
        .toArray();
  }
}
