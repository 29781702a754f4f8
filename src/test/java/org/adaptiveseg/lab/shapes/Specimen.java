package org.adaptiveseg.lab.shapes;

import java.util.Arrays;
import org.adaptiveseg.learn.teach.DepthMap;

/** A grey image and its objects. */
final class Specimen {
  final Picture image;

  /** A number for each object's pixels, 0 for the background, and NaN beyond the image. */
  final double[] numbers;

  Specimen(Picture image, double[] numbers) {
    this.image = image;
    this.numbers = numbers;
  }

  /** For each pixel of an object, the diameter of the largest disc in that object. */
  float[] widths() {
    float[] widths = DepthMap.greatest(numbers, DepthMap.distances(numbers, image.width));
    for (int i = 0; i < widths.length; i++) widths[i] *= 2;
    return widths;
  }

  /** The width that half of the objects' pixels exceed; 0 if there are none. */
  float typicalWidth() {
    float[] widths = widths();
    Arrays.sort(widths);
    int background = (int) Arrays.stream(numbers).filter(number -> !(number > 0)).count();
    return widths[Math.min(widths.length - 1, (background + widths.length) / 2)];
  }

  /**
   * A random part at another scale, of at most {@code side} pixels each way. If the image is larger
   * than that, the part is also turned.
   *
   * @param step the pixels of this image for each new one
   */
  Specimen view(float step, int side, Dice dice) {
    float squeeze = dice.chance(0.5) ? dice.logNormal(0.12) : 1;
    float stepX = step * squeeze;
    float stepY = step / squeeze;
    Picture part =
        new Picture(
            Math.max(1, Math.min(side, (int) (image.width / stepX))),
            Math.max(1, Math.min(side, (int) (image.height / stepY))));
    float angle = Math.min(part.width, part.height) == side ? dice.sometimes(0.5, 0, 7) : 0;
    float cos = (float) Math.cos(angle);
    float sin = (float) Math.sin(angle);
    float centreX = dice.uniform(part.width * stepX / 2, image.width - part.width * stepX / 2);
    float centreY = dice.uniform(part.height * stepY / 2, image.height - part.height * stepY / 2);
    int samples = (int) Math.ceil(step - 0.2);
    double[] seen = new double[part.values.length];
    for (int i = 0; i < seen.length; i++) {
      float u = (i % part.width - (part.width - 1) / 2f) * stepX;
      float v = ((float) (i / part.width) - (part.height - 1) / 2f) * stepY;
      float x = centreX + cos * u - sin * v - 0.5f;
      float y = centreY + sin * u + cos * v - 0.5f;
      part.values[i] = meanAround(x, y, step, Math.max(1, samples));
      int column = Math.round(x);
      int row = Math.round(y);
      boolean inside = column >= 0 && row >= 0 && column < image.width && row < image.height;
      seen[i] = inside ? numbers[row * image.width + column] : Double.NaN;
    }
    return new Specimen(part, seen);
  }

  private float meanAround(float x, float y, float extent, int samples) {
    float sum = 0;
    for (int j = 0; j < samples; j++) {
      for (int i = 0; i < samples; i++)
        sum +=
            image.at(
                x + extent * ((i + 0.5f) / samples - 0.5f),
                y + extent * ((j + 0.5f) / samples - 0.5f));
    }
    return sum / (samples * samples);
  }
}
