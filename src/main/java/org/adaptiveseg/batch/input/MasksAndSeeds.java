package org.adaptiveseg.batch.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.adaptiveseg.batch.naming.Fingerprint;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.marks.MarkColours;
import org.adaptiveseg.io.marks.MaskAndSeedFiles;

/** The mask and the seeds of each input: one file for all, or from a folder by the input's stem. */
public final class MasksAndSeeds implements Closeable {
  /** The suffixes that a mask's name may add to its image's, in order of preference. */
  private static final List<String> MASK_ADDITIONS =
      Arrays.asList(
          "", "_mask", "_masks", "_binary", "_cells", "_objects", "_seeds", "_strokes", "_labels");

  private static final List<String> SEED_ADDITIONS =
      Arrays.asList("", "_mask", "_masks", "_seeds", "_strokes", "_labels", "_binary");

  /** The same for annotations, as we, Cellpose and ImageJ name them. */
  private static final List<String> ANNOTATION_ADDITIONS =
      Arrays.asList(
          "",
          "_objects",
          "_masks",
          "_cp_masks",
          "_mask",
          "_labels",
          "_rois",
          "_roiset",
          "_outlines");

  /** One input's mask and seeds, either of which may be null. */
  public static final class Pair implements Closeable {
    public Raster mask;
    public Raster seeds;

    String fingerprint = "";
    private final MaskAndSeedFiles files = new MaskAndSeedFiles();
    public final Messages messages = files.messages;

    @Override
    public void close() throws IOException {
      files.close();
    }
  }

  private final Settings settings;
  private MarkColours colours;
  private final Pair common = new Pair();
  private final Map<Path, Map<String, List<Path>>> folders = new HashMap<>();

  public MasksAndSeeds(Settings settings) throws IOException {
    this.settings = settings;
    try {
      for (Option<String> option : Arrays.asList(Keys.MASK, Keys.SEEDS)) {
        if (settings.has(option) && !isFolder(option))
          open(option, Paths.get(settings.get(option)), common);
      }
    } catch (IOException | RuntimeException e) {
      common.close();
      throw e;
    }
  }

  public boolean isFolder(Option<String> option) {
    return settings.has(option) && ImageFile.isFolder(Paths.get(settings.get(option)));
  }

  /** False if there is a folder of seeds, and none of them is for one of these inputs. */
  public boolean seedAny(List<BatchItem> items) {
    return !isFolder(Keys.SEEDS)
        || items.stream()
            .anyMatch(
                item -> {
                  try {
                    return item.problem == null && match(Keys.SEEDS, item) != null;
                  } catch (IOException twoOfThem) {
                    return true;
                  }
                });
  }

  /** An image with no seeds is just segmented, but one with no mask would give wrong numbers. */
  public Pair of(BatchItem item) throws IOException {
    Pair pair = new Pair();
    pair.mask = common.mask;
    pair.seeds = common.seeds;
    pair.fingerprint = common.fingerprint;
    pair.messages.addAll(common.messages);
    try {
      for (Option<String> option : Arrays.asList(Keys.MASK, Keys.SEEDS)) {
        Path match = isFolder(option) ? match(option, item) : null;
        if (match != null) open(option, match, pair);
      }
      if (settings.has(Keys.MASK) && pair.mask == null)
        throw new IOException(
            "the folder "
                + settings.get(Keys.MASK)
                + " has no mask with its stem. Add one, or leave the image out.");
      return pair;
    } catch (IOException | RuntimeException e) {
      pair.close();
      throw e;
    }
  }

  private void open(Option<String> option, Path file, Pair pair) throws IOException {
    Raster raster =
        pair.files.open(option, settings.with(option, file.toString()), this::coloursOfFolder);

    if (option.equals(Keys.MASK)) pair.mask = raster;
    else pair.seeds = raster;
    pair.fingerprint +=
        option.name + " " + Fingerprint.ofInput(Collections.singletonList(file)) + " ";
  }

  /** The colours of all seed files in the folder that hold colours and not class numbers. */
  private synchronized MarkColours coloursOfFolder() {
    if (colours == null) {
      colours = new MarkColours();
      try (Stream<Path> all =
          isFolder(Keys.SEEDS) ? Files.walk(Paths.get(settings.get(Keys.SEEDS))) : Stream.empty()) {
        all.filter(file -> Files.isRegularFile(file) && ImageFile.hasImageName(file))
            .forEach(this::addColours);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return colours.copy();
  }

  private void addColours(Path file) {
    try (MaskAndSeedFiles files = new MaskAndSeedFiles()) {
      Raster seeds = files.picture(Keys.SEEDS, settings.with(Keys.SEEDS, file.toString())).raster;
      MarkColours own = new MarkColours().add(seeds);
      // The folder may hold the images too.
      if (!own.areNumbers() && own.areFew()) colours.add(seeds);
    } catch (IOException | UncheckedIOException | Refusal failsLater) {
      // The failure is reported when this file's image is processed.
    }
  }

  /**
   * The file in the subfolder that mirrors the input's, or else in the folder itself; null if there
   * is none.
   */
  public Path match(Option<String> option, BatchItem item) throws IOException {
    Path root = Paths.get(settings.get(option));
    Path mirrored = root.resolve(item.name);
    String stem = key(mirrored);
    for (Path folder : Arrays.asList(mirrored.getParent(), root)) {
      for (String addition :
          option.equals(Keys.ANNOTATIONS)
              ? ANNOTATION_ADDITIONS
              : option.equals(Keys.MASK) ? MASK_ADDITIONS : SEED_ADDITIONS) {
        List<Path> found =
            new ArrayList<>(index(folder).getOrDefault(stem + addition, Collections.emptyList()));
        found.removeIf(
            file ->
                Plan.real(file).equals(Plan.real(item.file))
                    || !(ImageFile.hasImageName(file) || option.equals(Keys.ANNOTATIONS)));
        if (found.contains(mirrored)) return mirrored;
        if (found.size() > 1)
          throw new IOException(
              "both "
                  + found.get(0)
                  + " and "
                  + found.get(1)
                  + " could be its "
                  + option.name
                  + ". Remove one.");
        if (!found.isEmpty()) return found.get(0);
      }
    }
    return null;
  }

  /**
   * The annotations of an input; null if it has none. One file is for a lone input, or else for the
   * one that it is named after.
   */
  public Path annotations(BatchItem item, boolean isLone) throws IOException {
    if (isFolder(Keys.ANNOTATIONS)) return match(Keys.ANNOTATIONS, item);
    Path file = Paths.get(settings.get(Keys.ANNOTATIONS));
    String stem = key(Paths.get(item.name));
    return isLone
            || ANNOTATION_ADDITIONS.stream().anyMatch(addition -> key(file).equals(stem + addition))
        ? file
        : null;
  }

  private static String key(Path file) {
    return Text.lower(file.getFileName().toString())
        .replaceFirst("(?<=.)(\\.ome)?\\.(tiff?|[a-z]{2,4}|qptiff)$", "");
  }

  private synchronized Map<String, List<Path>> index(Path folder) throws IOException {
    if (folders.containsKey(folder)) return folders.get(folder);
    Map<String, List<Path>> byStem = new HashMap<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        files
            .sorted()
            .filter(
                file -> ImageFile.hasImageName(file) || MaskAndSeedFiles.isRoiFile(file.toString()))
            .forEach(
                file -> byStem.computeIfAbsent(key(file), unused -> new ArrayList<>()).add(file));
      }
    }
    folders.put(folder, byStem);
    return byStem;
  }

  @Override
  public void close() throws IOException {
    common.close();
  }
}
