package org.adaptiveseg.cli;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CompilerHintsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static Path file(File parent, String name, int megabytes) throws IOException {
    File file = new File(parent, name);
    try (RandomAccessFile content = new RandomAccessFile(file, "rw")) {
      content.setLength(megabytes << 20);
    }
    return file.toPath();
  }

  private static boolean suit(Path... inputs) {
    return CompilerHints.suit(Arrays.asList(inputs));
  }

  @Test
  public void theSizesOfAllInputsAddUpAlsoInsideFolders() throws IOException {
    Path first = file(folder.getRoot(), "first.tif", 40);
    File store = folder.newFolder("store.zarr");
    file(folder.newFolder("store.zarr", "0"), "0", 40);
    assertTrue(suit(first));
    assertTrue(suit(store.toPath()));
    assertFalse(suit(first, store.toPath()));
    assertFalse(suit(folder.getRoot().toPath()));
  }

  @Test
  public void veryManyTinyFilesMakeALongRunAndAMissingOneDoesNot() throws IOException {
    assertTrue(suit(folder.getRoot().toPath().resolve("missing.tif")));
    for (int i = 0; i < 1100; i++) folder.newFile();
    assertFalse(suit(folder.getRoot().toPath()));
  }
}
