package org.adaptiveseg.io.png;

import java.io.IOException;
import org.adaptiveseg.io.common.Bytes;

/** The predictors of PNG. A row's first byte names the one that was taken off it. */
final class PngFilters {
  private PngFilters() {}

  /** Restores a row, given the bytes per pixel and the restored row above. */
  static void undo(int step, byte[] above, byte[] row) throws IOException {
    switch (row[0]) {
      case 0:
        break;
      case 1:
        addLeft(step, row);
        break;
      case 2:
        addAbove(above, row.length, row);
        break;
      case 3:
        addMean(step, above, row);
        break;
      case 4:
        addAbove(above, 1 + step, row);
        addPaeth(step, above, row);
        break;
      default:
        throw Bytes.damaged("a row has the unknown filter " + row[0]);
    }
  }

  private static void addLeft(int step, byte[] row) {
    for (int first = 1; first <= step; first++) {
      byte sum = 0;
      for (int i = first; i < row.length; i += step) {
        sum += row[i];
        row[i] = sum;
      }
    }
  }

  private static void addAbove(byte[] above, int end, byte[] row) {
    for (int i = 1; i < end; i++) row[i] += above[i];
  }

  private static void addMean(int step, byte[] above, byte[] row) {
    for (int i = 1; i < row.length; i++)
      row[i] += (byte) (((i > step ? row[i - step] & 0xff : 0) + (above[i] & 0xff)) >> 1);
  }

  private static void addPaeth(int step, byte[] above, byte[] row) {
    for (int i = 1 + step; i < row.length; i++) {
      int left = row[i - step] & 0xff;
      int up = above[i] & 0xff;
      int corner = above[i - step] & 0xff;
      int fromLeft = Math.abs(up - corner);
      int fromUp = Math.abs(left - corner);
      int fromCorner = Math.abs(left + up - 2 * corner);
      row[i] +=
          (byte)
              (fromLeft <= fromUp && fromLeft <= fromCorner
                  ? left
                  : fromUp <= fromCorner ? up : corner);
    }
  }
}
