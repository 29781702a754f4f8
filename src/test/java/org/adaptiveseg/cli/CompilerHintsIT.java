package org.adaptiveseg.cli;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.adaptiveseg.base.Text;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * The hints rest on the JDK's internals and fail in silence, so this shows that they still work.
 */
public class CompilerHintsIT {
  private static final String EXCLUDED = "### Excluding compile";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** Returns what the compiler printed. */
  private String segment(File temporary, Path out) throws Exception {
    File printed = folder.newFile();
    File errors = folder.newFile();
    Process process =
        new ProcessBuilder(
                Paths.get(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+PrintCompilation",
                "-Djava.io.tmpdir=" + temporary,
                "-jar",
                "target/adaptiveseg-cli.jar",
                "test-data/stack.tif",
                "--out",
                out.toString())
            .redirectOutput(printed)
            .redirectError(errors)
            .start();
    assertEquals(0, process.waitFor());
    assertFalse(Text.read(errors.toPath()).contains("Exception"));
    return Text.read(printed.toPath());
  }

  @Test
  public void theyAreTakenLeaveNoFileAndChangeNoResult() throws Exception {
    File temporary = folder.newFolder("with a space");
    Path hinted = folder.newFolder().toPath();
    Path plain = folder.newFolder().toPath();
    assertTrue(segment(temporary, hinted).contains(EXCLUDED));
    assertArrayEquals(new String[0], temporary.list());
    File unwritable = new File(folder.newFile(), "below a file");
    assertFalse(segment(unwritable, plain).contains(EXCLUDED));
    for (String name : new String[] {"stack_classes.csv", "stack_lambda.tif"})
      assertArrayEquals(
          Files.readAllBytes(plain.resolve(name)), Files.readAllBytes(hinted.resolve(name)));
  }
}
