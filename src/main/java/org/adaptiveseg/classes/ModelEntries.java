package org.adaptiveseg.classes;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;

/**
 * The lines of {@code key = value} in a model. Letter case, spacing, line ends and comments do not
 * matter; a checksum over the rest shows damage.
 */
public final class ModelEntries {
  private static final String CHECKSUM = "checksum";

  private final Map<String, String> entries = new LinkedHashMap<>();

  public static ModelEntries parse(String text) {
    ModelEntries file = new ModelEntries();
    for (String line : Text.lines(text)) {
      int equals = line.indexOf('=');
      if (equals >= 0 && !line.startsWith("#"))
        file.entries.put(
            canonical(line.substring(0, equals)), Text.oneLine(line.substring(equals + 1)));
    }
    return file;
  }

  private static String canonical(String text) {
    return Text.oneLine(Text.lower(text));
  }

  private String checksum() {
    CRC32 sum = new CRC32();
    entries.forEach(
        (key, value) ->
            sum.update((key + "=" + canonical(value) + "\n").getBytes(StandardCharsets.UTF_8)));
    return Long.toHexString(sum.getValue());
  }

  public void verify() {
    String stated = entries.remove(CHECKSUM);
    if (!checksum().equalsIgnoreCase(stated)) throw new Refusal("it was cut short or changed");
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    entries.forEach((key, value) -> text.append(key).append(" = ").append(value).append('\n'));
    return text + CHECKSUM + " = " + checksum() + "\n";
  }

  public boolean has(String key) {
    return entries.containsKey(key);
  }

  /** A copy without one line. */
  public ModelEntries without(String key) {
    ModelEntries copy = new ModelEntries();
    copy.entries.putAll(entries);
    copy.entries.remove(key);
    return copy;
  }

  /** Empty if there is none. */
  public String text(String key) {
    return entries.getOrDefault(key, "");
  }

  public void putText(String key, String text) {
    entries.put(key, Text.oneLine(text));
  }

  public void put(String key, float... values) {
    StringJoiner line = new StringJoiner(" ");
    for (float value : values) line.add(Float.toString(value));
    entries.put(key, line.toString());
  }

  public void putExact(String key, double... values) {
    entries.put(key, Arrays.stream(values).mapToObj(Text::exact).collect(Collectors.joining(" ")));
  }

  public int count(String key) {
    return Text.split(text(key), " ").size();
  }

  public double[] numbers(String key, int count) {
    double[] values = Text.split(text(key), " ").stream().mapToDouble(Text::parse).toArray();
    if (count == 0 || values.length != count || Arrays.stream(values).anyMatch(Double::isNaN))
      throw wrong(key);
    return values;
  }

  public float[] floats(String key, int count) {
    double[] values = numbers(key, count);
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) floats[i] = (float) values[i];
    return floats;
  }

  public static Refusal wrong(String key) {
    return new Refusal("the line '" + key + "' is missing or wrong");
  }
}
