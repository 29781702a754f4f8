package org.adaptiveseg.core.option;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Option.Role;

/** The kinds of option that {@link Keys} declares, and the list that each joins. */
final class Declarations {
  static final List<Option<?>> ALL = new ArrayList<>();

  private Declarations() {}

  static <T> Option<T> add(
      String name,
      Role role,
      Class<T> type,
      Function<String, T> parser,
      String accepts,
      String unset,
      String help) {
    Option<T> option = new Option<>(name, role, type, parser, accepts, unset, help);
    ALL.add(option);
    return option;
  }

  static Option<Double> number(String name, double least, double most, String unset, String help) {
    String from = BigDecimal.valueOf(least).stripTrailingZeros().toPlainString();
    return add(
        name,
        Role.METHOD,
        Double.class,
        text -> Parsers.number(text, least, most),
        "a number from " + from + " to " + Text.exact(most),
        unset,
        help);
  }

  static Option<Double> size(String name, String unset, String help) {
    return add(
        name,
        Role.OBJECTS,
        Double.class,
        text -> Parsers.number(text, 0, Double.MAX_VALUE),
        "a number from 0, or " + unset,
        unset,
        help);
  }

  /** A channel's number, from 1; null for none. */
  static Option<Integer> channel(String name, String help) {
    return add(
        name,
        Role.OBJECTS,
        Integer.class,
        text -> Parsers.whole(text, 1, 65535),
        "a channel number, or none",
        "none",
        help);
  }

  static Option<Double> length(String name, Role role, String unset, String help) {
    return add(
        name,
        role,
        Double.class,
        text -> Parsers.number(text, Double.MIN_NORMAL, Double.MAX_VALUE),
        "a positive number, or " + unset,
        unset,
        help);
  }

  static Option<int[]> classes(String name, Role role, String help) {
    return add(
        name,
        role,
        int[].class,
        text -> Parsers.numbers(text, "none", Keys.MOST_LABELS),
        "none, or a list of classes such as 2,3",
        "none",
        help);
  }

  static Option<Integer> whole(
      String name, Role role, int least, int most, String unset, String help) {
    return add(
        name,
        role,
        Integer.class,
        text -> Parsers.whole(text, least, most),
        "a whole number from " + least + " to " + most,
        unset,
        help);
  }

  static Option<Boolean> flag(String name, Role role, boolean unset, String help) {
    return add(
        name, role, Boolean.class, Parsers::flag, "true or false", String.valueOf(unset), help);
  }

  static Option<String> choice(String name, Role role, String help, String... choices) {
    List<String> allowed = Arrays.asList(choices);
    return add(
            name,
            role,
            String.class,
            text -> allowed.contains(Text.lower(text)) ? Text.lower(text) : null,
            String.join(" or ", choices),
            choices[0],
            help)
        .among(allowed);
  }

  /** A file or a folder, or in ImageJ perhaps an image's title. */
  static Option<String> path(String name, Role role, String accepts, String help) {
    return add(
        name,
        role,
        String.class,
        text -> text.isEmpty() ? null : Text.localPath(text),
        accepts,
        "",
        help);
  }

  static Option<String> text(String name, Role role, String accepts, String help) {
    return add(name, role, String.class, text -> text.isEmpty() ? null : text, accepts, "", help);
  }
}
