package org.adaptiveseg.core.raster;

/** A distinct colour for each label; label 0 is black. */
public final class LabelColours {
  /** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
  private static final int[] FIRST = {
    0x000000, 0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xf0e442, 0x56b4e9, 0xd55e00
  };

  private LabelColours() {}

  /** The colour as RGB. Later labels step through the cube of five levels a side. */
  public static int of(int label) {
    if (label < FIRST.length) return FIRST[label];
    int cell = 1 + (label % 124 * 47) % 124;
    return 63 * (0x10000 * (cell / 25) + 0x100 * (cell / 5 % 5) + cell % 5);
  }

  public static int[] palette() {
    int[] palette = new int[256];
    for (int label = 0; label < palette.length; label++) palette[label] = of(label);
    return palette;
  }
}
