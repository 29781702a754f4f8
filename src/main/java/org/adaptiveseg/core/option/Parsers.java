package org.adaptiveseg.core.option;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.adaptiveseg.core.base.Text;

/** The kinds of value that options take. Each parser returns null for what it does not accept. */
final class Parsers {
  /** "1,000" and "1.000" mean a thousand to some and one to others. */
  private static final Pattern THOUSANDS = Pattern.compile(".*[.,]\\d{3}");

  private Parsers() {}

  static Double number(String text, double least, double most) {
    double value = Text.parse(text);
    return value >= least && value <= most ? value : null;
  }

  static Integer whole(String text, int least, int most) {
    if (THOUSANDS.matcher(text).matches()) return null;
    Double value = number(text, least, most);
    return value != null && value == Math.rint(value) ? value.intValue() : null;
  }

  static Boolean flag(String text) {
    String word = Text.lower(text);
    if (Arrays.asList("true", "yes", "on", "1").contains(word)) return true;
    return Arrays.asList("false", "no", "off", "0").contains(word) ? false : null;
  }

  /**
   * Distinct numbers from 1 to {@code most}, as in {@code 1,3-5}. The text {@code word} gives the
   * empty list.
   */
  static int[] numbers(String text, String word, int most) {
    if (text.equalsIgnoreCase(word)) return new int[0];
    Set<Integer> numbers = new LinkedHashSet<>();
    for (String piece : Text.split(text, "[,;\\s]")) {
      String[] ends = piece.split("-", -1);
      Integer first = whole(ends[0], 1, most);
      Integer last = whole(ends[ends.length - 1], 1, most);
      if (ends.length > 2 || first == null || last == null || last < first) return null;
      for (int i = first; i <= last; i++) numbers.add(i);
    }
    return numbers.isEmpty() ? null : numbers.stream().mapToInt(i -> i).toArray();
  }

  /**
   * Classes are separated by commas, or by semicolons if the comma is the decimal mark; channels by
   * colons.
   */
  static double[][] values(String text) {
    List<String> classes = Text.split(text, text.contains(";") ? ";" : "[,\\s]");
    if (classes.size() < 2 || classes.size() > Keys.MOST_LABELS) return null;
    double[][] values = new double[classes.size()][];
    for (int k = 0; k < values.length; k++) {
      values[k] = Text.split(classes.get(k), ":").stream().mapToDouble(Text::parse).toArray();
      if (values[k].length == 0
          || values[k].length != values[0].length
          || Arrays.stream(values[k]).anyMatch(Double::isNaN)) return null;
      for (int j = 0; j < k; j++) {
        if (Arrays.equals(values[j], values[k])) return null;
      }
    }
    return values;
  }

  /** Numbers apart by colons. */
  static double[] levels(String text) {
    double[] levels = Text.split(text, ":").stream().mapToDouble(Text::parse).toArray();
    return levels.length == 0 || Arrays.stream(levels).anyMatch(Double::isNaN) ? null : levels;
  }
}
