package org.adaptiveseg.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.io.common.Bytes;

/**
 * A place in a metadata file. What is absent is empty, and what is of the wrong kind is refused by
 * name.
 */
final class Json {
  private final JsonElement element;
  private final String place;

  private Json(JsonElement element, String place) {
    this.element = element == null ? JsonNull.INSTANCE : element;
    this.place = place;
  }

  /** Empty if there is no such file. The parser is lenient, as attributes may hold a bare NaN. */
  static Json read(Path file, String name) throws IOException {
    if (!Files.isRegularFile(file)) return new Json(null, name);
    try {
      return new Json(JsonParser.parseString(Text.read(file)), name);
    } catch (JsonParseException | StackOverflowError e) {
      throw (IOException) Bytes.damaged(name + " is not JSON").initCause(e);
    }
  }

  boolean exists() {
    return !element.isJsonNull();
  }

  boolean isText() {
    return element.isJsonPrimitive();
  }

  Json get(String key) {
    return new Json(
        element.isJsonObject() ? element.getAsJsonObject().get(key) : null, place + " " + key);
  }

  Json or(Json other) {
    return exists() ? this : other;
  }

  List<Json> list() throws IOException {
    if (exists() && !element.isJsonArray()) throw wrong();
    List<Json> items = new ArrayList<>();
    for (int i = 0; exists() && i < element.getAsJsonArray().size(); i++)
      items.add(new Json(element.getAsJsonArray().get(i), place));
    return items;
  }

  String text(String fallback) throws IOException {
    if (exists() && !isText()) throw wrong();
    return exists() ? element.getAsString() : fallback;
  }

  double[] numbers() throws IOException {
    List<Json> items = list();
    double[] numbers = new double[items.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Text.parse(items.get(i).text(""));
      if (Double.isNaN(numbers[i])) throw wrong();
    }
    return numbers;
  }

  /** Whole numbers from the least on. */
  int[] sizes(int least) throws IOException {
    double[] numbers = numbers();
    if (Arrays.stream(numbers).anyMatch(size -> size < least || size != Math.rint(size)))
      throw wrong();
    if (Arrays.stream(numbers).anyMatch(size -> size > 1 << 30))
      throw Bytes.damaged(place + " claims more than any image has");
    return Arrays.stream(numbers).mapToInt(size -> (int) size).toArray();
  }

  IOException wrong() {
    return Bytes.damaged(place + " is missing or wrong");
  }
}
