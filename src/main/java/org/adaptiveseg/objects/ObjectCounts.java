package org.adaptiveseg.objects;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.option.Keys;

/**
 * How many objects of each class were kept in a frame, and what was dropped or filled without being
 * asked.
 */
public final class ObjectCounts {
  /** Holes are worth a note if they make this share of the objects. */
  private static final double NOTABLE_HOLES = 0.1;

  private static final int MANY = 20;

  /** By label. */
  public final long[] kept = new long[Keys.MOST_LABELS + 1];

  /** The kept objects that are too small to have a shape. */
  long tiny;

  long specks;
  double largestSpeck;
  long keptVoxels;
  long filledVoxels;

  /** The objects that were dropped only because they touch the first or the last plane. */
  long atEndsOnly;

  public long total() {
    return Arrays.stream(kept).sum();
  }

  public void add(ObjectCounts other) {
    Arrays.setAll(kept, label -> kept[label] + other.kept[label]);
    tiny += other.tiny;
    specks += other.specks;
    largestSpeck = Math.max(largestSpeck, other.largestSpeck);
    keptVoxels += other.keptVoxels;
    filledVoxels += other.filledVoxels;
    atEndsOnly += other.atEndsOnly;
  }

  /** The unit is that of size. */
  public void note(String unit, List<String> notes, List<String> warnings) {
    if (tiny >= MANY && 2 * tiny > total())
      warnings.add(
          "Most of the "
              + total()
              + " objects are only a pixel or two wide, and may be noise. Set 'min-size', raise 'smoothness', or count foci with 'spots'.");
    if (specks > 0)
      notes.add(
          specks
              + (specks == 1 ? " speck" : " specks")
              + " of up to "
              + Text.rounded(largestSpeck)
              + " "
              + unit
              + (specks == 1 ? " was" : " were")
              + " not counted among the objects. To count all, set min-size=0.");
    if ((double) filledVoxels > NOTABLE_HOLES * (double) keptVoxels)
      notes.add(
          Math.round(100.0 * (double) filledVoxels / (double) keptVoxels)
              + "% of the objects' size is holes that were filled. To leave them out, set fill-holes=false.");
    if (atEndsOnly > total())
      notes.add(
          "'exclude-border' dropped "
              + atEndsOnly
              + " object(s) that touch only the first or the last slice. To keep those, set z-border=false.");
  }

  void write(DataOutput out) throws IOException {
    for (long count : kept) out.writeLong(count);
    for (long count : new long[] {tiny, specks, keptVoxels, filledVoxels, atEndsOnly})
      out.writeLong(count);
    out.writeDouble(largestSpeck);
  }

  ObjectCounts read(DataInput in) throws IOException {
    for (int label = 0; label < kept.length; label++) kept[label] = in.readLong();
    tiny = in.readLong();
    specks = in.readLong();
    keptVoxels = in.readLong();
    filledVoxels = in.readLong();
    atEndsOnly = in.readLong();
    largestSpeck = in.readDouble();
    return this;
  }
}
