package org.adaptiveseg.batch.output;

import java.awt.image.BufferedImage;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.io.photo.Pngs;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.result.Thumbnail;
import org.adaptiveseg.result.view.LayeredPicture;

/**
 * Marks the positives and negatives on a result's pictures, once the batch has chosen its level.
 */
final class PositiveDots {
  private interface Dot {
    void put(int x, int y, boolean isPositive);
  }

  private final Path table;
  private final Provenance provenance;

  /** The table is that of the objects, with their marks. */
  PositiveDots(Path table, Provenance provenance) {
    this.table = table;
    this.provenance = provenance;
  }

  void onPreview(Path preview, Path draft) throws IOException {
    BufferedImage picture = ImageIO.read(preview.toFile());
    forEach(
        Provenance.PREVIEW_STEP, (x, y, isPositive) -> Thumbnail.mark(picture, x, y, isPositive));
    Pngs.write(picture, draft);
  }

  void onOverlay(Path overlay, Path draft) throws IOException {
    StringBuilder dots = new StringBuilder();
    forEach(
        Provenance.OVERLAY_STEP,
        (x, y, isPositive) -> dots.append(LayeredPicture.dot(x, y, isPositive)));
    LayeredPicture.withDots(overlay, dots, draft);
  }

  /** Visits the marked objects in the pictured plane. */
  private void forEach(String stepKey, Dot dot) throws IOException {
    double step = Text.parse(provenance.get(stepKey));
    double slice = Text.parse(provenance.get(Provenance.PREVIEW_SLICE));
    try (BufferedReader in = Files.newBufferedReader(table)) {
      List<String> columns = Csv.cells(in.readLine());
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        List<String> cells = Csv.cells(line);
        ToDoubleFunction<Quantity> row =
            quantity -> Text.parse(cells.get(columns.indexOf(quantity.column())));
        double depth = slice - row.applyAsDouble(Quantity.BOX_Z);
        if (row.applyAsDouble(Quantity.FRAME) == 1
            && depth >= 0
            && depth < row.applyAsDouble(Quantity.BOX_DEPTH)
            && row.applyAsDouble(Quantity.POSITIVE) >= 0)
          dot.put(
              (int)
                  ((row.applyAsDouble(Quantity.BOX_X) + row.applyAsDouble(Quantity.BOX_WIDTH) / 2)
                      / step),
              (int)
                  ((row.applyAsDouble(Quantity.BOX_Y) + row.applyAsDouble(Quantity.BOX_HEIGHT) / 2)
                      / step),
              row.applyAsDouble(Quantity.POSITIVE) == 1);
      }
    }
  }
}
