package org.adaptiveseg.app.cli;

import static org.junit.Assert.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.junit.Before;
import org.junit.Rule;
import org.junit.rules.TemporaryFolder;

/** An input folder, an output folder, and the command line run in this process. */
public abstract class CommandLineCase {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  protected final Image truth = Phantoms.regions(48, 3, 1);
  protected final Image image = truth.withNoise(0.2, 1).map(value -> Math.rint(50 * value));
  protected Path in;
  protected Path out;
  protected String printed;

  @Before
  public void makeFolders() throws IOException {
    in = folder.newFolder("my data").toPath();
    out = folder.getRoot().toPath().resolve("out");
  }

  protected int cli(Object... words) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(text, true);
    int code =
        Main.run(
            Arrays.stream(words).map(String::valueOf).toArray(String[]::new),
            stream,
            stream,
            false);
    printed = text.toString();
    assertFalse(printed, printed.contains("\tat ") || printed.contains("unexpected"));
    return code;
  }

  int batch(Object... more) {
    return cli(
        Stream.concat(Stream.of(in, "--labels", 3, "--out", out), Arrays.stream(more)).toArray());
  }

  protected List<String> results(String ending) throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      return files
          .map(file -> out.relativize(file).toString())
          .filter(name -> name.endsWith(ending))
          .sorted()
          .collect(Collectors.toList());
    }
  }

  protected List<Map<String, Object>> table(String name) throws IOException {
    return Csv.parse(Text.read(out.resolve(name)));
  }
}
