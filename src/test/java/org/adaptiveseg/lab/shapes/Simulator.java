package org.adaptiveseg.lab.shapes;

import java.util.Arrays;

/** Random scenes: an arrangement of objects, a way of making contrast, optics and a camera. */
final class Simulator {
  /**
   * For each kind of {@link Scatter}, and last for a mosaic: the odds of each contrast, in the
   * order of {@link #render}.
   */
  private static final double[][] CONTRAST_ODDS = {
    {33, 9, 8, 10, 5, 10, 25},
    {45, 5, 0, 5, 0, 45, 0},
    {42, 10, 28, 10, 5, 5, 0},
    {75, 2, 8, 8, 2, 5, 0},
    {55, 5, 25, 7, 8, 0, 0},
    {20, 64, 5, 3, 3, 5, 0}
  };

  /** The odds of the same arrangements, and last of an empty field. */
  private static final double[] ARRANGEMENT_ODDS = {33, 4, 22, 11, 5, 22, 3};

  private Simulator() {}

  /** A square scene of objects that are about {@code width} pixels wide. */
  static Specimen scene(int side, float width, Dice dice) {
    int arrangement = dice.pick(ARRANGEMENT_ODDS);
    Scatter.Kind[] kinds = Scatter.Kind.values();
    int[] objects =
        arrangement < kinds.length
            ? new Scatter(side, width, kinds[arrangement], dice).objects()
            : arrangement == kinds.length
                ? Mosaic.objects(side, width, dice)
                : new int[side * side];
    double[] numbers = Arrays.stream(objects).asDoubleStream().toArray();
    boolean isPacked = arrangement == kinds.length || arrangement == Scatter.Kind.RODS.ordinal();
    Contrast contrast = new Contrast(new Picture(side, side), numbers, width, isPacked, dice);
    Picture image = render(contrast, CONTRAST_ODDS[arrangement % CONTRAST_ODDS.length], dice);
    Specimen scene = new Specimen(photograph(image, width, dice), numbers);
    if (dice.chance(0.08)) scene.image.add(dice.uniform(0.7, 2.5), Artefacts.wellEdge(image, dice));
    if (dice.chance(0.06)) Artefacts.caption(scene, dice);
    return scene;
  }

  /** The sign is the usual one of that contrast more often than not. */
  private static Picture render(Contrast contrast, double[] odds, Dice dice) {
    switch (dice.pick(odds)) {
      case 0:
        return invert(contrast.withClutter(contrast.mass()), 0.45, dice);
      case 1:
        return invert(contrast.withClutter(contrast.walls()), 0.45, dice);
      case 2:
        return invert(contrast.withClutter(contrast.phase()), 0.1, dice);
      case 3:
        return invert(contrast.withClutter(contrast.fringes()), 0.3, dice);
      case 4:
        return contrast.withClutter(contrast.relief());
      case 5:
        return invert(contrast.withClutter(contrast.surface()), 0.2, dice);
      default:
        Picture density = contrast.tissue();
        float stain = dice.uniform(0.4, 1.5);
        return invert(
            density.map(i -> 1.5 / stain * Math.exp(-stain * density.values[i])), 0.2, dice);
    }
  }

  private static Picture invert(Picture image, double probability, Dice dice) {
    return dice.chance(probability) ? image.map(i -> -image.values[i]) : image;
  }

  private static Picture photograph(Picture scene, float width, Dice dice) {
    Picture image = scene.blurred(dice.uniform(0.45, 0.6 + width / (dice.chance(0.25) ? 8 : 14)));
    if (dice.chance(0.2)) {
      // A tilted or thick specimen is in focus only in places.
      Picture soft = scene.blurred(1 + width / 10);
      float[] focus = scene.noise(35, dice).values;
      for (int i = 0; i < focus.length; i++)
        image.values[i] += Math.max(0, Math.min(1, focus[i])) * (soft.values[i] - image.values[i]);
    }
    float[] gains = scene.gains(dice.sometimes(0.5, 0, 0.35), 40, dice).values;
    float[] noise = scene.noise(dice.sometimes(0.55, 0.45, 1.2), dice).values;
    // Noise that hid the objects would teach the network to invent them.
    float[] spread = Exposure.quantiles(image, 0.01, 0.995);
    float contrast = Math.min(1, spread[1] - spread[0]);
    if (dice.chance(0.15))
      image.add(contrast * dice.uniform(-0.14, 0.14), Artefacts.ghosts(scene, width, dice));
    float level = contrast * dice.logUniform(0.005, 0.2);
    float photons = dice.sometimes(0.5, 0, 2);
    return image
        .map(
            i -> {
              double value = gains[i] * image.values[i];
              return value + level * noise[i] * Math.sqrt(1 + photons * Math.max(0, value));
            })
        .add(contrast * dice.sometimes(0.5, 0, 0.3), scene.noise(dice.uniform(25, 60), dice));
  }
}
