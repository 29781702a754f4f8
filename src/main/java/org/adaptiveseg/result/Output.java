package org.adaptiveseg.result;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.adaptiveseg.core.base.Table;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.result.view.GeoJsonOutlines;

/**
 * Something that a run can give. Each is declared here once, and every {@link Sink} follows this
 * list.
 */
public final class Output {
  private static final List<Output> ALL = new ArrayList<>();

  public static final Output CLASSES =
      table(
          "classes",
          "classTable",
          settings -> settings.get(Keys.TABLE) || settings.has(Keys.OUT),
          report -> report.table);
  public static final Output OBJECTS =
      table("objects", "objectTable", Settings::findsObjects, report -> report.objects);
  public static final Output SPOTS =
      table("spots", "spotTable", Settings::findsSpots, report -> report.spots);

  /** A folder has one such table for all its results, and no file for each. */
  public static final Output IMAGES =
      table("images", "imageTable", settings -> true, report -> report.frames);

  public static final Output OUTLINES =
      add(
          "outlines",
          ".zip",
          "outlineOverlay",
          settings -> settings.get(Keys.OUTLINES),
          (output, report, sink) -> sink.outlines(output));

  public static final Output PREVIEW =
      add(
          "preview",
          ".png",
          "preview",
          settings -> settings.get(Keys.PREVIEW),
          (output, report, sink) -> sink.picture(output, Thumbnail.preview(report)));

  /** The picture that a batch's report shows. */
  public static final Output OVERLAY =
      add(
          "overlay",
          ".svg",
          "overlay",
          settings -> settings.has(Keys.OUT) && settings.get(Keys.REPORT),
          (output, report, sink) ->
              sink.file(output, (monitor, file) -> Thumbnail.saveLayered(report, file)));

  static {
    add(
        "outlines",
        ".geojson",
        "geojson",
        settings -> settings.get(Keys.GEOJSON),
        (output, report, sink) ->
            sink.file(
                output, (monitor, file) -> GeoJsonOutlines.save(report.images, monitor, file)));

    add(
        "convergence",
        ".png",
        "convergence",
        settings -> settings.get(Keys.PLOT),
        (output, report, sink) -> sink.curve(output, report.solved.movements));
    image(ResultImage.CELLS, "cellImage");
    image(ResultImage.DOUBT, "doubtImage");
    image(ResultImage.OBJECTS, "objectImage");
    image(ResultImage.BINARY, "binaryImage");
    image(ResultImage.RESIDUAL, "residualImage");
    image(ResultImage.FITTED, "fittedImage");
    image(ResultImage.MEMBERSHIPS, "membershipImage");
    image(ResultImage.LAMBDA, "lambdaImage");
    // The labels come last, so that they are the active image in ImageJ.
    image(ResultImage.LABELS, "labelImage");
  }

  private interface Sender {
    void send(Output output, RunReport report, Sink sink) throws IOException;
  }

  /** What is added to the input's name. */
  public final String suffix;

  /** Of its file; null for an image, whose format is chosen. */
  public final String extension;

  /** The name of a Command's output. */
  public final String field;

  private final Predicate<Settings> wanted;
  private final Sender sender;

  private Output(
      String name, String extension, String field, Predicate<Settings> wanted, Sender sender) {
    suffix = "_" + name;
    this.extension = extension;
    this.field = field;
    this.wanted = wanted;
    this.sender = sender;
  }

  private static Output add(
      String name, String extension, String field, Predicate<Settings> wanted, Sender sender) {
    ALL.add(new Output(name, extension, field, wanted, sender));
    return ALL.get(ALL.size() - 1);
  }

  private static Output table(
      String name, String field, Predicate<Settings> wanted, Function<RunReport, Table> table) {
    return add(
        name,
        ".csv",
        field,
        wanted,
        (output, report, sink) -> sink.table(output, table.apply(report)));
  }

  private static void image(ResultImage kind, String field) {
    add(
        kind.suffix().substring(1),
        null,
        field,
        kind::isWanted,
        (output, report, sink) -> sink.image(output, kind));
  }

  public static List<Output> all() {
    return Collections.unmodifiableList(ALL);
  }

  /** Gives a sink all that the run's settings ask for. */
  public static void sendAll(RunReport report, Sink sink) throws IOException {
    for (Output output : ALL) {
      if (output.isWanted(report.spec.settings)) output.sender.send(output, report, sink);
    }
  }

  public boolean isWanted(Settings settings) {
    return wanted.test(settings);
  }

  /** How its file's name ends, where images have the given extension. */
  public String ending(String ofImages) {
    return suffix + (extension == null ? ofImages : extension);
  }

  /** What a table's window adds to the image's name. */
  public String title() {
    return equals(CLASSES) ? suffix : ending("");
  }
}
