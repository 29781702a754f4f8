package org.adaptiveseg.classes.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Lighting;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.features.light.ObjectContrast;
import org.adaptiveseg.solver.features.light.SmoothGain;

/** The lines of a saved model that hold {@link ClassParameters}. */
public final class ParameterEntries {
  public static final String EDGES = "texture price, edge width, resting slope";
  public static final String DETAIL = "noise hides detail";
  public static final String HOLDS = "holds its exposure";
  private static final String ORIGINS = "channel origins";
  private static final String SCALES = "channel scales";
  private static final String TONE = "object radius, floor, height, knee";
  private static final String CONTRAST = "object radius, floor, height, least height";
  private static final String BACKGROUND = "object background, exposure known";
  private static final String TROUGHS = "objects fill troughs";
  private static final String FADE = "object fade with depth";
  private static final String LIGHT = "light polynomial";
  private static final String GAIN = "light gain";
  private static final String OFFSET = "light offset";
  private static final String PRIOR_COSTS = "class scarcities";
  private static final String ROUGHNESS = "noise roughness";
  private static final String NOISE = "noise unit, blur, correlation, edges";

  /**
   * In pixels: the largest radius that a model may hold. No fit reaches it, and a tile's margin
   * grows with it.
   */
  private static final int WIDEST_RADIUS = 1024;

  private ParameterEntries() {}

  public static void write(ClassParameters model, ModelEntries entries) {
    Projection projection = model.map.projection;
    entries.putExact(ORIGINS, projection.origin);
    entries.putExact(SCALES, projection.scale);
    for (int f = 0; f < projection.matrix.length; f++)
      entries.put("feature " + (f + 1), projection.matrix[f]);
    writeLighting(model.map.lighting, entries);
    Noise noise = model.noise;
    entries.put(NOISE, noise.unit, noise.startBlur, noise.correlation, noise.edgeEnergy);
    entries.put(EDGES, noise.textureWeight, noise.edgeWidth, noise.flatSlope);
    if (noise.roughness.length > 0) entries.put(ROUGHNESS, noise.roughness);
    if (noise.hidesDetail) entries.putText(DETAIL, "yes");
    for (int k = 0; k < model.classes(); k++) {
      entries.put("class " + model.numbers[k] + " centre", model.centres[k]);
      entries.put("class " + model.numbers[k] + " spread", model.spreads[k]);
    }
    if (model.hasPriorCosts()) entries.put(PRIOR_COSTS, model.priorCosts);
    if (model.holdsExposure) entries.putText(HOLDS, "yes");
  }

  private static void writeLighting(Lighting lighting, ModelEntries entries) {
    if (lighting instanceof ToneCurve) {
      ToneCurve tone = (ToneCurve) lighting;
      entries.put(TONE, tone.radius, tone.floor, tone.height, tone.knee);
    } else if (lighting instanceof ObjectContrast) {
      ObjectContrast objects = (ObjectContrast) lighting;
      entries.put(CONTRAST, objects.radius, objects.floor, objects.height, objects.leastHeight);
      if (objects.fillsTroughs) entries.putText(TROUGHS, "yes");
      if (objects.fade != 0) entries.put(FADE, objects.fade);
      if (Float.isFinite(objects.background))
        entries.put(BACKGROUND, objects.background, objects.exposureKnown ? 1 : 0);
    } else if (lighting instanceof SmoothGain) {
      SmoothGain light = (SmoothGain) lighting;
      entries.put(LIGHT, light.polynomial);
      entries.put(GAIN, light.gain);
      entries.put(OFFSET, light.offset);
    }
  }

  public static ClassParameters read(ModelEntries entries, Settings settings) {
    Projection projection = readProjection(entries);
    int features = projection.matrix.length;
    int labels = Math.max(1, settings.get(Keys.LABELS));
    int[] numbers =
        IntStream.rangeClosed(1, labels)
            .filter(k -> entries.has("class " + k + " centre"))
            .toArray();
    if (numbers.length == 0) throw new Refusal("it has fewer than two classes");
    float[][] centres = new float[numbers.length][];
    float[] spreads = new float[numbers.length];
    for (int k = 0; k < numbers.length; k++) {
      centres[k] = entries.floats("class " + numbers[k] + " centre", features);
      spreads[k] = entries.floats("class " + numbers[k] + " spread", 1)[0];
    }
    FeatureMap map =
        new FeatureMap(projection, readLighting(entries, features), settings.get(Keys.DATA));
    ClassParameters model =
        new ClassParameters(labels, numbers, map, centres, spreads, readNoise(entries, features))
            .holdingExposure(entries.has(HOLDS));
    return entries.has(PRIOR_COSTS)
        ? model.withPriorCosts(entries.floats(PRIOR_COSTS, numbers.length))
        : model;
  }

  private static Projection readProjection(ModelEntries entries) {
    int channels = entries.count(ORIGINS);
    List<float[]> matrix = new ArrayList<>();
    do {
      matrix.add(entries.floats("feature " + (matrix.size() + 1), channels));
    } while (entries.has("feature " + (matrix.size() + 1)));
    return new Projection(
        entries.numbers(ORIGINS, channels),
        entries.numbers(SCALES, channels),
        matrix.toArray(new float[0][]));
  }

  private static Lighting readLighting(ModelEntries entries, int features) {
    if (entries.has(LIGHT))
      return new SmoothGain(
          entries.floats(LIGHT, SmoothGain.TERMS),
          entries.floats(GAIN, 1)[0],
          entries.floats(OFFSET, features));
    String key = entries.has(CONTRAST) ? CONTRAST : TONE;
    if (!entries.has(key)) return null;
    float[] values = entries.floats(key, 4);
    if (features > 1
        || values[0] < 0
        || values[0] > WIDEST_RADIUS
        || values[2] <= 0
        || values[3] <= 0) throw ModelEntries.wrong(key);
    if (key.equals(TONE)) return new ToneCurve((int) values[0], values[1], values[2], values[3]);
    ObjectContrast objects =
        new ObjectContrast((int) values[0], values[1], values[2], values[3], entries.has(TROUGHS));
    if (entries.has(FADE)) objects = objects.withFade(entries.floats(FADE, 1)[0]);
    if (!entries.has(BACKGROUND)) return objects;
    float[] background = entries.floats(BACKGROUND, 2);
    return objects.withBackground(background[0], background[1] != 0);
  }

  private static Noise readNoise(ModelEntries entries, int features) {
    return new Noise(
        entries.floats(NOISE, 4),
        entries.floats(EDGES, 3),
        entries.has(DETAIL),
        entries.has(ROUGHNESS) ? entries.floats(ROUGHNESS, features) : new float[0]);
  }

  public static boolean arePresent(ModelEntries entries) {
    return entries.has(ORIGINS);
  }
}
