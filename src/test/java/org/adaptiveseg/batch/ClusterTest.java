package org.adaptiveseg.batch;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.app.cli.Main;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Matches;
import org.adaptiveseg.lab.Monolayer;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.network.NetworkClasses;
import org.adaptiveseg.learn.unet.UNet;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.ModelOrigin;
import org.adaptiveseg.model.RunSpec;
import org.junit.Test;

/** The cluster's steps, on a stand-in that sends each task through bytes and runs it twice. */
public class ClusterTest extends CommandLineCase {
  private final Image volume =
      Phantoms.regions(300, 260, 6, 2, 3, 8, 1)
          .withNoise(0.4, 1)
          .map(value -> Math.rint(100 * value + 200));
  private final List<String> ran = new ArrayList<>();
  private int tasksBeforeDeath = Integer.MAX_VALUE;

  /** Away while each task of this title is first tried. Null for none. */
  private Path flaky;

  private String flakyTitle;
  private int retries;
  private final List<Object> ofFirstTries = new ArrayList<>();

  private final Cluster cluster =
      new Cluster() {
        @Override
        public <T extends Serializable> List<T> run(
            String title, int count, int largestShare, Task<T> task) {
          List<T> told = new ArrayList<>();
          try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new java.io.ObjectOutputStream(bytes).writeObject(task);
            @SuppressWarnings("unchecked")
            Task<T> sent =
                (Task<T>)
                    new java.io.ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))
                        .readObject();
            for (int i = 0; i < count; i++) {
              if (tasksBeforeDeath-- == 0) throw new Refusal("The job was killed.");

              ran.add(title);
              if (title.equals(flakyTitle)) tryWithoutTheFile(sent, i);
              else sent.run(i, i + 1);
              told.addAll(sent.run(i, i + 1));
            }
          } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
          }
          return told;
        }

        @Override
        public int tasksPerProcess() {
          return 1;
        }
      };

  private void tryWithoutTheFile(Cluster.Task<?> task, int index) throws IOException {
    byte[] content = Files.readAllBytes(flaky);
    Files.write(flaky, new byte[3]);
    try {
      ofFirstTries.addAll(task.run(index, index + 1));
    } catch (IOException | UncheckedIOException e) {
      retries++;
    } finally {
      Files.write(flaky, content);
    }
  }

  private int spread(Object... words) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(text, true);
    int code =
        Main.run(
            Stream.concat(Stream.of("--out", out), Arrays.stream(words))
                .map(String::valueOf)
                .toArray(String[]::new),
            stream,
            stream,
            false,
            cluster);
    printed = text.toString();
    return code;
  }

  @Test
  public void aKilledJobResumesAndGivesOneMachinesLabelsWithAnExactTable() throws IOException {
    Image wide =
        Image.of(new Layout(2100, 1030, 1, 1, 1), (x, y, c, z, t) -> volume.at(x % 300, y % 260));
    Path file = wide.save(in.resolve("v.tif"), 16);
    tasksBeforeDeath = 2;
    assertEquals(1, spread(file, "--labels", 3, "--binary", 2));
    assertFalse(Files.exists(out.resolve("v_labels.ome.zarr")));
    ran.clear();
    assertEquals(printed, 0, spread(file, "--labels", 3, "--binary", 2));
    assertMentions(printed, "3 of 4 tiles");
    assertEquals(
        Arrays.asList(0, 3),
        Arrays.asList(Collections.frequency(ran, "fit"), Collections.frequency(ran, "tiles")));
    Image labels = Image.read(out.resolve("v_labels.ome.zarr"));
    assertEquals(1, labels.agreement(wide.labels("labels=3")), 0.001);
    assertEquals(
        1,
        Image.read(out.resolve("v_binary.ome.zarr"))
            .agreement(labels.map(label -> label == 2 ? 255 : 0)),
        0);
    double[] second =
        IntStream.range(0, labels.values.length)
            .filter(i -> labels.values[i] == 2)
            .mapToDouble(i -> wide.values[i])
            .toArray();
    assertEquals((double) second.length, table("v_classes.csv").get(1).get("pixels"));
    assertEquals(
        Arrays.stream(second).average().getAsDouble(),
        (Double) table("v_classes.csv").get(1).get("mean_1"),
        1e-6);
    assertEquals(
        Collections.emptyList(),
        results("").stream().filter(name -> name.startsWith(".")).collect(Collectors.toList()));
  }

  private void assertRowsAsOnOneMachine(Image source, Object... options) throws IOException {
    Path file = source.save(in.resolve("v.tif"), 16);
    Object[] words =
        Stream.concat(Stream.of(file, "--objects", 2, "--spots", 1), Arrays.stream(options))
            .toArray();
    Path alone = in.resolve("alone");
    assertEquals(0, cli(Stream.concat(Stream.of("--out", alone), Arrays.stream(words)).toArray()));
    tasksBeforeDeath = 7;
    spread(words);
    tasksBeforeDeath = Integer.MAX_VALUE;
    assertEquals(printed, 0, spread(words));
    assertTrue(table("v_objects.csv").size() > 5);
    assertEquals(
        Csv.parse(Text.read(alone.resolve("images.csv"))).get(0).get("agreement"),
        table("images.csv").get(0).get("agreement"));
    for (String table : Arrays.asList("v_objects.csv", "v_spots.csv", "v_overlay.svg"))
      assertEquals(Text.read(alone.resolve(table)), Text.read(out.resolve(table)));
    assertEquals(
        1,
        Image.read(out.resolve("v_objects.ome.zarr"))
            .agreement(Image.read(alone.resolve("v_objects.tif"))),
        0);
  }

  @Test
  public void objectsAndSpotsThatCrossTilesGiveOneMachinesRows() throws IOException {
    assertRowsAsOnOneMachine(
        Phantoms.regions(560, 90, 12, 2, 2, 4, 1)
            .withNoise(0.2, 1)
            .map(value -> Math.rint(100 * value + 200)));
  }

  @Test
  public void givenObjectsInAStoreGiveOneMachinesRows() throws IOException {
    Layout size = new Layout(560, 24, 1, 3, 1);
    // The first and the last column of boxes share their numbers, in two tiles.
    Image objects =
        Image.of(size, (x, y, c, z, t) -> y < 4 || y > 9 + x / 40 % 13 ? 0 : 1 + x / 40 % 13);
    Path labels = objects.save(in.resolve("labels.tif"), 16);
    Path first = in.resolve("first");
    assertEquals(
        printed, 0, cli(labels, "--use-objects", labels, "--format", "zarr", "--out", first));
    Path store = first.resolve("labels_objects.ome.zarr");
    assertRowsAsOnOneMachine(
        Image.of(size, (x, y, c, z, t) -> 100 + x + y), "--use-objects", store, "--min-size", 1000);
    assertEquals(
        1,
        Image.read(out.resolve("v_objects.ome.zarr"))
            .agreement(objects.map(number -> number == 2 || number == 3 ? 0 : number)),
        0);
    assertEquals(2, spread(labels, "--use-objects", store, "--geojson"));
    assertMentions(printed, "'geojson'", "spread by tile");
  }

  @Test
  public void cellsThatCrossTilesGiveOneMachinesRows() throws IOException {
    Image cells = Monolayer.of(11, 2, 0.5, 1);
    assertRowsAsOnOneMachine(
        Image.of(
            new Layout(cells.layout.nx, cells.layout.ny, 2, 3, 1),
            (x, y, c, z, t) -> cells.at(x, y, c, 0, 0)),
        "--channels",
        1,
        "--cells",
        2,
        "--exclude-border",
        "--no-z-border");
  }

  @Test
  public void slicesThatShareAChunkKeepTheirObjects() throws IOException {
    assertRowsAsOnOneMachine(
        Phantoms.regions(90, 80, 5, 2, 2, 4, 1)
            .withNoise(0.2, 1)
            .map(value -> Math.rint(100 * value + 200)),
        "--stack",
        "slices");
  }

  /** A store of our own making serves as an input. */
  private Path store(Path place) throws IOException {
    Path made = folder.newFolder().toPath();
    assertEquals(
        0,
        cli(
            image.save(made.resolve("a.tif"), 8),
            "--labels",
            3,
            "--format",
            "zarr",
            "--out",
            made));
    Files.createDirectories(place.getParent());
    return Files.move(made.resolve("a_labels.ome.zarr"), place);
  }

  @Test
  public void aChunkThatIsUnreadableForAMomentFailsItsTaskAndNotTheJob() throws IOException {
    Path store = store(in.resolve("v.ome.zarr"));
    flaky = store.resolve("0/0/0");
    flakyTitle = "tiles";
    assertEquals(printed, 0, spread(store, "--labels", 3));
    assertEquals(1, retries);
  }

  @Test
  public void aMaskOrAModelThatIsUnreadableForAMomentIsTriedAgain() throws IOException {
    Path file = image.save(in.resolve("v.tif"), 16);
    Path model = in.resolve("m.txt");
    assertEquals(0, cli(file, "--labels", 3, "--save-model", model, "--out", in.resolve("first")));
    Path mask = image.map(value -> 1).save(in.resolve("mask.tif"), 8);
    flakyTitle = "tiles";
    for (Path away : Arrays.asList(mask, model)) {
      flaky = away;
      retries = 0;
      assertEquals(printed, 0, spread(file, "--mask", mask, "--model", model));
      assertEquals(1, retries);
    }
  }

  @Test
  public void whatAnAttemptWritesAfterItsJobHasEndedIsNotTrusted() throws IOException {
    Path file = volume.save(in.resolve("v.tif"), 16);
    tasksBeforeDeath = 2;
    spread(file, "--labels", 3);
    Path work =
        out.resolve(
            results("").stream()
                .filter(name -> name.startsWith(".adaptiveseg-tiles"))
                .findFirst()
                .get());
    Path aside = folder.newFolder().toPath();
    for (String part : Arrays.asList("fit", "tiles/0/0"))
      Files.copy(work.resolve(part), aside.resolve(part.replace('/', '-')));
    assertEquals(printed, 0, spread(file, "--labels", 3));
    Image right = Image.read(out.resolve("v_labels.ome.zarr"));
    // The attempt marks its tile as done, in a folder that lacks the chunks.
    Files.createDirectories(work.resolve("tiles/0"));
    for (String part : Arrays.asList("fit", "tiles/0/0"))
      Files.copy(aside.resolve(part.replace('/', '-')), work.resolve(part));
    assertEquals(printed, 0, spread(file, "--labels", 3));
    assertEquals(1, Image.read(out.resolve("v_labels.ome.zarr")).agreement(right), 0);
    assertFalse(Files.exists(work));
  }

  @Test
  public void aTaskOfAPlateReadsNoOtherWell() throws IOException {
    Path plate = in.resolve("p.ome.zarr");
    for (String well : Arrays.asList("A/1", "A/2")) {
      store(plate.resolve(well + "/0"));
      Files.write(
          plate.resolve(well + "/.zattrs"),
          "{\"well\": {\"images\": [{\"path\": \"0\"}]}}".getBytes(StandardCharsets.UTF_8));
    }
    flaky =
        Files.write(
            plate.resolve(".zattrs"),
            "{\"plate\": {\"wells\": [{\"path\": \"A/1\"}, {\"path\": \"A/2\"}]}}"
                .getBytes(StandardCharsets.UTF_8));
    // Without the plate's list of wells, a task that walked the plate would fail.
    flakyTitle = "images";
    assertEquals(printed, 0, spread(plate, "--labels", 3));
    assertEquals(
        2,
        ofFirstTries.stream()
            .filter(event -> ((TaskEvent) event).type == TaskEvent.Type.DONE)
            .count());
    assertEquals(2, results("_labels.ome.zarr").size());
  }

  @Test
  public void tilesThatDidNotSettleSaySo() throws IOException {
    Path file = volume.save(in.resolve("v.tif"), 16);
    assertEquals(printed, 0, spread(file, "--labels", 3));
    assertFalse(printed, printed.contains("did not settle"));
    assertEquals(printed, 0, spread(file, "--labels", 3, "--iterations", 1));
    assertMentions(printed, "did not settle");
  }

  @Test
  public void aLearnedModelWorksByTile() throws IOException {
    Image regions = Phantoms.regions(300, 200, 5, 3, 2, 25, 2);
    Path file = Phantoms.textures(regions, 1).save(in.resolve("t.tif"), 16);
    Path model = folder.getRoot().toPath().resolve("m.txt");
    assertEquals(
        0,
        cli(
            file,
            "--seeds",
            Phantoms.strokes(regions, 40).save(in.resolve("s.tif"), 8),
            "--save-model",
            model,
            "--out",
            out));
    assertEquals(0, cli(file, "--model", model, "--out", out));
    Image alone = Image.read(out.resolve("t_labels.tif"));
    assertEquals(printed, 0, spread(file, "--model", model));
    assertEquals(1, Image.read(out.resolve("t_labels.ome.zarr")).agreement(alone), 0.001);
  }

  @Test
  public void aNetworkGivesTheSameLabelsByTileInEveryFrame() throws IOException {
    Image series =
        Image.of(
            new Layout(600, 280, 1, 1, 2), (x, y, c, z, t) -> volume.at(x % 300, y % 260, 0, t, 0));
    IntensityRange range =
        new IntensityRange(new double[] {400}, new double[] {100}, new double[] {50});
    Path model = in.resolve("m.txt");
    NetworkClasses network =
        new NetworkClasses(
            UNet.random(1, 2, new int[] {8, 16, 32, 48, 64}, 3),
            2,
            InputScaling.byStandard(range, null),
            null);
    ModelFile.save(
        RunSpec.modelOf(Settings.parse("smoothness=0"), network, ModelOrigin.UNKNOWN), model);
    assertEquals(printed, 0, spread(series.save(in.resolve("s.tif"), 16), "--model", model));
    Image alone = series.labels("model=[" + model + "]");
    assertEquals(1, Image.read(out.resolve("s_labels.ome.zarr")).agreement(alone), 0.001);
    assertTrue(alone.agreement(alone.map(label -> alone.at(0, 0))) < 0.95);
  }

  @Test
  public void shapeFindsTheSameObjectsByTile() throws IOException {
    Image picture = Phantoms.withSeams(Phantoms.nuclei(20, 9, 32, 1), 1);
    Path file = picture.save(in.resolve("n.tif"), 16);
    assertEquals(printed, 0, cli(file, "--signal", "shape", "--out", out));
    Image alone = Image.read(out.resolve("n_objects.tif"));
    assertEquals(printed, 0, spread(file, "--signal", "shape"));
    assertEquals(1, Matches.score(Image.read(out.resolve("n_objects.ome.zarr")), alone), 0);
  }

  @Test
  public void aFolderIsSpreadByImageUnderOneModel() throws IOException {
    for (String name : Arrays.asList("a", "b")) image.save(in.resolve(name + ".tif"), 8);
    Files.write(in.resolve("c.tif"), new byte[9]);
    assertEquals(
        1, spread(in, "--labels", 3, "--objects", 3, "--save-model", out.resolve("m.txt")));
    assertEquals(Arrays.asList("model", "images", "images", "images"), ran);
    assertEquals(
        "done done done done done done failed",
        table("summary.csv").stream()
            .map(row -> (String) row.get("status"))
            .collect(Collectors.joining(" ")));
    assertEquals(1, Image.read(out.resolve("b_labels.tif")).agreement(image.labels("labels=3")), 0);
  }

  @Test
  public void whatCannotWorkByTileIsRefusedBeforeAnyWork() throws IOException {
    assertEquals(
        2, spread(image.save(in.resolve("a.tif"), 8), "--objects", 2, "--ring", 3, "--fitted"));
    assertMentions(printed, "'fitted' cannot");
    assertTrue(ran.isEmpty() && !Files.exists(out));
  }
}
