package org.adaptiveseg.batch.report;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Text;

/** JSON that is safe inside an HTML page. Plain ImageJ has no library for it. */
final class Json {
  private Json() {}

  /** Of maps, collections, doubles and text. A number that is not finite becomes null. */
  static String of(Object value) {
    if (value instanceof Map)
      return ((Map<?, ?>) value)
          .entrySet().stream()
              .map(entry -> of(entry.getKey()) + ":" + of(entry.getValue()))
              .collect(Collectors.joining(",", "{", "}"));
    if (value instanceof Collection)
      return ((Collection<?>) value)
          .stream().map(Json::of).collect(Collectors.joining(",", "[", "]"));
    if (value instanceof Double)
      return Double.isFinite((Double) value) ? Text.rounded((Double) value) : "null";
    StringBuilder text = new StringBuilder("\"");
    for (char next : value.toString().toCharArray()) {
      if (next < ' ' || next > '~' || "\"\\<".indexOf(next) >= 0)
        text.append(String.format("\\u%04x", (int) next));
      else text.append(next);
    }
    return text.append('"').toString();
  }
}
