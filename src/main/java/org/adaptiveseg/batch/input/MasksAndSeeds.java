package org.adaptiveseg.batch.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.adaptiveseg.batch.naming.Fingerprint;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.DecodedRaster;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.marks.MarkColours;
import org.adaptiveseg.io.marks.MaskAndSeedFiles;
import org.adaptiveseg.io.marks.ObjectMarks;
import org.adaptiveseg.model.RunSpec;

/**
 * The mask, the seeds and the objects of each input: one file for all, or from a folder by the
 * input's stem.
 */
public final class MasksAndSeeds implements Closeable {
  /** One input's mask and seeds, either of which may be null. */
  public static final class Pair implements Closeable {
    public Raster mask;
    public Raster seeds;

    /** The file of the objects to measure; null if none are given. */
    Path objects;

    /** Whether that file was chosen for this input by its stem. */
    private boolean isMatched;

    String fingerprint = "";
    private final MaskAndSeedFiles files = new MaskAndSeedFiles();
    public final Messages messages = files.messages;

    /** One of an input's series, with all that is given for it. */
    public Scene scene(RunSpec spec, Picture picture, int series) {
      Raster image = DecodedRaster.of(picture.raster);
      if (objects == null) return spec.scene(image, picture.scale, mask, seeds);
      if (series > 1 && isMatched)
        throw new Refusal(
            "it holds "
                + series
                + " series, and "
                + objects
                + " does not say which is theirs. Save that one as a file of its own.");
      if (series > 1)
        messages.note(Message.Kind.MARKS, "The same objects are measured in each series.");
      ObjectMarks marks =
          files.openObjects(
              Keys.USE_OBJECTS,
              spec.settings.with(Keys.USE_OBJECTS, objects.toString()),
              picture.raster.layout());
      return spec.scene(image, picture.scale, marks.within(mask), seeds).withObjects(marks.numbers);
    }

    @Override
    public void close() throws IOException {
      files.close();
    }
  }

  private final Settings settings;
  private MarkColours colours;
  private final Pair common = new Pair();
  private final Companions companions;

  public MasksAndSeeds(Settings settings) throws IOException {
    this.settings = settings;
    companions = new Companions(settings);
    String objects = settings.get(Keys.USE_OBJECTS);
    if (objects != null && !Files.exists(Paths.get(objects)))
      throw new Refusal(
          "Option 'use-objects': " + objects + " does not exist. Name a file or a folder.",
          new NoSuchFileException(objects));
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
    return companions.isFolder(option);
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
      pair.isMatched = isFolder(Keys.USE_OBJECTS);
      if (settings.has(Keys.USE_OBJECTS)) pair.objects = objects(item);
      return pair;
    } catch (IOException | RuntimeException e) {
      pair.close();
      throw e;
    }
  }

  private Path objects(BatchItem item) throws IOException {
    Path given = Paths.get(settings.get(Keys.USE_OBJECTS));
    Path file = isFolder(Keys.USE_OBJECTS) ? match(Keys.USE_OBJECTS, item) : given;
    if (file != null) return file;
    String pickled = pickled(Keys.USE_OBJECTS, item);
    throw new IOException(
        pickled != null
            ? pickled
            : "the folder "
                + given
                + " has no objects with its stem. Add them, or leave the image out.");
  }

  /** What to tell the user if a folder has an input's objects as a _seg.npy; else null. */
  public String pickled(Option<String> option, BatchItem item) throws IOException {
    Path file = isFolder(option) ? companions.pickle(option, item) : null;
    return file == null ? null : "its objects are only in " + file + ": " + ImageFile.NUMPY;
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
    return companions.match(option, item);
  }

  /**
   * The annotations of an input; null if it has none. One file is for a lone input, or else for the
   * one that it is named after.
   */
  public Path annotations(BatchItem item, boolean isLone) throws IOException {
    if (isFolder(Keys.ANNOTATIONS)) return match(Keys.ANNOTATIONS, item);
    Path file = Paths.get(settings.get(Keys.ANNOTATIONS));
    return isLone || Companions.isNamedAfter(file, item) ? file : null;
  }

  @Override
  public void close() throws IOException {
    common.close();
  }
}
