package org.adaptiveseg.result.view;

import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import org.adaptiveseg.core.raster.LabelColours;

/** A small picture that ties each colour to its class's number, name and share. */
public final class LegendPicture {
  private static final int ROW = 24;
  private static final int WIDTH = 240;

  private LegendPicture() {}

  /** A text for each label, from 1. */
  public static ImageProcessor of(List<String> texts) {
    ImageProcessor picture = new ColorProcessor(WIDTH, ROW * texts.size() + ROW / 4);
    picture.setColor(Color.WHITE);
    picture.fill();
    picture.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    picture.setAntialiasedText(true);
    for (int k = 0; k < texts.size(); k++) {
      picture.setColor(new Color(LabelColours.of(k + 1)));
      picture.fillRect(ROW / 4, k * ROW + ROW / 4, ROW, 3 * ROW / 4);
      picture.setColor(Color.BLACK);
      picture.drawString(texts.get(k), 3 * ROW / 2, (k + 1) * ROW + 1);
    }
    return picture;
  }
}
