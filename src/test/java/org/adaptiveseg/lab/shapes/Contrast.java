package org.adaptiveseg.lab.shapes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.adaptiveseg.learn.teach.DepthMap;

/**
 * What given objects look like under each way of making contrast. A typical object differs from the
 * background by about 1.
 */
final class Contrast {
  private final double[] numbers;
  private final float width;
  private final Dice dice;

  /** 1 in objects and 0 outside. */
  private final Picture inside;

  /** From the outline, in pixels and as a share of the object's greatest. */
  private final float[] distances;

  private final float[] depths;

  /** The height of a hemisphere on each object. */
  private final Picture dome;

  /** Objects that fill much of the field need lines between them to be told apart. */
  private final boolean isPacked;

  Contrast(Picture field, double[] numbers, float width, boolean isPacked, Dice dice) {
    this.numbers = numbers;
    this.width = width;
    this.isPacked = isPacked;
    this.dice = dice;
    inside = field.map(i -> numbers[i] > 0 ? 1 : 0);
    distances = DepthMap.distances(numbers, field.width);
    float[] greatest = DepthMap.greatest(numbers, distances);
    depths = field.map(i -> numbers[i] > 0 ? distances[i] / greatest[i] : 0).values;
    dome = field.map(i -> Math.sqrt(depths[i] * (2 - depths[i])));
  }

  /** A random factor for each object. */
  private float[] each(double deviation) {
    Map<Double, Float> factors = new HashMap<>();
    float[] values = new float[numbers.length];
    for (int i = 0; i < values.length; i++)
      values[i] =
          i > 0 && numbers[i] == numbers[i - 1]
              ? values[i - 1]
              : factors.computeIfAbsent(numbers[i], unused -> dice.logNormal(deviation));
    return values;
  }

  /** 1 on the outlines, and fading inward; stronger in some places than in others. */
  private float[] rim(double thickness, double unevenness) {
    float[] gains = inside.gains(unevenness, width * dice.uniform(0.1, 0.5), dice).values;
    return inside.map(
            i -> {
              double far = (distances[i] - 0.5) / thickness;
              return numbers[i] > 0 && far < 3 ? gains[i] / (1 + far * far * (1 + far * far)) : 0;
            })
        .values;
  }

  /** Grain, granules and a core, as a factor of about 1. */
  private float[] texture(double strength) {
    Picture texture =
        inside.gains(strength * dice.sometimes(0.75, 0.03, 0.3), dice.uniform(0.6, 2), dice);
    if (dice.chance(0.4)) texture.add(dice.uniform(0, 0.22), inside.noise(width / 4, dice));
    if (dice.chance(0.3))
      texture.add(
          dice.uniform(-0.8, 1.5),
          inside.specks(dice.logUniform(0.002, 0.02), dice.uniform(0.7, 0.7 + width / 14), dice));
    if (dice.chance(0.22)) {
      float[] edge = each(0.12);
      float level = dice.uniform(0.35, 0.7);
      texture.add(
          dice.uniform(-0.8, 0.9),
          inside.map(i -> depths[i] > level * edge[i] ? 1 : 0).blurred(dice.uniform(0.6, 1.5)));
    }
    return texture.map(i -> Math.max(0.05, texture.values[i])).values;
  }

  /** Fluorescence or absorption in proportion to thickness. */
  Picture mass() {
    float round = isPacked ? dice.sometimes(0.7, 0.1, 1) : dice.sometimes(0.65, 0.1, 1);
    float gap = isPacked && round < 0.6 ? dice.uniform(0.18, 0.75) : dice.sometimes(0.5, 0, 0.5);
    float[] rim = rim(dice.uniform(0.6, 1.6), dice.sometimes(0.6, 0, 0.4));
    float[] own = each(dice.uniform(0, isPacked ? 0.3 : 0.6));
    float[] texture = texture(isPacked ? dice.uniform(0, 1) : 1);
    return inside.map(
        i ->
            (inside.values[i] + round * (dome.values[i] - inside.values[i]))
                * own[i]
                * texture[i]
                * Math.max(0, 1 - gap * rim[i]));
  }

  /** Stained membranes, cell walls or etched grain boundaries. */
  Picture walls() {
    float[] rim = rim(dice.logUniform(0.4, 0.8 + width / 9), dice.sometimes(0.85, 0.1, 0.6));
    float filling = dice.sometimes(0.75, 0, 0.5);
    float[] own = each(dice.uniform(0, 0.5));
    float[] texture = texture(1.5);
    float[] beads = inside.gains(dice.sometimes(0.6, 0, 0.35), dice.uniform(0.6, 1.5), dice).values;
    float sheen = dice.sometimes(0.35, 0, 0.7);
    float matrix = isPacked ? dice.sometimes(0.25, 0.4, 1.1) : 0;
    return inside.map(
        i ->
            numbers[i] > 0
                ? rim[i] * beads[i] + filling * own[i] * texture[i] + sheen * (1 - depths[i])
                : matrix * beads[i]);
  }

  /** Phase contrast: dark bodies that fade in their middle, with a bright halo. */
  Picture phase() {
    Picture mass = mass();
    Picture halo = mass.blurred(dice.uniform(0.12, 0.5) * width);
    float strength = dice.uniform(0.4, 1.05);
    float[] rim = rim(dice.uniform(0.6, 1.5), 0.6);
    float glint = dice.sometimes(0.5, 0, 0.7);
    return inside.map(i -> strength * halo.values[i] - mass.values[i] + glint * rim[i]);
  }

  /** Bright field, slightly out of focus: a dark and a bright fringe along each outline. */
  Picture fringes() {
    Picture mass = mass();
    float sigma = dice.uniform(0.6, 0.8 + width / 14);
    Picture near = mass.blurred(sigma);
    Picture far = mass.blurred(sigma * dice.uniform(1.5, 2.5));
    float[] rim = rim(dice.uniform(0.6, 1.5), 0.3);
    float line = dice.sometimes(0.6, 0.2, 0.9);
    float gain = dice.uniform(1.5, 4);
    float absorbed = dice.sometimes(0.5, -0.4, 0.2);
    return inside.map(
        i -> gain * (near.values[i] - far.values[i]) - line * rim[i] + absorbed * mass.values[i]);
  }

  /** Interference contrast, or oblique light. */
  Picture relief() {
    float[] own = each(0.2);
    float[] texture = texture(0.4);
    Picture height = inside.map(i -> dome.values[i] * own[i] * texture[i]).blurred(0.7);
    return inside
        .map(i -> 0)
        .add(dice.uniform(3, 5), height.slope(dice.angle()))
        .add(dice.sometimes(0.5, -0.4, 0.4), height);
  }

  /** A scanning electron microscope: bright edges, one side lit, and shadows around. */
  Picture surface() {
    Picture mass = mass();
    float[] rim = rim(dice.uniform(0.7, 1 + width / 8), dice.uniform(0.2, 0.6));
    float glow = dice.sometimes(0.8, 0.2, 1.1);
    Picture shadow = inside.blurred(width / 5);
    float shade = dice.sometimes(0.5, 0, 0.6);
    return inside
        .map(i -> numbers[i] > 0 ? mass.values[i] + glow * rim[i] : -shade * shadow.values[i])
        .add(dice.sometimes(0.6, 0, 2.5), dome.blurred(1).slope(dice.angle()));
  }

  /** The optical density of a section: nuclei, solid or vesicular, in cytoplasm and stroma. */
  Picture tissue() {
    float[] rim = rim(dice.uniform(0.6, 1.5), 0.35);
    float[] own = each(dice.uniform(0.1, 0.3));
    float[] texture = texture(1.1);
    float[] pallor = each(0.5);
    float vesicular = dice.sometimes(0.65, 0.1, 0.55);
    Picture cytoplasm = inside.blurred(width * dice.uniform(0.2, 0.7));
    Picture stroma =
        inside
            .map(i -> 1)
            .add(dice.sometimes(0.8, 0.1, 0.45), inside.fibres(dice))
            .add(dice.uniform(0.05, 0.3), inside.noise(dice.uniform(0.7, 2), dice))
            .add(dice.uniform(0.05, 0.35), inside.noise(dice.uniform(3, 12), dice))
            .add(dice.sometimes(0.7, 0, 1.5), cytoplasm);
    float[] clefts = inside.noise(dice.logUniform(2, 16), dice).add(0.3f, stroma).values;
    float open = dice.uniform(0.6, 2.5);
    float eosin = dice.uniform(0.12, 0.45);
    return inside.map(
        i -> {
          double around =
              eosin
                  * Math.max(0, stroma.values[i])
                  * Math.max(0, Math.min(1, 3 * (open - clefts[i])));
          double pale = Math.min(0.85, vesicular * pallor[i]);
          return numbers[i] > 0
              ? 0.7 * eosin + own[i] * (texture[i] * (1 - pale) + pale * rim[i])
              : around;
        });
  }

  /** What else lies on a slide: haze, dirt, and the grain of a support. */
  Picture withClutter(Picture image) {
    Picture ground = inside.map(i -> 0);
    if (dice.chance(0.45))
      ground.add(dice.uniform(0, 0.13), inside.noise(dice.logUniform(0.7, 4), dice));
    if (dice.chance(0.3))
      ground.add(dice.uniform(0, 0.13), inside.noise(dice.uniform(5, 14), dice));
    if (dice.chance(0.08)) ground.add(dice.uniform(0, 0.15), inside.fibres(dice));
    Picture cluttered = image.map(i -> image.values[i] + (numbers[i] > 0 ? 0 : ground.values[i]));
    if (dice.chance(0.3))
      cluttered.add(dice.uniform(0, 1), image.blurred(width * dice.uniform(0.25, 0.9)));
    if (dice.chance(0.35))
      cluttered.add(
          dice.uniform(-0.7, 1.6),
          inside.specks(dice.logUniform(1e-4, 3e-3), dice.uniform(0.5, 0.5 + width / 16), dice));
    boolean isEmpty = Arrays.stream(numbers).allMatch(number -> number == 0);
    return isEmpty ? cluttered.add(0.02f, inside.noise(0, dice)) : cluttered;
  }
}
