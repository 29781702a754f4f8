package org.adaptiveseg.engine;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.adaptiveseg.base.Drafts;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.drawn.Ink;
import org.adaptiveseg.model.ClassParameters;
import org.adaptiveseg.model.FeatureMap;
import org.adaptiveseg.model.Lighting;
import org.adaptiveseg.model.Noise;
import org.adaptiveseg.model.ObjectRelief;
import org.adaptiveseg.model.Projection;
import org.adaptiveseg.model.SmoothGain;
import org.adaptiveseg.model.ToneCurve;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option.Role;
import org.adaptiveseg.option.Settings;

/**
 * A recipe as text: lines of {@code key = value}. Letter case, spacing, line ends, a byte-order
 * mark and comments do not matter; a checksum over the rest shows damage.
 */
public final class ModelFile {
  private static final int FORMAT = 2;
  private static final String FORMAT_KEY = "adaptive segmentation model format";

  private static final String TONE = "object radius, floor, height, knee";
  private static final String RELIEF = "object radius, floor, height, least height";
  private static final String LIGHT = "light polynomial";
  private static final String GAIN = "light gain";
  private static final String OFFSET = "light offset";
  private static final String EDGES = "texture price, edge width, resting slope";
  private static final String SAMPLE_TYPE = "sample type";
  private static final String CHANNEL_NAME = "channel name ";
  private static final String INK = " value, tolerance, ramp";

  /** In pixels. No fit gives as much, and the margin that a tile reads grows with it. */
  private static final int WIDEST_RADIUS = 1024;

  private static final String NOISE = "noise unit, blur, correlation, edges";

  private final Map<String, String> entries = new LinkedHashMap<>();

  private ModelFile() {}

  public static String format(RunSpec recipe) {
    ClassParameters model = recipe.model;
    if (model.classes() < 2) {
      throw new Refusal(
          "The image shows only one class, so there is no model to save. Use a typical image.");
    }
    ModelFile file = new ModelFile();
    file.entries.put(FORMAT_KEY, String.valueOf(FORMAT));
    file.entries.put("settings", recipe.settings.only(Role.METHOD).toString());
    Projection projection = model.map.projection;
    file.entries.put(
        "channel origins",
        Arrays.stream(projection.origin).mapToObj(Text::exact).collect(Collectors.joining(" ")));
    file.entries.put(
        "channel scales",
        Arrays.stream(projection.scale).mapToObj(Text::exact).collect(Collectors.joining(" ")));
    for (int f = 0; f < projection.matrix.length; f++)
      file.put("feature " + (f + 1), projection.matrix[f]);
    file.putLighting(model.map.lighting);
    Noise noise = model.noise;
    file.put(NOISE, noise.unit, noise.startBlur, noise.correlation, noise.edgeEnergy);
    file.put(EDGES, noise.texturePrice, noise.edgeWidth, noise.restingSlope);
    for (int i = 0; i < recipe.origin.inks.size(); i++) {
      Ink ink = recipe.origin.inks.get(i);
      file.put("ink " + (i + 1) + INK, ink.value, ink.tolerance, ink.ramp);
    }
    for (int k = 0; k < model.classes(); k++) {
      file.put("class " + model.numbers[k] + " centre", model.centres[k]);
      file.put("class " + model.numbers[k] + " spread", model.spreads[k]);
    }
    if (!recipe.origin.sampleType.isEmpty())
      file.entries.put(SAMPLE_TYPE, recipe.origin.sampleType);
    file.putNames(CHANNEL_NAME, recipe.origin.channelNames);
    file.entries.put("checksum", file.checksum());
    StringBuilder text =
        new StringBuilder(
            "# Saved by "
                + Product.NAME
                + " "
                + Product.VERSION
                + ". To change a setting, give it beside the model.\n");
    file.entries.forEach((key, value) -> text.append(key).append(" = ").append(value).append('\n'));
    return text.toString();
  }

  private void putNames(String key, List<String> names) {
    for (int i = 0; i < names.size(); i++)
      entries.put(key + (i + 1), ModelOrigin.plain(names.get(i)));
  }

  private List<String> names(String key) {
    List<String> names = new ArrayList<>();
    while (entries.containsKey(key + (names.size() + 1)))
      names.add(entries.get(key + (names.size() + 1)));
    return names;
  }

  private void putLighting(Lighting lighting) {
    if (lighting instanceof ToneCurve) {
      ToneCurve tone = (ToneCurve) lighting;
      put(TONE, tone.radius, tone.floor, tone.height, tone.knee);
    } else if (lighting instanceof ObjectRelief) {
      ObjectRelief relief = (ObjectRelief) lighting;
      put(RELIEF, relief.radius, relief.floor, relief.height, relief.leastHeight);
    } else if (lighting instanceof SmoothGain) {
      SmoothGain light = (SmoothGain) lighting;
      put(LIGHT, light.polynomial);
      put(GAIN, light.gain);
      put(OFFSET, light.offset);
    }
  }

  private void put(String key, float... values) {
    StringJoiner line = new StringJoiner(" ");
    for (float value : values) line.add(Float.toString(value));
    entries.put(key, line.toString());
  }

  private String checksum() {
    CRC32 sum = new CRC32();
    entries.forEach(
        (key, value) ->
            sum.update((key + "=" + canonical(value) + "\n").getBytes(StandardCharsets.UTF_8)));
    return Long.toHexString(sum.getValue());
  }

  private static String canonical(String text) {
    return Text.lower(text).replaceAll("\\s+", " ").trim();
  }

  public static void save(RunSpec recipe, Path file) throws IOException {
    byte[] text = format(recipe).getBytes(StandardCharsets.UTF_8);
    checkReplaceable(file);
    Drafts.write(file, text);
  }

  /** A slip of the hand must not put a model in the place of an image. */
  public static void checkReplaceable(Path file) throws IOException {
    if (!Files.exists(file) || (Files.isRegularFile(file) && Files.size(file) == 0)) return;
    if (!Files.isRegularFile(file)
        || Files.size(file) > 8 << 20
        || !Text.lower(Text.read(file)).contains(FORMAT_KEY)) {
      throw new Refusal(
          "'save-model' names " + file + ", which exists and is not a model. Choose another name.");
    }
  }

  public static RunSpec load(Path file) {
    try {
      return parse(Text.read(file), "The model " + file);
    } catch (IOException e) {
      throw new Refusal("The model " + file + " cannot be read: " + Refusal.describe(e), e);
    }
  }

  /** The subject starts each message. */
  public static RunSpec parse(String text, String subject) {
    ModelFile file = new ModelFile();
    for (String line : Text.split(Text.withoutMark(text).replace('\u00a0', ' '), "[\\r\\n]")) {
      int equals = line.indexOf('=');
      if (line.startsWith("#") || line.equals("\u001a")) continue;
      file.entries.put(
          canonical(equals < 0 ? line : line.substring(0, equals)),
          line.substring(equals + 1).replaceAll("\\s+", " ").trim());
    }
    double version = Text.parse(file.entries.getOrDefault(FORMAT_KEY, ""));
    if (version > FORMAT) {
      throw new Refusal(
          subject
              + " has format "
              + Text.exact(version)
              + ", from a newer version; this one reads up to "
              + FORMAT
              + ". Update "
              + Product.NAME
              + ".");
    }
    try {
      if (version != 1 && version != FORMAT)
        throw new Refusal("it lacks the line '" + FORMAT_KEY + "'");
      String checksum = file.entries.remove("checksum");
      if (!file.checksum().equalsIgnoreCase(checksum))
        throw new Refusal("it was cut short or changed");
      return file.spec(version == 1);
    } catch (Refusal e) {
      throw new Refusal(
          subject + " is damaged or is not a model: " + e.getMessage() + ". Save it again.", e);
    }
  }

  private RunSpec spec(boolean firstFormat) {
    Settings settings = Settings.parse(canonical(entries.getOrDefault("settings", "")));
    // Those models were made for every pixel.
    if (firstFormat) settings = settings.with(Keys.EXCLUDE_DRAWN, "false");
    int channels = Text.split(entries.getOrDefault("channel origins", ""), " ").size();
    List<float[]> matrix = new ArrayList<>();
    do {
      matrix.add(floats("feature " + (matrix.size() + 1), channels));
    } while (entries.containsKey("feature " + (matrix.size() + 1)));
    Projection projection =
        new Projection(
            numbers("channel origins", channels),
            numbers("channel scales", channels),
            matrix.toArray(new float[0][]));
    int labels = settings.get(Keys.LABELS);
    int[] numbers =
        IntStream.rangeClosed(1, labels)
            .filter(k -> entries.containsKey("class " + k + " centre"))
            .toArray();
    if (numbers.length < 2) throw new Refusal("it has fewer than two classes");
    float[][] centres = new float[numbers.length][];
    float[] spreads = new float[numbers.length];
    for (int k = 0; k < numbers.length; k++) {
      centres[k] = floats("class " + numbers[k] + " centre", matrix.size());
      spreads[k] = floats("class " + numbers[k] + " spread", 1)[0];
    }
    FeatureMap map = new FeatureMap(projection, lighting(matrix.size()), settings.get(Keys.DATA));
    return new RunSpec(
        settings,
        new ClassParameters(labels, numbers, map, centres, spreads, noise()),
        new ModelOrigin(
            Text.lower(entries.getOrDefault(SAMPLE_TYPE, "")),
            names(CHANNEL_NAME),
            inks(),
            firstFormat));
  }

  private Lighting lighting(int features) {
    if (entries.containsKey(LIGHT))
      return new SmoothGain(
          floats(LIGHT, SmoothGain.TERMS), floats(GAIN, 1)[0], floats(OFFSET, features));
    if (entries.containsKey(RELIEF)) {
      float[] relief = objects(RELIEF, features);
      return new ObjectRelief((int) relief[0], relief[1], relief[2], relief[3]);
    }
    if (!entries.containsKey(TONE)) return null;
    float[] tone = objects(TONE, features);
    return new ToneCurve((int) tone[0], tone[1], tone[2], tone[3]);
  }

  /** A radius, a floor and two heights, for one feature. */
  private float[] objects(String key, int features) {
    float[] values = floats(key, 4);
    if (features > 1
        || values[0] < 0
        || values[0] > WIDEST_RADIUS
        || values[2] <= 0
        || values[3] <= 0) throw new Refusal("the line '" + key + "' is wrong");
    return values;
  }

  private Noise noise() {
    float[] noise = floats(NOISE, 4);
    Noise first = new Noise(noise[0], noise[1], noise[2], noise[3]);
    if (!entries.containsKey(EDGES)) return first;
    float[] edges = floats(EDGES, 3);
    return first.withEdges(edges[0], edges[1], edges[2]);
  }

  private List<Ink> inks() {
    List<Ink> inks = new ArrayList<>();
    while (entries.containsKey("ink " + (inks.size() + 1) + INK)) {
      float[] ink = floats("ink " + (inks.size() + 1) + INK, 3);
      inks.add(new Ink(ink[0], ink[1], ink[2]));
    }
    return inks;
  }

  private double[] numbers(String key, int count) {
    double[] values =
        Text.split(entries.getOrDefault(key, ""), " ").stream().mapToDouble(Text::parse).toArray();
    if (count == 0 || values.length != count || Arrays.stream(values).anyMatch(Double::isNaN)) {
      throw new Refusal("the line '" + key + "' is missing or wrong");
    }
    return values;
  }

  private float[] floats(String key, int count) {
    double[] values = numbers(key, count);
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) floats[i] = (float) values[i];
    return floats;
  }
}
