package org.adaptiveseg.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;

/** A command line, split into inputs and options. */
final class Arguments {
  final List<Path> inputs = new ArrayList<>();
  Settings settings = Settings.DEFAULTS;

  Arguments(String... words) {
    boolean flags = true;
    int at = 0;
    while (at < words.length) {
      String word = words[at++];
      if (flags && word.equals("--")) {
        flags = false;
      } else if (flags && word.startsWith("@") && !Files.exists(Paths.get(word))) {
        settings = fromFile(word.substring(1)).over(settings);
      } else if (flags && word.startsWith("-") && word.length() > 1) {
        at += flag(word, at < words.length ? words[at] : null);
      } else if (word.isEmpty()) {
        throw new Refusal("An input is empty. Name an image file or a folder.");
      } else {
        inputs.add(Paths.get(Text.localPath(word)));
      }
    }
    if (settings.has(Keys.INPUT)) inputs.add(Paths.get(settings.get(Keys.INPUT)));
  }

  /**
   * Makes paths absolute, as the nodes have other working folders, and defaults to one thread per
   * task.
   */
  void prepareForNodes() {
    inputs.replaceAll(Path::toAbsolutePath);
    settings = settings.withAbsolutePaths();
    if (!settings.has(Keys.THREADS)) settings = settings.with(Keys.THREADS, "1");
  }

  private static Settings fromFile(String name) {
    try {
      return Settings.parse(Text.read(Paths.get(name)));
    } catch (IOException e) {
      throw new Refusal("The option list @" + name + " cannot be read: " + Refusal.describe(e), e);
    }
  }

  /** Returns the number of following words that the flag took. */
  private int flag(String word, String next) {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    Option<?> negated =
        name.startsWith("--no-") && equals < 0 ? Keys.find(name.substring(5)) : null;
    if (negated != null && negated.isSwitch()) {
      settings = settings.with(negated, "false");
      return 0;
    }
    Option<?> option = Keys.find(name);
    if (option == null) throw new Refusal("Unknown option " + Text.quote(name) + ". See --help.");
    boolean takesNext = equals < 0 && !option.isSwitch();
    if (takesNext && (next == null || next.startsWith("--"))) {
      throw new Refusal("Option --" + option.name + " needs a value: " + option.accepts + ".");
    }
    settings =
        settings.with(option, takesNext ? next : equals < 0 ? "true" : word.substring(equals + 1));
    return takesNext ? 1 : 0;
  }
}
