package org.adaptiveseg.io.zarr;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;

import io.airlift.compress.zstd.ZstdCompressor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.batch.output.Summary;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.io.Encoders;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.lab.Image;
import org.junit.Test;

public class ZarrTest extends CommandLineCase {
  private static final String PYRAMID =
      "{'multiscales': [{'axes': [{'name': 'y', 'type': 'space', 'unit': 'nanometer'}, {'name': 'x', 'type': 'space', 'unit': 'nanometer'}],"
          + " 'datasets': [{'path': 's0', 'coordinateTransformations': [{'type': 'scale', 'scale': [3, 2]}, {'type': 'translation', 'translation': [0, 10]}]}]}], 'note': NaN}";

  private static final String SECOND =
      "{'shape': [16, 20], 'chunks': [16, 16], 'dtype': '<u2', 'fill_value': 40000, 'order': 'C', 'compressor': {'id': 'blosc'}}";

  private static final String THIRD =
      "{'shape': [16, 20], 'data_type': 'uint16', 'fill_value': 40000, 'chunk_grid': {'name': 'regular', 'configuration': {'chunk_shape': [16, 32]}},"
          + " 'codecs': [{'name': 'sharding_indexed', 'configuration': {'chunk_shape': [16, 16], 'codecs': [{'name': 'bytes'}, {'name': 'zstd'}], 'index_codecs': [{'name': 'bytes'}]}}]}";

  /** The second chunk is left out. */
  private final Image expected = Image.plane(20, 16, (x, y) -> x < 16 ? 300 + x % 2 : 40000);

  private static Path json(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Shuffled into two streams of BloscLZ, each some literals and one long match. */
  private static byte[] blosc() {
    byte[] low = {1, 44, 45, (byte) 0xe0, (byte) 245, 1};
    byte[] high = {0, 1, (byte) 0xe0, (byte) 246, 0};
    return buffer(39)
        .put(new byte[] {2, 1, 1, 2})
        .putInt(512)
        .putInt(512)
        .putInt(39)
        .putInt(20)
        .putInt(6)
        .put(low)
        .putInt(5)
        .put(high)
        .array();
  }

  private Path second(Path store) throws IOException {
    json(store.resolve(".zattrs"), PYRAMID);
    Files.write(json(store.resolve("s0/.zarray"), SECOND).resolveSibling("0.0"), blosc());
    return store;
  }

  private Path third(Path store) throws IOException {
    json(store.resolve("zarr.json"), "{'attributes': {'ome': " + PYRAMID + "}}");
    json(store.resolve("s0/zarr.json"), THIRD);
    ByteBuffer plain = buffer(512);
    for (int i = 0; i < 256; i++) plain.putShort((short) (300 + i % 2));
    byte[] chunk = Encoders.compress(new ZstdCompressor(), plain.array());
    Files.write(
        Files.createDirectories(store.resolve("s0/c/0")).resolve("0"),
        buffer(chunk.length + 32)
            .put(chunk)
            .putLong(0)
            .putLong(chunk.length)
            .putLong(-1)
            .putLong(-1)
            .array());
    return store;
  }

  @Test
  public void bothVersionsGiveTheirPixelsAndCalibration() throws IOException {
    for (Path store : Arrays.asList(second(in.resolve("a.zarr")), third(in.resolve("b.zarr")))) {
      Image read = Image.read(store);
      assertArrayEquals(expected.values, read.values, 0);
      assertArrayEquals(
          new double[] {2, 3, -5},
          new double[] {read.scale.voxel[0], read.scale.voxel[1], read.scale.origin[0]},
          0);
      assertEquals("nm", read.scale.units[0]);
    }
  }

  @Test
  public void shuffledBitsAreTurnedBack() throws IOException {
    byte[] plain = new byte[32];
    new Random(1).nextBytes(plain);
    ByteBuffer packed =
        buffer(56)
            .put(new byte[] {2, 1, 4 | 16, 2})
            .putInt(32)
            .putInt(32)
            .putInt(56)
            .putInt(20)
            .putInt(32);
    for (int bit = 0; bit < 256; bit++) {
      int place = bit % 16 * 16 + bit / 16;
      packed.array()[24 + place / 8] |= (byte) ((plain[bit / 8] >> (bit % 8) & 1) << (place % 8));
    }
    assertArrayEquals(plain, Blosc.decode(packed.array(), 32));
  }

  @Test
  public void aResultIsAPyramidThatReadsBackWithItsCalibration() throws IOException {
    Image stack =
        Image.of(
                new Layout(301, 140, 1, 3, 2),
                (x, y, c, z, t) -> (x / 20 + y / 30 + z + t) % 2 * 100.0)
            .withNoise(5, 1);
    stack.scale.calibrate(0.5, 0.5, 4, "um");
    stack.scale.origin[0] = 6;
    Path file = stack.save(in.resolve("a.tif"), 32);
    assertEquals(0, cli(file, "--out", out, "--memberships", "--objects", 2));
    Map<String, Image> tiffs = new HashMap<>();
    for (String kind : Arrays.asList("labels", "memberships", "objects"))
      tiffs.put(kind, Image.read(out.resolve("a_" + kind + ".tif")));
    assertEquals(0, cli(file, "--out", out, "--memberships", "--objects", 2, "--format", "zarr"));
    assertEquals(Collections.emptyList(), results(".tif"));
    tiffs.forEach(
        (kind, tiff) ->
            assertArrayEquals(
                tiff.values, Image.read(out.resolve("a_" + kind + ".ome.zarr")).values, 0));
    assertMentions(
        Text.read(out.resolve("a_labels.ome.zarr/.zattrs")),
        "\"image-label\"",
        "\"label-value\":2",
        "micrometer");
    try (ImageFile coarse =
        ImageFile.open(out.resolve("a_labels.ome.zarr"), Settings.parse("level=1"))) {
      Image read = Image.copyOf(coarse.series.get(0).raster);
      assertEquals(
          1,
          read.agreement(
              Image.of(
                  new Layout(151, 70, 1, 3, 2),
                  (x, y, c, z, t) -> tiffs.get("labels").at(2 * x, 2 * y, 0, z, t))),
          0);
      assertArrayEquals(new double[] {1, 1, 4}, coarse.series.get(0).scale.voxel, 0);
      assertEquals(3, coarse.series.get(0).scale.origin[0], 0);
    }
    assertEquals(
        0,
        cli(
            file,
            "--out",
            out,
            "--memberships",
            "--objects",
            2,
            "--format",
            "zarr",
            "--skip-existing"));
    assertEquals("skipped", table("summary.csv").get(0).get("status"));
  }

  @Test
  public void anArrayLargerThanTheCacheReadsBackThroughTheDisk() throws IOException {
    Path store = second(in.resolve("a.zarr"));
    json(store.resolve("s0/.zarray"), SECOND.replace("[16, 20]", "[30000, 30000]"));
    try (ImageFile file = ImageFile.open(store, Settings.DEFAULTS)) {
      for (int pass = 0; pass < 2; pass++) {
        double[] values = new double[6];
        file.series.get(0).raster.read(0, new Patch(14, 3, 0, 0, 3, 2), values);
        assertArrayEquals(new double[] {300, 301, 40000, 300, 301, 40000}, values, 0);
      }
    }
  }

  @Test
  public void largeFieldsAreReadAtOnce() throws IOException {
    Path well = in.resolve("w.zarr");
    json(well.resolve(".zattrs"), "{'well': {'images': [{'path': '0'}, {'path': '1'}]}}");
    for (String field : Arrays.asList("0", "1"))
      json(
          second(well.resolve(field)).resolve("s0/.zarray"),
          SECOND.replace("[16, 20]", "[30000, 30000]"));
    try (ImageFile file = ImageFile.open(well, Settings.DEFAULTS);
        Workers workers = new Workers(4, Monitor.NONE)) {
      workers.map(
          4000,
          i -> {
            double[] values = new double[2];
            file.series.get(i % 2).raster.read(0, new Patch(14, 3, 0, 0, 2, 1), values);
            assertArrayEquals(new double[] {300, 301}, values, 0);
            return values;
          });
    }
  }

  @Test
  public void aPlateInAFolderIsOneInputWithWellsAndFields() throws IOException {
    Path plate = in.resolve("p.ome.zarr");
    json(plate.resolve(".zattrs"), "{'plate': {'wells': [{'path': 'B/3'}]}}");
    json(plate.resolve("B/3/.zattrs"), "{'well': {'images': [{'path': '0'}, {'path': '1'}]}}");
    second(plate.resolve("B/3/0"));
    second(plate.resolve("B/3/1"));
    assertEquals(0, cli(in, "--recursive", "--out", out));
    Map<String, Object> row = Summary.read(out.resolve("summary.csv")).get(2);
    assertEquals(
        Arrays.asList("p_B3_1", "B/3", "1"),
        Arrays.asList(row.get("result"), row.get("well"), row.get("field")));
    assertEquals(2, cli(plate, "--out", plate.resolve("results")));
  }

  @Test
  public void theFieldsOfAPlateGiveTheSameRowsSideBySide() throws IOException {
    Path plate = in.resolve("p.ome.zarr");
    json(plate.resolve(".zattrs"), "{'plate': {'wells': [{'path': 'B/3'}]}}");
    StringJoiner fields = new StringJoiner(", ", "{'well': {'images': [", "]}}");
    for (int field = 0; field < 12; field++) {
      fields.add("{'path': '" + field + "'}");
      second(plate.resolve("B/3/" + field));
    }
    json(plate.resolve("B/3/.zattrs"), fields.toString());
    assertEquals(0, cli(plate, "--threads", 1, "--out", out));
    List<Map<String, Object>> alone = table("summary.csv");
    assertEquals(0, cli(plate, "--threads", 4, "--out", out));
    assertEquals(alone, table("summary.csv"));
  }

  private void assertRefused(Path store, String... words) {
    assertEquals(1, cli(store, "--out", out));
    assertMentions(printed, words);
  }

  @Test
  public void damageAndWaysOutAreRefusedByName() throws IOException {
    Path store = second(in.resolve("a.zarr"));
    Path chunk = store.resolve("s0/0.0");
    Files.write(chunk, Arrays.copyOf(blosc(), 30));
    assertRefused(store, "s0/0.0", "cut short");
    Files.write(chunk, new byte[0]);
    assertRefused(store, "s0/0.0", "empty");
    Files.delete(chunk);
    Files.createSymbolicLink(chunk, Files.write(in.resolve("outside"), blosc()));
    assertRefused(store, "outside the store");
    json(store.resolve("s0/.zarray"), SECOND.replace("blosc", "jpegxl"));
    assertRefused(store, "jpegxl");
    json(store.resolve("s0/.zarray"), SECOND.replace("[16, 16]", "[100000, 100000]"));
    assertRefused(store, "claims");
    json(store.resolve(".zattrs"), PYRAMID.replace("s0", "../b.zarr/s0"));
    assertRefused(store, "outside the store");
    Files.delete(store.resolve(".zattrs"));
    assertRefused(store, "unfinished");
    assertEquals(Arrays.asList("", "report.html", "summary.csv"), results(""));
  }

  @Test(timeout = 120_000)
  public void anyChangeToAStoreGivesAResultOrARefusal() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (Path store : Arrays.asList(second(in.resolve("a.zarr")), third(in.resolve("b.zarr")))) {
      List<Path> files;
      try (Stream<Path> all = Files.walk(store)) {
        files = all.filter(Files::isRegularFile).sorted().collect(Collectors.toList());
      }
      for (int run = 0; run < Integer.getInteger("mutations", 400); run++) {
        Path file = files.get(run % files.size());
        byte[] sound = Files.readAllBytes(file);
        byte[] changed = sound.clone();
        changed[random.nextInt(sound.length)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt(256)
                    : "019-[]\",.".charAt(random.nextInt(9)));
        Files.write(file, changed);
        try {
          assertNotNull(Image.read(store));
        } catch (Refusal | UncheckedIOException | InvalidPathException e) {
          refused++;
        }
        Files.write(file, sound);
      }
    }
    assertTrue(refused > 0);
  }
}
