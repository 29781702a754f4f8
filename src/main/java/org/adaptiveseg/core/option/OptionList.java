package org.adaptiveseg.core.option;

import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;

/** ImageJ's syntax for options: {@code key=value}, {@code key=[a value]}, or a bare switch. */
final class OptionList {
  private static final Pattern KEY = Pattern.compile("\\s*([^\\s=]+)(\\s*=[ \\t]*)?");
  private static final Pattern BARE = Pattern.compile("[^\\s\\[\\]]+");
  private static final Pattern SPACE = Pattern.compile("\\s|$");

  /**
   * The bracket that closes a value. A file name may hold brackets too, so it must be followed by
   * an option or the end.
   */
  private static final Pattern CLOSE =
      Pattern.compile("\\](?=\\s*$|\\s+([A-Za-z_-]+)(\\s*=|\\s|$))");

  private OptionList() {}

  static Settings parse(String list) {
    String text = list.replaceAll("[\\u00a0\\ufeff]", " ").trim();
    Settings settings = Settings.DEFAULTS;
    Matcher key = KEY.matcher(text);
    int at = 0;
    while (at < text.length()) {
      if (!key.region(at, text.length()).lookingAt()) {
        throw new Refusal(
            "The options " + Text.quote(text.substring(at)) + " lack a name before '='.");
      }
      Option<?> option = Keys.named(key.group(1));
      at = key.end();
      if (key.group(2) == null) {
        if (!option.isSwitch())
          throw new Refusal("Option '" + option.name + "' needs a value: " + option.accepts + ".");
        settings = settings.with(option, "true");
      } else if (text.startsWith("[", at)) {
        int end = closingBracket(text, at, option);
        String value = text.substring(at + 1, end);
        if (!value.trim().isEmpty()) settings = settings.with(option, value);
        at = end + 1;
      } else {
        Matcher space = SPACE.matcher(text);
        int end = space.find(at) ? space.start() : text.length();
        settings = settings.with(option, text.substring(at, end));
        at = end;
      }
    }
    return settings;
  }

  private static int closingBracket(String text, int open, Option<?> option) {
    Matcher close = CLOSE.matcher(text).region(open, text.length());
    int first = -1;
    while (close.find()) {
      if (first < 0) first = close.start();
      String inside = text.substring(open + 1, close.start());
      if (inside.replace("[", "").length() >= inside.replace("]", "").length())
        return close.start();
    }
    if (first >= 0) return first;
    throw new Refusal("The value of option '" + option.name + "' lacks its closing ']'.");
  }

  static String format(Settings settings) {
    StringJoiner list = new StringJoiner(" ");
    for (Option<?> option : Keys.all()) {
      String value = settings.text(option);
      if (value == null) continue;
      if (option.isSwitch() && Boolean.TRUE.equals(settings.get(option))) {
        list.add(option.key());
      } else {
        list.add(option.key() + "=" + (BARE.matcher(value).matches() ? value : "[" + value + "]"));
      }
    }
    return list.toString();
  }
}
