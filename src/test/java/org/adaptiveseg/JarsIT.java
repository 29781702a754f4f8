package org.adaptiveseg;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.io.TiffBuilder;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The two jars, as users get them, in processes of their own. */
public class JarsIT {
  private static final String JAVA =
      Paths.get(System.getProperty("java.home"), "bin", "java").toString();

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path out;
  private Path log;

  @Before
  public void makeFolders() throws IOException {
    out = folder.newFolder("out").toPath();
    log = folder.newFile("log").toPath();
  }

  private Process start(String limit, String heap, Object input, String... options)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            limit.isEmpty()
                ? Collections.emptyList()
                : Arrays.asList("sh", "-c", limit + "; exec \"$@\"", "sh"));
    command.addAll(
        Arrays.asList(
            JAVA,
            "-Xmx" + heap,
            "-jar",
            "target/adaptiveseg-cli.jar",
            input.toString(),
            "--out",
            out.toString()));
    command.addAll(Arrays.asList(options));
    return launch(command);
  }

  private Process launch(List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private void assertExit(int code, Process process, String... words) throws Exception {
    int exit = process.waitFor();
    assertEquals(Text.read(log), code, exit);
    assertMentions(Text.read(log), words);
    assertFalse(Text.read(log).contains("\tat "));
  }

  private List<String> results() {
    return Arrays.stream(out.toFile().list()).sorted().collect(Collectors.toList());
  }

  @Test
  public void thePluginJarHoldsOnlyOurJava8ClassesAndItsIndexes() throws IOException {
    try (JarFile jar = new JarFile("target/Adaptive_Segmentation.jar")) {
      assertNotNull(jar.getEntry("plugins.config"));
      assertNotNull(jar.getEntry("META-INF/json/org.scijava.plugin.Plugin"));
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (!entry.getName().endsWith(".class")) continue;
        assertTrue(
            entry.getName(),
            entry.getName().startsWith("org/adaptiveseg/") && !entry.getName().contains("/lab/"));
        assertTrue((new DataInputStream(jar.getInputStream(entry)).readLong() & 0xffff) <= 52);
      }
    }
  }

  /** Runs with {@code -Djava8=JDK/bin/java}. */
  @Test
  public void bothJarsGiveTheSameLabelsOnJava8() throws Exception {
    String java8 = System.getProperty("java8");
    org.junit.Assume.assumeNotNull(java8);
    assertExit(0, launch(Arrays.asList(java8, "-version")), "version \"1.8");
    String plugin =
        String.join(
            File.pathSeparator,
            "target/Adaptive_Segmentation.jar",
            "target/test-classes",
            jarOf(ij.IJ.class),
            jarOf(net.imglib2.Interval.class),
            jarOf(org.scijava.Context.class),
            jarOf(org.scijava.parsington.Token.class));
    for (String name : Arrays.asList("nuclei", "phases", "stack")) {
      String input = "test-data/" + name + ".tif";
      Path labels = out.resolve(name + "_labels.tif");
      assertExit(0, start("", "256m", input, "--labels", "3"));
      Image expected = Image.read(labels);
      Files.delete(labels);
      assertExit(
          0,
          launch(
              Arrays.asList(
                  java8,
                  "-jar",
                  "target/adaptiveseg-cli.jar",
                  input,
                  "--labels",
                  "3",
                  "--out",
                  out.toString())));
      assertEquals(name, 1, Image.read(labels).agreement(expected), 0);
      Files.delete(labels);
      assertExit(
          0,
          launch(
              Arrays.asList(
                  java8,
                  "-Djava.awt.headless=true",
                  "-cp",
                  plugin,
                  CommandCaller.class.getName(),
                  input,
                  labels.toString())));
      assertEquals(name, 1, Image.read(labels).agreement(expected), 0);
      Files.delete(labels);
    }
  }

  /** The plugin's jar in plain ImageJ, with nothing else. */
  private Process startFolderCommand(String classPath, Path input) throws Exception {
    return launch(
        Arrays.asList(
            JAVA,
            "-Djava.awt.headless=true",
            "-cp",
            String.join(
                File.pathSeparator,
                "target/Adaptive_Segmentation.jar",
                "target/test-classes",
                jarOf(ij.IJ.class),
                classPath),
            FolderCaller.class.getName(),
            "input=[" + input + "] out=[" + out + "] labels=3"));
  }

  @Test
  public void thePluginJarAloneReadsAndWritesStoresAndNeverSegmentsWhatImageJMisreads()
      throws Exception {
    assertExit(0, start("", "256m", "test-data/phases.tif", "--format", "zarr"));
    Path in = folder.newFolder("in").toPath();
    Files.move(out.resolve("phases_lambda.ome.zarr"), in.resolve("a.zarr"));
    Image noise = Image.plane(64, 40, (x, y) -> 100).withNoise(20, 1);
    new TiffBuilder().samples(8, 1).tag(259, 7).page(noise).write(in.resolve("b.tif"));
    assertExit(0, startFolderCommand(".", in), "1 failure", "JPEG compression", "Bio-Formats");
    assertTrue(
        results().toString(),
        results().contains("a_labels.ome.zarr") && !results().contains("b_labels.tif"));
  }

  /**
   * Runs with {@code -Dbioformats=bioformats_package.jar}, on files that Bio-Formats makes up from
   * their names.
   */
  @Test
  public void bioFormatsGivesEverySeriesWithItsCalibration() throws Exception {
    String jar = System.getProperty("bioformats");
    org.junit.Assume.assumeNotNull(jar);
    Path file =
        folder
            .newFile(
                "a&series=2&sizeX=80&sizeY=60&sizeZ=3&sizeC=2&sizeT=2&pixelType=uint16&physicalSizeX=0.5&physicalSizeY=0.5&physicalSizeZ=2.fake")
            .toPath();
    Files.write(file, new byte[8]);
    assertExit(0, startFolderCommand(jar, file), "0 failure");
    Image labels =
        Image.read(out.resolve(file.getFileName().toString().replace(".fake", "_s2_labels.tif")));
    assertEquals("80 x 60 x 3, 2 frames", labels.layout.toString());
    assertArrayEquals(new double[] {0.5, 0.5, 2}, labels.scale.voxel, 0);
  }

  private static String jarOf(Class<?> type) throws URISyntaxException {
    return Paths.get(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  @Test
  public void aStackThatIsLargerThanTheHeapAllowsIsTiled() throws Exception {
    Image truth = Phantoms.regions(256, 256, 40, 4, 3, 8, 1);
    Path file =
        truth
            .withNoise(0.4, 2)
            .map(value -> 1000 + 100 * value)
            .save(folder.newFile("big.tif").toPath(), 16);
    assertExit(0, start("", "96m", file, "--labels", "3"));
    assertAtLeast("agreement", 0.98, Image.read(out.resolve("big_labels.tif")).agreement(truth));
    Files.delete(out.resolve("big_labels.tif"));
    assertExit(1, start("", "32m", file, "--labels", "60"), "-Xmx");
    assertFalse(results().toString().matches(".*(labels|part).*"));
  }

  @Test
  public void aLyingHeaderIsRefusedBeforeAnythingIsAllocated() throws Exception {
    for (int compression : new int[] {1, 5, 8}) {
      TiffBuilder tiff =
          new TiffBuilder()
              .compression(compression)
              .tag(256, 30000)
              .tag(257, 30000)
              .tag(278, 30000);
      assertExit(
          1,
          start("", "128m", tiff.page(Phantoms.regions(16, 2, 1)).write(folder.newFile().toPath())),
          "claims more");
    }
  }

  @Test
  public void aFullDiskLeavesNothingHalfWritten() throws Exception {
    org.junit.Assume.assumeTrue(Files.exists(Paths.get("/bin/sh")));
    // The labels fit under this limit on a file's size, and the lambda map does not.
    assertExit(1, start("ulimit -f 200", "256m", "test-data/phases.tif"), "phases.tif");
    assertEquals(Arrays.asList("report.html", "summary.csv"), results());
  }

  @Test
  public void aKilledRunLeavesNoResultAndCanBeResumed() throws Exception {
    Process process =
        start("", "256m", "test-data/phases.tif", "--iterations", "100000", "--tolerance", "0");
    while (results().stream().noneMatch(name -> name.endsWith(".part")) && process.isAlive())
      Thread.sleep(20);
    process.destroyForcibly().waitFor();
    assertTrue(results().toString(), results().stream().allMatch(name -> name.startsWith(".")));
    assertExit(0, start("", "256m", "test-data/phases.tif", "--skip-existing"));
    assertEquals(
        Arrays.asList(
            "images.csv",
            "phases_classes.csv",
            "phases_labels.tif",
            "phases_lambda.tif",
            "phases_overlay.svg",
            "report.html",
            "summary.csv"),
        results());
  }

  /** Runs more rounds with {@code -Drounds=20}. */
  @Test
  public void jobsShareAFolderAndLoseNothingWhenOneIsKilled() throws Exception {
    Path in = folder.newFolder("in").toPath();
    for (int i = 0; i < 20; i++)
      Phantoms.regions(64, 2, i).withNoise(0.2, i).save(in.resolve(i + ".tif"), 32);
    Random random = new Random(1);
    for (int round = 0; round < Integer.getInteger("rounds", 2); round++) {
      out = folder.newFolder().toPath();
      Process victim = start("", "128m", in);
      List<Process> others =
          Arrays.asList(start("", "128m", in), start("", "128m", in, "--skip-existing"));
      for (int enough = random.nextInt(60); results().size() < enough && victim.isAlive(); )
        Thread.sleep(1);
      victim.destroyForcibly().waitFor();
      for (Process other : others) assertExit(0, other);
      assertEquals(results().toString(), 83, results().size());
      assertEquals(40, Csv.parse(Text.read(out.resolve("summary.csv"))).size());
      assertExit(0, start("", "128m", in, "--skip-existing"));
      assertFalse(Text.read(out.resolve("summary.csv")).contains("done"));
    }
  }

  /** Runs with {@code -Pspark}. */
  @Test
  public void theSparkJarGivesTheCommandLinesLabelsAndNoOtherJarKnowsSpark() throws Exception {
    org.junit.Assume.assumeTrue(Boolean.getBoolean("spark"));
    try (JarFile jar = new JarFile("target/adaptiveseg-cli.jar")) {
      assertTrue(jar.stream().noneMatch(entry -> entry.getName().contains("spark")));
    }
    Path input =
        Phantoms.regions(300, 260, 10, 2, 3, 8, 1)
            .withNoise(0.4, 1)
            .save(folder.newFile("volume.tif").toPath(), 32);
    assertExit(0, start("", "256m", input, "--labels", "3"));
    Image alone = Image.read(out.resolve("volume_labels.tif"));
    String spark =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !entry.contains(File.separator + "target" + File.separator))
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder job =
        new ProcessBuilder(
            JAVA,
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-Dspark.master=local[2]",
            "-Dspark.driver.host=127.0.0.1",
            "-Dspark.driver.bindAddress=127.0.0.1",
            "-Dspark.ui.enabled=false",
            "-cp",
            "target/adaptiveseg-spark.jar" + File.pathSeparator + spark,
            "org.adaptiveseg.spark.SparkMain",
            input.toString(),
            "--labels",
            "3",
            "--out",
            out.toString());
    job.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    assertExit(0, job.redirectErrorStream(true).redirectOutput(log.toFile()).start());
    assertEquals(1, Image.read(out.resolve("volume_labels.ome.zarr")).agreement(alone), 0.001);
  }
}
