package org.adaptiveseg;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.Text;
import org.junit.Test;

/** Holds the imports to the order in the manual's table of packages. */
public class LayeringTest {
  private static final Path SOURCES = Paths.get("src/main/java/org/adaptiveseg");
  private static final String ROOT = "(root)";
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `?([a-z2().]+)`? \\|");
  private static final Pattern USE =
      Pattern.compile("(?<!package )org\\.adaptiveseg\\.(?:([a-z2.]+)\\.)?[A-Z]");

  private static List<String> packagesFromTheTop() throws IOException {
    String page = Text.read(Paths.get("docs/code.md"));
    Matcher rows =
        ROW.matcher(page.substring(page.indexOf("## Packages"), page.indexOf("## Words")));
    List<String> packages = new ArrayList<>();
    while (rows.find()) packages.add(rows.group(1));
    return packages;
  }

  @Test
  public void importsPointDownTheList() throws IOException {
    List<String> order = packagesFromTheTop();
    List<Path> files;
    try (Stream<Path> all = Files.walk(SOURCES)) {
      files = all.filter(Files::isRegularFile).collect(Collectors.toList());
    }
    assertAtLeast("source files", 100, files.size());
    for (Path file : files) {
      Path relative = SOURCES.relativize(file);
      String own =
          relative.getNameCount() == 1
              ? ROOT
              : relative.getParent().toString().replace(java.io.File.separatorChar, '.');
      assertTrue(own + " is not in the manual", order.contains(own));
      assertTrue(
          own + " has too many files",
          file.getParent().toFile().list((folder, name) -> name.endsWith(".java")).length <= 21);
      for (Matcher use = USE.matcher(Text.read(file)); use.find(); ) {
        String used = use.group(1) == null ? ROOT : use.group(1);
        assertTrue(relative + " uses " + used, order.indexOf(used) >= order.indexOf(own));
      }
    }
  }

  @Test
  public void theEngineAndTheClusterNameNoSourceOfClasses() throws IOException {
    Pattern source =
        Pattern.compile(
            "org\\.adaptiveseg\\.(learn\\.(quick|network|shape|correction)|classes\\.(fit|costs|parametric))");
    for (String folder : new String[] {"pipeline", "model", "solver/tiling", "batch"}) {
      try (Stream<Path> all = Files.walk(SOURCES.resolve(folder))) {
        for (Path file : all.filter(Files::isRegularFile).collect(Collectors.toList()))
          assertTrue(
              file.toString(),
              file.endsWith("OldFormats.java")
                  || file.endsWith("Pipeline.java")
                  || !source.matcher(Text.read(file)).find());
      }
    }
  }
}
