package org.adaptiveseg.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.adaptiveseg.core.raster.Scale;

/** Generates the images of test-data. Its argument is the folder to write them to. */
public final class TestData {
  private TestData() {}

  /** Each image and its truth, by file name. */
  public static Map<String, Image> all() {
    Map<String, Image> images = new LinkedHashMap<>();
    Image nuclei = Phantoms.nuclei(6, 4, 56, 1);
    add(
        images,
        "nuclei",
        Phantoms.fluorescence(nuclei, 2),
        nuclei.map(number -> number > 0 ? 2 : 1));
    add(
        images,
        "dim-nuclei",
        Phantoms.brightAndDim(nuclei, 3),
        nuclei.map(number -> number > 0 ? 2 : 1));
    Image crowded = Phantoms.crowded(256, 192, 30, 2);
    add(
        images,
        "crowded-nuclei",
        Optics.camera(
            crowded.map(
                number ->
                    number == 0 ? 200 : number % 12 == 0 ? 228 : 340 + 120 * (number * 0.618 % 1)),
            9,
            1),
        crowded);
    Image phases = Phantoms.regions(256, 3, 3);
    add(
        images,
        "phases",
        phases.withNoise(0.5, 4).map(value -> Math.rint(40 + 40 * value)),
        phases);
    Image stack = Phantoms.regions(64, 64, 12, 3, 3, 7, 5);
    add(images, "stack", stack.withNoise(0.5, 6).map(value -> Math.rint(400 + 100 * value)), stack);
    Image regions = Phantoms.regions(336, 224, 1, 1, 3, 30, 4);
    add(images, "textures", Phantoms.textures(regions, 1), regions);
    Image rods = Phantoms.rods(224, 1);
    add(images, "rods", Phantoms.withSeams(rods, 2), rods);
    add(images, "monolayer", Monolayer.of(4, 3, 0.5, 1), Monolayer.cells(4, 3));
    return images;
  }

  private static void add(Map<String, Image> images, String name, Image image, Image truth) {
    Scale scale = new Scale();
    Arrays.fill(scale.units, "micron");
    Arrays.setAll(scale.voxel, axis -> 0.25 * truth.scale.voxel[axis]);
    image.scale = scale;
    truth.scale = scale;
    images.put(name + ".tif", image.map(value -> Math.max(0, value)));
    images.put("truth/" + name + ".tif", truth);
  }

  public static void main(String[] args) throws IOException {
    Path folder = Paths.get(args[0]);
    Files.createDirectories(folder.resolve("truth"));
    all()
        .forEach(
            (name, image) -> image.save(folder.resolve(name), name.startsWith("truth") ? 8 : 16));
    // ImageJ's blur leaves threads that would keep Java running.
    System.exit(0);
  }
}
