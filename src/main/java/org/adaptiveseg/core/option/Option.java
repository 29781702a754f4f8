package org.adaptiveseg.core.option;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;

/** One option: its name, what it accepts, and what it means. */
public final class Option<T> {
  /** What an option is about, which decides where it is offered and stored. */
  public enum Role {
    /** Shapes the labels, so it is stored in a model. */
    METHOD,
    /** Shapes the objects, so it is stored in a model that finds objects. */
    OBJECTS,
    /** Guides or tunes one run. */
    RUN,
    /** Asks for a result. */
    OUTPUT,
    /** Applies only inside ImageJ, on an open image. */
    WINDOW,
    /** Applies only to files and folders. */
    BATCH
  }

  private static final String PAPER = "; paper ";

  /** The flag without its dashes, such as {@code save-model}. */
  public final String name;

  public final Role role;
  public final String accepts;

  /** The default, in words. */
  public final String unset;

  public final String help;

  /** These are set where the option is declared. The label is that of its field in a dialog. */
  public String label;

  public Condition condition = Condition.ALWAYS;

  /** Empty unless it takes one of a few words. */
  public List<String> choices = Collections.emptyList();

  /** Whether a model's classes rest on it, so that it cannot differ from the model's. */
  public boolean isFixedByModel;

  final Class<T> type;
  private final Function<String, T> parser;

  /** By whether the method is the paper's; parsed when first asked for. */
  private final Map<Boolean, Optional<T>> defaults = new ConcurrentHashMap<>();

  /** The parser returns null for text that it does not accept. */
  Option(
      String name,
      Role role,
      Class<T> type,
      Function<String, T> parser,
      String accepts,
      String unset,
      String help) {
    this.name = name;
    this.role = role;
    this.type = type;
    this.parser = parser;
    this.accepts = accepts;
    this.unset = unset;
    this.help = help;
    label = name;
  }

  Option<T> labelled(String text) {
    label = text;
    return this;
  }

  Option<T> when(Condition needed) {
    condition = needed;
    return this;
  }

  Option<T> among(List<String> words) {
    choices = words;
    return this;
  }

  Option<T> fixedByModel() {
    isFixedByModel = true;
    return this;
  }

  /** The name in a macro and in the Command: letters only, as ImageJ matches keys by suffix. */
  public String key() {
    return name.replace("-", "");
  }

  public boolean isSwitch() {
    return type == Boolean.class;
  }

  T parse(String text) {
    T value = parser.apply(text.trim());
    // A word such as "auto" that the help offers stands for no value.
    if (value == null && !(accepts.endsWith(" or " + unset) && text.trim().equalsIgnoreCase(unset)))
      throw new Refusal(
          "Option '" + name + "' must be " + accepts + ", not " + Text.quote(text) + ".");
    return value;
  }

  /** The default for one method, where the two differ, as in "3; paper 0.5". */
  public String defaultText(boolean paper) {
    int split = unset.indexOf(PAPER);
    return split < 0
        ? unset
        : paper ? unset.substring(split + PAPER.length()) : unset.substring(0, split);
  }

  /** The default, or null where it is no value but a word such as "fitted". */
  T fallback(boolean paper) {
    return defaults
        .computeIfAbsent(paper, unknown -> Optional.ofNullable(parser.apply(defaultText(paper))))
        .orElse(null);
  }
}
