package org.adaptiveseg.batch;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.classes.learned.features.IntensityRange;
import org.adaptiveseg.classes.network.InputScaling;
import org.adaptiveseg.classes.network.NetworkClasses;
import org.adaptiveseg.cli.CommandLineCase;
import org.adaptiveseg.cli.Main;
import org.adaptiveseg.engine.model.ModelFile;
import org.adaptiveseg.engine.model.ModelOrigin;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.network.UNet;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Layout;
import org.junit.Test;

/** The cluster's steps, on a stand-in that sends each task through bytes and runs it twice. */
public class ClusterTest extends CommandLineCase {
  private final Image volume =
      Phantoms.regions(300, 260, 6, 2, 3, 8, 1)
          .withNoise(0.4, 1)
          .map(value -> Math.rint(100 * value + 200));
  private final List<String> ran = new ArrayList<>();
  private int tasksBeforeDeath = Integer.MAX_VALUE;

  private final Cluster cluster =
      new Cluster() {
        @Override
        public List<String> run(String title, int count, int largestShare, Task task) {
          List<String> told = new ArrayList<>();
          try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new java.io.ObjectOutputStream(bytes).writeObject(task);
            Task sent =
                (Task)
                    new java.io.ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))
                        .readObject();
            for (int i = 0; i < count; i++) {
              if (tasksBeforeDeath-- == 0) throw new Refusal("The job was killed.");
              ran.add(title);
              sent.run(i, i + 1);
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
    Path file = volume.save(in.resolve("v.tif"), 16);
    tasksBeforeDeath = 5;
    assertEquals(1, spread(file, "--labels", 3, "--binary", 2));
    assertFalse(Files.exists(out.resolve("v_labels.ome.zarr")));
    ran.clear();
    assertEquals(printed, 0, spread(file, "--labels", 3, "--binary", 2));
    assertMentions(printed, "5 of 9 tiles");
    assertEquals(
        Arrays.asList(0, 5),
        Arrays.asList(Collections.frequency(ran, "fit"), Collections.frequency(ran, "tiles")));
    Image labels = Image.read(out.resolve("v_labels.ome.zarr"));
    assertEquals(1, labels.agreement(volume.labels("labels=3")), 0.001);
    assertEquals(
        1,
        Image.read(out.resolve("v_binary.ome.zarr"))
            .agreement(labels.map(label -> label == 2 ? 255 : 0)),
        0);
    double[] second =
        IntStream.range(0, labels.values.length)
            .filter(i -> labels.values[i] == 2)
            .mapToDouble(i -> volume.values[i])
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
        new NetworkClasses(UNet.random(1, 2, 3), 2, InputScaling.byStandard(range, null), null);
    ModelFile.save(
        RunSpec.modelOf(Settings.parse("smoothness=0"), network, ModelOrigin.UNKNOWN), model);
    assertEquals(printed, 0, spread(series.save(in.resolve("s.tif"), 16), "--model", model));
    Image alone = series.labels("model=[" + model + "]");
    assertEquals(1, Image.read(out.resolve("s_labels.ome.zarr")).agreement(alone), 0.001);
    assertTrue(alone.agreement(alone.map(label -> alone.at(0, 0))) < 0.95);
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
    assertEquals(2, spread(image.save(in.resolve("a.tif"), 8), "--objects", 2, "--fitted"));
    assertMentions(printed, "'fitted' and 'objects'");
    assertTrue(ran.isEmpty() && !Files.exists(out));
  }
}
