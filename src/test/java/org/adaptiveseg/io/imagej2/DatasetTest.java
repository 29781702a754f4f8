package org.adaptiveseg.io.imagej2;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeFalse;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Scale;
import org.junit.Test;

public class DatasetTest {
  private static final Layout STACK = new Layout(8, 8, 2, 4, 3);

  private static ImageSpace space(SpaceAxis... axes) {
    return new ImageSpace("a", Arrays.asList(axes));
  }

  private static SpaceAxis length(String type, double step) {
    return new SpaceAxis(type, step, 10, "um");
  }

  @Test
  public void axesMapInAnyOrder() {
    List<SpaceAxis> axes =
        Arrays.asList(
            length("X", 0.25),
            length("Y", 0.5),
            new SpaceAxis("Z", -2000, 4000, "nm"),
            new SpaceAxis("Channel", 1, 0, null),
            new SpaceAxis("Time", 30, 0, "min"));
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      Collections.shuffle(axes, random);
      ImageSpace space = new ImageSpace("a", axes);
      assertEquals(
          axes.stream().map(axis -> axis.type.substring(0, 1)).collect(Collectors.joining()),
          space.letters());
      Scale scale = space.scale(STACK);
      assertArrayEquals(new double[] {0.25, 0.5, 2}, scale.voxelInOneUnit(), 1e-12);
      assertArrayEquals(new double[] {-40, -20, 2}, scale.origin, 0);
      assertArrayEquals(new int[] {1, 1, -1}, scale.direction);
      assertEquals("30.0 min", scale.frameInterval + " " + scale.timeUnit);
      assertEquals(Collections.emptyList(), scale.warnings);
    }
  }

  @Test
  public void anUnknownOrRepeatedTypeIsRefusedUntilItIsNamed() {
    ImageSpace odd = space(length("X", 1), length("Y", 1), length("Lifetime", 3));
    assertRefused(odd::letters, "Lifetime", "Give 'axes'");
    assertRefused(space(length("X", 1), length("X", 1))::letters, "Give 'axes'");
    assertEquals(3, odd.as("XYZ").scale(STACK).voxel[2], 0);
  }

  @Test
  public void aStepThatIsAssumedIsSaid() {
    for (SpaceAxis third :
        Arrays.asList(
            new SpaceAxis("Z", 1, 0, null),
            length("Z", Double.NaN),
            new SpaceAxis("Z", 1, 0, "pixel"),
            new SpaceAxis("Time", 30, 0, "s"))) {
      Scale scale = space(length("X", 0.5), length("Y", 0.5), third).as("XYZ").scale(STACK);
      assertMentions(scale.warnings.toString(), "z step is not known", "1 um");
    }
    assertEquals(Collections.emptyList(), ImageSpace.bare("XYZ").scale(STACK).warnings);
  }

  @Test
  public void aGivenSizeKeepsTheOrigin() {
    SpaceAxis x =
        space(length("X", 0.25), length("Y", 0.25))
            .resized(new double[] {100, 100, 1}, "nm")
            .axis('X');
    assertArrayEquals(new double[] {100, 10_000}, new double[] {x.step, x.origin}, 1e-9);
  }

  @Test
  public void theCommandsWorkOnImageJ2sOwnClasses() throws Exception {
    String jars = System.getProperty("fiji.jars", "");
    assumeFalse("Give -Dfiji.jars=FIJI/jars to run this.", jars.isEmpty());
    String path =
        String.join(
            File.pathSeparator,
            placeOf(ImageSpace.class),
            jars + File.separator + "*",
            placeOf(Test.class),
            placeOf(org.hamcrest.Matcher.class));
    Path log = Paths.get("target", "dataset-checks.log");
    int exit =
        new ProcessBuilder(
                Paths.get(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.awt.headless=true",
                "-cp",
                path,
                "src/test/imagej2/DatasetChecks.java")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    assertEquals(Text.read(log), 0, exit);
    assertMentions(Text.read(log), "6 checks ran");
  }

  private static String placeOf(Class<?> type) throws java.net.URISyntaxException {
    return Paths.get(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }
}
