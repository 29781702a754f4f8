package org.adaptiveseg.io.zarr;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.lab.Image;
import org.junit.Test;

/**
 * Results lie on their source in a viewer, and what is not understood in a store is not guessed at.
 */
public class ViewerTest extends CommandLineCase {
  private static Path json(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  /** One chunk of bytes whose last axis is dark in its first half. */
  private static void array(Path folder, int... shape) throws IOException {
    String sizes = Arrays.toString(shape);
    json(
        folder.resolve(".zarray"),
        "{'shape': " + sizes + ", 'chunks': " + sizes + ", 'dtype': '|u1', 'fill_value': 0}");
    byte[] values = new byte[Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    int last = shape[shape.length - 1];
    Random random = new Random(1);
    for (int i = 0; i < values.length; i++)
      values[i] = (byte) (random.nextInt(9) + (2 * (i % last) < last ? 20 : 90));
    Files.write(folder.resolve(String.join(".", Collections.nCopies(shape.length, "0"))), values);
  }

  private Path store(String name, String pyramid, int... shape) throws IOException {
    json(in.resolve(name + "/.zattrs"), "{'multiscales': [{" + pyramid + "}]}");
    array(in.resolve(name + "/0"), shape);
    return in.resolve(name);
  }

  private String written(String name) throws IOException {
    return Text.read(out.resolve(name)).replace('"', '\'');
  }

  @Test
  public void resultsKeepEveryAxisAndTransformation() throws IOException {
    String axes =
        "[{'name':'t','type':'time'},{'name':'c','type':'channel'},{'name':'z','type':'space'},{'name':'y','type':'space','unit':'nanometer'},{'name':'x','type':'space','unit':'micrometer'}]";
    String level =
        "[{'type':'scale','scale':[5.0,1.0,7.0,250.0,0.25]},{'type':'translation','translation':[3.0,0.0,9.0,1.0,2.0]}]";
    String all =
        "[{'type':'scale','scale':[2.0,1.0,1.0,1.0,1.0]},{'type':'translation','translation':[0.0,0.0,0.0,0.0,0.0]}]";
    Path store =
        store(
            "a.zarr",
            "'version':'0.4','axes':"
                + axes
                + ",'datasets':[{'path':'0','coordinateTransformations':"
                + level
                + "}],'coordinateTransformations':"
                + all,
            1,
            1,
            1,
            30,
            40);
    assertEquals(printed, 0, cli(store, "--objects", 2, "--memberships", "--out", out));
    for (String kind : Arrays.asList("labels", "lambda", "objects", "memberships"))
      assertMentions(written("a_" + kind + ".ome.zarr/.zattrs"), axes, level, all);
    assertMentions(written("a_labels.ome.zarr/0/.zarray"), "[1,1,1,30,40]");
    assertFalse(written("a_objects.ome.zarr/.zattrs").contains("colors"));
  }

  @Test
  public void spaceKeepsItsOrder() throws IOException {
    Path store =
        store(
            "a.zarr", "'version':'0.3','axes':['x','z','y'],'datasets':[{'path':'0'}]", 30, 3, 40);
    assertEquals(printed, 0, cli(store, "--out", out));
    assertMentions(written("a_labels.ome.zarr/0/.zarray"), "[30,3,40]");
    assertEquals(
        1,
        Image.read(out.resolve("a_labels.ome.zarr"))
            .agreement(Image.read(store).map(value -> value < 50 ? 1 : 2)),
        0);
    try (ImageFile coarse =
        ImageFile.open(out.resolve("a_labels.ome.zarr"), Settings.parse("level=1"))) {
      Image read = Image.copyOf(coarse.series.get(0).raster);
      assertEquals(1, read.agreement(Image.of(read.layout, (x, y, c, z, t) -> y < 10 ? 1 : 2)), 0);
    }
  }

  @Test
  public void aLevelOfAnOldVersionHasItsScale() throws IOException {
    Path store =
        store("a.zarr", "'version':'0.2','datasets':[{'path':'0'},{'path':'1'}]", 1, 1, 1, 61, 80);
    array(store.resolve("1"), 1, 1, 1, 30, 40);
    assertEquals(printed, 0, cli(store, "--level", 1, "--out", out));
    assertMentions(written("a_labels.ome.zarr/.zattrs"), "[1.0,1.0,1.0,2.0,2.0]");
    assertEquals(2400.0, table("a_classes.csv").get(0).get("size"));
  }

  @Test
  public void anUnknownVersionIsRefused() throws IOException {
    assertEquals(
        1,
        cli(store("a.zarr", "'version':'0.6','datasets':[{'path':'0'}]", 2, 30, 40), "--out", out));
    assertMentions(printed, "version is '0.6'");
    assertEquals(
        1,
        cli(
            store("b.zarr", "'coordinateSystems':[],'datasets':[{'path':'0'}]", 2, 30, 40),
            "--out",
            out));
    assertMentions(printed, "version is newer");
  }

  @Test
  public void aMissingWellAndASeriesThatLacksTheLevelFailAlone() throws IOException {
    json(
        in.resolve("p.zarr/.zattrs"),
        "{'plate': {'wells': [{'path': 'A/1'}, {'path': 'A/2'}, {'path': 'A/3'}]}}");
    for (String well : Arrays.asList("2", "3"))
      json(in.resolve("p.zarr/A/" + well + "/.zattrs"), "{'well': {'images': [{'path': '0'}]}}");
    store("p.zarr/A/2/0", "'datasets':[{'path':'0'}]", 30, 40);
    array(
        store("p.zarr/A/3/0", "'datasets':[{'path':'0'},{'path':'1'}]", 60, 80).resolve("1"),
        30,
        40);
    assertEquals(
        1,
        cli(in.resolve("p.zarr"), "--level", 1, "--save-model", in.resolve("m.txt"), "--out", out));
    assertMentions(printed, "well 'A/1' is missing", "well A/2: 'level' is 1");
    assertEquals(Collections.singletonList("p_A3_0_classes.csv"), results("_classes.csv"));
  }

  @Test
  public void aStrayGroupFileMakesNoStore() throws IOException {
    image.save(in.resolve("a.tif"), 8);
    json(in.resolve("zarr.json"), "{'attributes': {}, 'node_type': 'group'}");
    json(in.resolve(".zgroup"), "{'zarr_format': 2}");
    assertEquals(printed, 0, cli(in, "--out", out));
    assertEquals(1, results("_labels.tif").size());
  }

  @Test
  public void rareHeadersAreReadOrRefusedByName() throws IOException {
    Path store = store("a.zarr", "'datasets':[{'path':'0'}]", 2, 2);
    String header =
        "{'shape': [2, 4], 'data_type': 'float16', 'fill_value': '0x4200', 'chunk_key_encoding': 'v2', 'chunk_grid': {'name': 'regular', 'configuration': {'chunk_shape': [2, 2]}}, 'codecs': [CODEC]}";
    json(store.resolve("0/zarr.json"), header.replace("CODEC", "{'name': 'bytes'}"));
    Files.write(store.resolve("0/0.0"), new byte[] {0, 0x3c, 0, 0x3c, 0, 0x3c, 0, 0x3c});
    assertArrayEquals(new double[] {1, 1, 3, 3, 1, 1, 3, 3}, Image.read(store).values, 0);
    String shard =
        "{'name': 'sharding_indexed', 'configuration': {'chunk_shape': [2, 2], 'codecs': [CODEC]}}";
    json(
        store.resolve("0/zarr.json"),
        header.replace("CODEC", shard.replace("CODEC", shard.replace("CODEC", ""))));
    assertEquals(1, cli(store, "--out", out));
    assertMentions(printed, "shards inside shards");
  }

  @Test
  public void aFileUrlIsAPathAndOthersAreRefused() throws IOException {
    Path file = image.save(in.resolve("a.tif"), 8);
    assertEquals(printed, 0, cli(file.toUri(), "--out", out.toUri()));
    assertEquals(1, results("_labels.tif").size());
    assertEquals(2, cli(file, "--out", "s3://bucket/results"));
    assertMentions(printed, "is a URL");
  }
}
