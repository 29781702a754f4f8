package org.adaptiveseg.batch.input;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.Sequence;

/** Lists the inputs of a batch, and gives each a stem for its results that no other input has. */
public final class Plan {
  private static final Pattern EXTENSION = Pattern.compile("(?<=.)\\.[^.]*$");
  private static final Pattern STORE_ENDING = Pattern.compile("(?i)(?<=.)(\\.ome)?\\.zarr$");

  private final Settings settings;
  private final Host host;
  private final Path out;
  private final Pattern filter;
  public final List<BatchItem> items = new ArrayList<>();

  /**
   * The inputs and the files that options name, which must not be overwritten, by {@link
   * #identity}.
   */
  public final Set<String> kept = new HashSet<>();

  private final Set<Path> listed = new HashSet<>();

  private Plan(Settings settings, Host host) {
    this.settings = settings;
    this.host = host;
    out = Paths.get(settings.get(Keys.OUT));
    filter =
        settings.has(Keys.FILTER) ? glob(settings.get(Keys.FILTER)) : Pattern.compile("(?s).*");
  }

  public static Plan of(List<Path> inputs, Settings settings, Host host) {
    Plan plan = new Plan(settings, host);
    Set<Path> excluded = new HashSet<>();
    for (Option<String> option : Keys.PATHS) {
      if (option.equals(Keys.OUT) || !settings.has(option)) continue;
      Path file = Paths.get(settings.get(option));
      plan.kept.add(identity(file));
      excluded.add(real(file));
    }
    for (Path input : inputs) {
      if (ImageFile.isFolder(input)) {
        plan.addFolder(input, input, excluded);
      } else {
        if (Files.exists(input) && ResultNames.isOwnImage(input))
          host.tell(
              Message.note(
                  Message.Kind.FILE,
                  input
                      + ": this is an earlier result. It is segmented because it is named; a folder as input leaves results out."));
        plan.addFile(
            input,
            (Files.isDirectory(input) ? input.toAbsolutePath().normalize() : input).getFileName());
      }
    }
    plan.leaveOutCompanions(excluded, inputs);
    plan.separateNames();
    return plan;
  }

  /**
   * Masks, seeds and objects that lie among the images are no inputs, and must not be replaced.
   * What Cellpose wrote beside an image is left out whatever the options, unless it is named.
   */
  private void leaveOutCompanions(Set<Path> excluded, List<Path> named) {
    Companions companions = new Companions(settings);
    Set<Path> given = new HashSet<>(items.size() > 1 ? excluded : Collections.emptySet());
    Set<Path> ofCellpose = new HashSet<>();
    for (BatchItem item : items) {
      if (item.problem != null || !item.slices.isEmpty()) continue;
      try {
        for (Option<String> option : Companions.OPTIONS) {
          if (!companions.isFolder(option)) continue;
          for (Path file : companions.namedAfter(option, item)) given.add(real(file));
        }
        Path objects =
            companions.isFolder(Keys.USE_OBJECTS) ? companions.match(Keys.USE_OBJECTS, item) : null;
        if (objects != null) kept.add(identity(objects));
        if (items.size() == 1) continue;
        for (Path file : companions.ofCellpose(item)) ofCellpose.add(real(file));
      } catch (IOException failsLater) {
        // The failure is reported when the image is processed.
      }
    }
    items.removeIf(item -> item.slices.isEmpty() && given.contains(real(item.file)));
    for (Path file : named) ofCellpose.remove(real(file));
    int count = items.size();
    items.removeIf(item -> ofCellpose.contains(real(item.file)));
    if (items.size() < count)
      host.tell(
          Message.note(
              Message.Kind.FILE,
              (count - items.size())
                  + " file(s) are named as Cellpose's results for an image beside them, and were left out. To segment one, name it."));
    if (items.size() > 1
        && settings.has(Keys.USE_OBJECTS)
        && !companions.isFolder(Keys.USE_OBJECTS))
      host.tell(
          Message.note(
              Message.Kind.MARKS,
              "The same objects are measured in all images. For each image's own, give 'use-objects' a folder."));
  }

  private static Pattern glob(String text) {
    String whole = text.contains("*") || text.contains("?") ? text : "*" + text + "*";
    String regex =
        Pattern.quote(whole.replaceAll("\\*+", "*"))
            .replace("*", "\\E.*\\Q")
            .replace("?", "\\E.\\Q");
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
  }

  private void addFolder(Path root, Path folder, Set<Path> excluded) {
    // Avoids endless recursion through a link to a parent folder.
    if (!listed.add(real(folder))) return;
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      entries.forEach(children::add);
    } catch (IOException e) {
      items.add(new BatchItem(folder, folder.toString(), null, e));
    }
    Collections.sort(children);
    List<Path> slices = new ArrayList<>();
    for (Path child : children) {
      String name = child.getFileName().toString();
      if (name.startsWith(".") || child.toFile().isHidden()) continue;
      boolean chosen = filter.matcher(name).matches();
      if (ImageFile.isFolder(child)) {
        if (settings.get(Keys.RECURSIVE) && !excluded.contains(real(child)))
          addFolder(root, child, excluded);
      } else if (chosen && host.isImage(child)) {
        if (excluded.contains(real(child))
            || ResultNames.isOwnImage(child)
            || (name.endsWith("_seeds.tif") && ImageFile.isOurs(child))) continue;
        if (settings.get(Keys.SEQUENCE)) slices.add(child);
        else addFile(child, root.relativize(child));
      } else if (chosen && ImageFile.hasForeignName(child)) {
        host.tell(
            Message.note(
                Message.Kind.FILE,
                child
                    + ": left out, as this format needs Bio-Formats: use the folder command in Fiji, or put bioformats_package.jar beside the command-line jar."));
      }
    }
    if (!slices.isEmpty())
      addSequence(
          folder,
          folder.equals(root) ? real(folder).getFileName() : root.relativize(folder),
          slices);
  }

  private void addSequence(Path folder, Path relative, List<Path> slices) {
    String name = relative == null ? "stack" : relative.toString();
    BatchItem item = new BatchItem(folder, name, out.resolve(name), null);
    slices.sort(Sequence.numericOrder());
    item.slices.addAll(slices);
    for (Path slice : slices) kept.add(identity(slice));
    items.add(item);
  }

  /** Whether a file is one of the inputs. */
  boolean lists(Path file) {
    return listed.contains(real(file));
  }

  private void addFile(Path file, Path relative) {
    if (!listed.add(real(file))) return;
    if (Files.isDirectory(file) && resolved(out).startsWith(real(file)))
      throw new Refusal(
          "Option 'out' lies inside the store "
              + file
              + ", which must not be changed. Choose a folder beside it.");
    kept.add(identity(file));
    String stem =
        (Files.isDirectory(file) ? STORE_ENDING : EXTENSION)
            .matcher(relative.getFileName().toString())
            .replaceFirst("");
    try {
      items.add(
          new BatchItem(
              file, relative.toString(), out.resolve(relative).resolveSibling(stem), null));
    } catch (InvalidPathException e) {
      items.add(new BatchItem(file, relative.toString(), null, e));
    }
  }

  /** Files that share a stem get their extension added, and a number if that is not enough. */
  private void separateNames() {
    Map<String, Integer> uses = new HashMap<>();
    List<BatchItem> named = new ArrayList<>();
    for (BatchItem item : items) {
      if (item.stem != null) named.add(item);
    }
    for (BatchItem item : named) uses.merge(identity(item.stem), 1, Integer::sum);
    Set<String> taken = new HashSet<>();
    for (BatchItem item : named) {
      boolean shared = uses.get(identity(item.stem)) > 1;
      for (int n = 1; shared; n++) {
        item.stem = item.alternative(n);
        shared = uses.containsKey(identity(item.stem)) || taken.contains(identity(item.stem));
      }
      taken.add(identity(item.stem));
    }
  }

  /** Two paths with one identity may be one file, as some disks ignore letter case. */
  public static String identity(Path path) {
    return Text.lower(real(path).toString());
  }

  /** Where a path that need not exist yet will really be. */
  private static Path resolved(Path path) {
    Path whole = path.toAbsolutePath().normalize();
    return Files.exists(whole) || whole.getParent() == null
        ? real(whole)
        : resolved(whole.getParent()).resolve(whole.getFileName());
  }

  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** Refuses inputs and options that make no batch. */
  public static void check(List<Path> inputs, Settings settings) {
    settings.refuse(Option.Role.WINDOW, "to a batch");
    if (inputs.isEmpty())
      throw new Refusal("No input is given. Name at least one image file or folder.");
    if (!settings.has(Keys.OUT))
      throw new Refusal(
          "Option 'out' is missing. Name the folder for the results, as in --out results.");
    if (settings.get(Keys.SEQUENCE) && !inputs.stream().allMatch(ImageFile::isFolder))
      throw new Refusal(
          "Option 'sequence' reads folders. Name the folder, and choose among its files with 'filter'.");
  }
}
