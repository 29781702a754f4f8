package org.adaptiveseg.app.imagej.preview;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Option.Role;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.option.Stroke;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.Run;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.view.ObjectLooks;

/**
 * The result on one plane of an image. Planes with strokes are solved with it, as slices, so that
 * their strokes take effect.
 */
public final class PlanePreview {
  private static final int MOST_PLANES = 6;

  public final RunReport report;

  /** The objects if they are asked for, and else the labels. */
  final float[] regions;

  /** Null unless it is asked for. */
  final float[] doubt;

  final float[] cells;

  /** Their x and y, in the plane itself. */
  final List<double[]> spots = new ArrayList<>();

  final ObjectLooks looks;
  public final double[] shares;

  /** The mask and the seeds may be null; the seeds hold the settings' strokes already. */
  public PlanePreview(
      Raster image,
      Scale scale,
      Raster mask,
      Raster seeds,
      Settings wanted,
      int[] plane,
      Monitor monitor)
      throws IOException {
    List<int[]> planes = new ArrayList<>(Collections.singletonList(plane));
    Stroke[] strokes = wanted.has(Keys.STROKES) ? wanted.get(Keys.STROKES) : new Stroke[0];
    for (int i = strokes.length - 1; i >= 0 && planes.size() < MOST_PLANES; i--) {
      int[] place = {strokes[i].z, strokes[i].frame};
      if (planes.stream().noneMatch(known -> Arrays.equals(known, place))) planes.add(place);
    }
    Raster marks =
        seeds == null || (plane[1] >= seeds.layout().frames) ? null : Planes.chosen(seeds, planes);
    if (marks != null && isEmpty(marks)) marks = null;
    Settings settings =
        wanted
            .only(Role.METHOD, Role.OBJECTS, Role.RUN, Role.OUTPUT)
            .without(Keys.STROKES)
            .with(Keys.STACK, "slices")
            .with(Keys.LAMBDA_MAP, "false");
    for (Option<?> unseen :
        Arrays.<Option<?>>asList(Keys.MEMBERSHIPS, Keys.FITTED, Keys.RESIDUAL, Keys.BINARY))
      settings = settings.without(unseen);
    // A model may ask for tracks too.
    settings = settings.with(Keys.TRACK, "false").without(Keys.EDITS);
    List<Edit> edits =
        wanted.has(Keys.EDITS) && image.layout().nz == 1
            ? Arrays.stream(wanted.get(Keys.EDITS))
                .filter(edit -> edit.frame == plane[1])
                .map(edit -> new Edit(edit.action, 0, 0, edit.points))
                .collect(Collectors.toList())
            : Collections.emptyList();
    if (!edits.isEmpty()) settings = settings.with(Keys.EDITS, Edit.format(edits));
    RunSpec spec = RunSpec.of(marks == null ? settings.without(Keys.LEARN) : settings);
    if (spec.classes != null
        && spec.classes.neighbourhood() == ClassSource.Neighbourhood.VOLUME
        && image.layout().nz > 1)
      throw new CancellationException("There is no preview, as the model was taught on stacks.");
    Scene scene =
        spec.scene(
            Planes.chosen(image, planes),
            scale,
            mask == null ? null : Planes.chosen(mask, planes),
            marks);
    report =
        new Run(scene, scale, spec, monitor)
            .solve((kind, layout, info) -> new PlaneCanvas(layout, false));
    float[] labels = first(ResultImage.LABELS);
    regions = report.objects == null ? labels : first(ResultImage.OBJECTS);
    doubt = first(ResultImage.DOUBT);
    cells = first(ResultImage.CELLS);
    looks = new ObjectLooks(report.objects, 1);
    if (report.spots != null)
      report.spots.forEach(
          row -> {
            if (row.voxel(scale)[2] < 0.5) spots.add(row.voxel(scale));
          });
    int[] counts = new int[report.labels + 1];
    for (float label : labels) counts[(int) label]++;
    shares =
        IntStream.rangeClosed(1, report.labels)
            .mapToDouble(label -> counts[label] / Math.max(1.0, labels.length - counts[0]))
            .toArray();
  }

  public static boolean isEmpty(Raster marks) {
    byte[] zeros = new byte[marks.layout().nx * marks.layout().ny];
    return IntStream.range(0, marks.layout().nz)
        .allMatch(z -> Arrays.equals(Planes.bytes(marks, 0, z, 0), zeros));
  }

  private float[] first(ResultImage kind) {
    return report.images.containsKey(kind)
        ? (float[]) ((PlaneCanvas) report.images.get(kind)).plane(0)
        : null;
  }

  /** The number of objects in the previewed plane, which is slice 0 of the solved stack. */
  long objects() {
    return Arrays.stream(report.objects.column("box_z")).filter(z -> z == 0).count();
  }
}
