package org.adaptiveseg.batch.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.marks.MaskAndSeedFiles;

/** Finds by their names the files that go with an input: its mask, its seeds and its objects. */
final class Companions {
  /** The options that may name a folder of such files. */
  static final List<Option<String>> OPTIONS =
      Arrays.asList(Keys.MASK, Keys.SEEDS, Keys.ANNOTATIONS, Keys.USE_OBJECTS);

  /** The suffixes that a mask's name may add to its image's, in order of preference. */
  private static final List<String> MASK_ADDITIONS =
      Arrays.asList(
          "", "_mask", "_masks", "_binary", "_cells", "_objects", "_seeds", "_strokes", "_labels");

  private static final List<String> SEED_ADDITIONS =
      Arrays.asList("", "_mask", "_masks", "_seeds", "_strokes", "_labels", "_binary");

  /** The same for objects, as we, Cellpose and ImageJ name them. */
  private static final List<String> OBJECT_ADDITIONS =
      Arrays.asList(
          "",
          "_objects",
          "_masks",
          "_cp_masks",
          "_mask",
          "_labels",
          "_label",
          "_rois",
          "_roiset",
          "_outlines",
          "_seg");

  /** What Cellpose leaves beside an image. */
  private static final List<String> OF_CELLPOSE =
      Arrays.asList("_masks", "_cp_masks", "_flows", "_cp_flows", "_cp_outlines", "_cp_output");

  /** A word for "image" at the end of a stem or at its start, which a companion's name replaces. */
  private static final Pattern LAST_WORD = Pattern.compile("(?s)(.+)[_-](img|image|raw)");

  private static final Pattern FIRST_WORD = Pattern.compile("(?s)(?:img|image|raw)([\\d_-].*)");

  private final Settings settings;
  private final Map<Path, Map<String, List<Path>>> folders = new HashMap<>();

  Companions(Settings settings) {
    this.settings = settings;
  }

  boolean isFolder(Option<String> option) {
    return settings.has(option) && ImageFile.isFolder(Paths.get(settings.get(option)));
  }

  private static boolean isForObjects(Option<String> option) {
    return option.equals(Keys.ANNOTATIONS) || option.equals(Keys.USE_OBJECTS);
  }

  private static List<String> additions(Option<String> option) {
    if (isForObjects(option)) return OBJECT_ADDITIONS;
    return option.equals(Keys.MASK) ? MASK_ADDITIONS : SEED_ADDITIONS;
  }

  /** The stems that an image's companion may have, in order of preference. */
  private static List<String> stems(String image, List<String> additions) {
    List<String> stems = new ArrayList<>();
    Matcher last = LAST_WORD.matcher(image);
    Matcher first = FIRST_WORD.matcher(image);
    for (String addition : additions) stems.add(image + addition);
    for (String addition : additions) {
      if (addition.isEmpty()) continue;
      String dashed = addition.replace('_', '-');
      stems.add(image + dashed);
      if (last.matches())
        Collections.addAll(stems, last.group(1) + addition, last.group(1) + dashed);
      if (first.matches()) stems.add(addition.substring(1) + first.group(1));
    }
    return stems;
  }

  /** Whether a file is named as the objects of an input are. */
  static boolean isNamedAfter(Path file, BatchItem item) {
    return stems(key(Paths.get(item.name)), OBJECT_ADDITIONS).contains(key(file));
  }

  /**
   * The file in the subfolder that mirrors the input's, or else in the option's folder itself; null
   * if there is none.
   */
  Path match(Option<String> option, BatchItem item) throws IOException {
    Path found =
        match(
            option,
            item,
            file ->
                ImageFile.hasImageName(file)
                    || (isForObjects(option) && isOutlines(file) && !endsWith(file, ".json")));
    // A plain .json file beside an image is more often its metadata.
    return found != null || !isForObjects(option)
        ? found
        : match(option, item, file -> endsWith(file, ".json"));
  }

  /** The _seg.npy that Cellpose saved for an input; null if there is none. */
  Path pickle(Option<String> option, BatchItem item) throws IOException {
    return match(option, item, file -> endsWith(file, "_seg.npy"));
  }

  private Path match(Option<String> option, BatchItem item, Predicate<Path> isOfKind)
      throws IOException {
    Path mirrored = Paths.get(settings.get(option)).resolve(item.name);
    for (List<Path> found : candidates(option, item)) {
      found.removeIf(isOfKind.negate());
      if (found.contains(mirrored)) return mirrored;
      // Under this stem, Cellpose saves a picture of the image with the outlines drawn on it.
      found.removeIf(file -> key(file).endsWith("_outlines") && endsWith(file, ".png"));
      if (found.size() > 1)
        throw new IOException(
            "both "
                + found.get(0)
                + " and "
                + found.get(1)
                + " could be its "
                + (option.equals(Keys.USE_OBJECTS) ? "objects" : option.name)
                + ". Remove one.");
      if (!found.isEmpty()) return found.get(0);
    }
    return null;
  }

  /** For each stem in order of preference, the files that have it. */
  private List<List<Path>> candidates(Option<String> option, BatchItem item) throws IOException {
    Path root = Paths.get(settings.get(option));
    Path mirrored = root.resolve(item.name);
    List<List<Path>> candidates = new ArrayList<>();
    List<List<Path>> twins = new ArrayList<>();
    for (Path folder : Arrays.asList(mirrored.getParent(), root)) {
      for (String stem : stems(key(mirrored), additions(option))) {
        List<Path> found =
            new ArrayList<>(index(folder).getOrDefault(stem, Collections.emptyList()));
        found.removeIf(file -> Plan.real(file).equals(Plan.real(item.file)));
        // An image with the same stem beside the input may well be a copy in another format.
        boolean isTwin =
            stem.equals(key(mirrored))
                && found.stream().anyMatch(file -> isImageBeside(file, item.file));
        (isTwin ? twins : candidates).add(found);
      }
    }
    candidates.addAll(twins);
    return candidates;
  }

  /**
   * The files in an option's folder that are named as companions of an input. One with the very
   * stem of the input is left out, as the two would be companions of each other.
   */
  List<Path> namedAfter(Option<String> option, BatchItem item) throws IOException {
    String stem = key(Paths.get(item.name));
    return candidates(option, item).stream()
        .flatMap(List::stream)
        .filter(file -> !key(file).equals(stem))
        .collect(Collectors.toList());
  }

  /** The images that Cellpose wrote beside an input. */
  List<Path> ofCellpose(BatchItem item) throws IOException {
    Map<String, List<Path>> beside = index(item.file.toAbsolutePath().getParent());
    return stems(key(item.file), OF_CELLPOSE).stream()
        .flatMap(stem -> beside.getOrDefault(stem, Collections.emptyList()).stream())
        .collect(Collectors.toList());
  }

  private static boolean isImageBeside(Path file, Path input) {
    return ImageFile.hasImageName(file)
        && Plan.real(input.resolveSibling(file.getFileName())).equals(Plan.real(file));
  }

  private static boolean endsWith(Path file, String ending) {
    return Text.lower(file.toString()).endsWith(ending);
  }

  private static boolean isOutlines(Path file) {
    return MaskAndSeedFiles.holdsOutlines(file.toString());
  }

  /** Outlines may be named after the whole name of their image, as a.tif.geojson is. */
  private static String key(Path file) {
    return Text.lower(String.valueOf(file.getFileName()))
        .replaceFirst(
            "(?<=.)(\\.ome)?(\\.(tiff?|png|jpe?g|svs|ndpi|czi)(?=\\.(geojson|json|zip|roi)))?"
                + "\\.((geo)?json(\\.gz)?|tiff?|[a-z]{2,4}|qptiff)$",
            "");
  }

  private synchronized Map<String, List<Path>> index(Path folder) throws IOException {
    if (folders.containsKey(folder)) return folders.get(folder);
    Map<String, List<Path>> byStem = new HashMap<>();
    if (folder != null && Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        files
            .sorted()
            .filter(
                file -> ImageFile.hasImageName(file) || isOutlines(file) || endsWith(file, ".npy"))
            .forEach(
                file -> byStem.computeIfAbsent(key(file), unused -> new ArrayList<>()).add(file));
      }
    }
    folders.put(folder, byStem);
    return byStem;
  }
}
