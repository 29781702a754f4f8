package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;

/** Lists the files of a batch, and gives each a name for its results that harms no other file. */
final class Plan {
  private final Settings settings;
  private final Host host;
  private final Path out;
  private final Pattern filter;
  private final List<Item> items = new ArrayList<>();

  /** Inputs and guidance, which must survive, by {@link #identity}. */
  private final Set<String> kept = new HashSet<>();

  private final Set<Path> listed = new HashSet<>();

  private Plan(Settings settings, Host host) {
    this.settings = settings;
    this.host = host;
    out = Paths.get(settings.get(Keys.OUT));
    filter =
        settings.has(Keys.FILTER) ? glob(settings.get(Keys.FILTER)) : Pattern.compile("(?s).*");
  }

  static List<Item> of(List<Path> inputs, Settings settings, Host host) {
    Plan plan = new Plan(settings, host);
    Set<Path> guides = new HashSet<>();
    for (Option<String> option :
        Arrays.asList(Keys.MASK, Keys.SEEDS, Keys.MODEL, Keys.SAVE_MODEL)) {
      if (!settings.has(option)) continue;
      Path guide = Paths.get(settings.get(option));
      plan.kept.add(identity(guide));
      guides.add(real(guide));
    }
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        plan.addFolder(input, input, guides);
      } else {
        plan.addFile(input, input.getFileName());
      }
    }
    plan.separateNames();
    return plan.items;
  }

  private static Pattern glob(String text) {
    String whole = text.contains("*") || text.contains("?") ? text : "*" + text + "*";
    String regex =
        Pattern.quote(whole.replaceAll("\\*+", "*"))
            .replace("*", "\\E.*\\Q")
            .replace("?", "\\E.\\Q");
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
  }

  private void addFolder(Path root, Path folder, Set<Path> guides) {
    // A link back to a parent would never end.
    if (!listed.add(real(folder))) return;
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      entries.forEach(children::add);
    } catch (IOException e) {
      items.add(new Item(folder, folder.toString(), null, e));
    }
    Collections.sort(children);
    for (Path child : children) {
      String name = child.getFileName().toString();
      if (name.startsWith(".") || child.toFile().isHidden()) continue;
      if (Files.isDirectory(child)) {
        if (settings.get(Keys.RECURSIVE)) addFolder(root, child, guides);
      } else if (host.isImage(child)
          && filter.matcher(name).matches()
          && !guides.contains(real(child))
          && !ResultFiles.isOwnResult(child)) {
        addFile(child, root.relativize(child));
      }
    }
  }

  private void addFile(Path file, Path relative) {
    if (!listed.add(real(file))) return;
    kept.add(identity(file));
    String stem = relative.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "");
    try {
      items.add(
          new Item(file, relative.toString(), out.resolve(relative).resolveSibling(stem), null));
    } catch (InvalidPathException e) {
      items.add(new Item(file, relative.toString(), null, e));
    }
  }

  /** Files that share a stem get their extension added, and a number if that is not enough. */
  private void separateNames() {
    Map<String, Integer> uses = new HashMap<>();
    List<Item> named =
        items.stream().filter(item -> item.stem != null).collect(Collectors.toList());
    for (Item item : named) uses.merge(identity(item.stem), 1, Integer::sum);
    Set<String> taken = new HashSet<>();
    for (Item item : named) {
      String own = identity(item.stem);
      if (uses.get(own) > 1 || isInTheWay(item.stem)) {
        String base = item.file.getFileName().toString().replaceFirst("\\.([^.]*)$", "_$1");
        item.stem = item.stem.resolveSibling(base);
        for (int n = 2;
            uses.containsKey(identity(item.stem))
                || taken.contains(identity(item.stem))
                || isInTheWay(item.stem);
            n++) {
          item.stem = item.stem.resolveSibling(base + "_" + n);
        }
      }
      taken.add(identity(item.stem));
    }
  }

  /** Whether results with this stem would replace an input, or an image that is not ours. */
  private boolean isInTheWay(Path stem) {
    for (Path result : ResultFiles.all(stem)) {
      if (Files.exists(result)
          && (kept.contains(identity(result))
              || (ImageFile.hasImageName(result) && !ResultFiles.isOwnResult(result)))) return true;
    }
    return false;
  }

  /** Two paths with one identity may be one file, as some disks ignore letter case. */
  static String identity(Path path) {
    return Text.lower(real(path).toString());
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException absent) {
      return path.toAbsolutePath().normalize();
    }
  }
}
