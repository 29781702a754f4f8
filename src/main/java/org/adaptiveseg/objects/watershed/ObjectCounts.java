package org.adaptiveseg.objects.watershed;

import java.io.Serializable;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Text;

/** How many objects were kept in a frame, and what was dropped or filled without being asked. */
final class ObjectCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Holes are worth a note if they make this share of the objects. */
  private static final double NOTABLE_HOLES = 0.1;

  private static final int MANY = 20;

  long kept;

  /** The kept objects that are too small to have a shape. */
  long tiny;

  long specks;
  double largestSpeck;
  long keptVoxels;
  long filledVoxels;

  /** The objects that were dropped only because they touch the first or the last plane. */
  long atEndsOnly;

  void add(ObjectCounts other) {
    kept += other.kept;
    tiny += other.tiny;
    specks += other.specks;
    largestSpeck = Math.max(largestSpeck, other.largestSpeck);
    keptVoxels += other.keptVoxels;
    filledVoxels += other.filledVoxels;
    atEndsOnly += other.atEndsOnly;
  }

  boolean areMostlySpecks() {
    return specks >= MANY && specks > 3 * kept;
  }

  /** The unit is that of size. */
  void note(String unit, Messages messages) {
    if (tiny >= MANY && 2 * tiny > kept)
      messages.warn(
          Message.Kind.OBJECTS,
          "Most of the "
              + kept
              + " objects are only a pixel or two wide, and may be noise. Set 'min-size', raise 'smoothness', or count foci with 'spots'.");
    if (specks > 0)
      messages.note(
          Message.Kind.OBJECTS,
          specks
              + (specks == 1 ? " speck" : " specks")
              + " of up to "
              + Text.rounded(largestSpeck)
              + " "
              + unit
              + (specks == 1 ? " was" : " were")
              + " not counted among the objects. To count all, set min-size=0.");
    if ((double) filledVoxels > NOTABLE_HOLES * (double) keptVoxels)
      messages.note(
          Message.Kind.OBJECTS,
          Math.round(100.0 * (double) filledVoxels / (double) keptVoxels)
              + "% of the objects' size is holes that were filled. To leave them out, set fill-holes=false.");
    if (atEndsOnly > kept)
      messages.note(
          Message.Kind.OBJECTS,
          "'exclude-border' dropped "
              + atEndsOnly
              + " object(s) that touch only the first or the last slice. To keep those, set z-border=false.");
  }
}
