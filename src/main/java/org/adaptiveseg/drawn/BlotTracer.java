package org.adaptiveseg.drawn;

import java.util.Arrays;
import java.util.BitSet;
import org.adaptiveseg.raster.Box;

/** Goes through the blots of one ink in a window, by flood fill. */
final class BlotTracer {

  private final GreyWindow window;
  private final Ink ink;
  private final BitSet seen = new BitSet();
  private int[] members = new int[256];
  private int count;
  private int position;

  BlotTracer(GreyWindow window, Ink ink) {
    this.window = window;
    this.ink = ink;
  }

  /** The next blot of at least so many pixels, or null. */
  Blot next(int leastArea) {
    for (advance(); position < window.values.length; advance()) {
      flood();
      if (count >= leastArea) return new Blot(window, ink, members, count);
    }
    return null;
  }

  private void advance() {
    float[] values = window.values;
    int i = position;
    while (i < values.length && !(ink.matches(values[i]) && !seen.get(i))) i++;
    position = i;
  }

  private void flood() {
    int nx = window.box.nx;
    count = 0;
    visit(position);
    for (int next = 0; next < count; next++) {
      int at = members[next];
      if (at % nx > 0) visit(at - 1);
      if (at % nx < nx - 1) visit(at + 1);
      if (at >= nx) visit(at - nx);
      if (at + nx < window.values.length) visit(at + nx);
    }
  }

  private void visit(int at) {
    if (!ink.matches(window.values[at]) || seen.get(at)) return;
    seen.set(at);
    if (count == members.length) members = Arrays.copyOf(members, 2 * count);
    members[count++] = at;
  }

  /** Marks the last blot, with the ramp around it. */
  void mark(Blot blot, BitSet drawn) {
    int halo = ink.ramp < Blot.SHEER ? 0 : (int) Math.ceil(2 * ink.ramp);
    if (blot.rectangle) mark(blot.box.grown(halo, halo, 0), drawn);
    int nx = window.box.nx;
    for (int i = 0; i < count; i++)
      mark(new Box(members[i] % nx, members[i] / nx, 0, 1, 1, 1).grown(halo, halo, 0), drawn);
  }

  private void mark(Box box, BitSet drawn) {
    int nx = window.box.nx;
    for (int y = Math.max(0, box.y); y < Math.min(window.box.ny, box.y + box.ny); y++)
      drawn.set(y * nx + Math.max(0, box.x), y * nx + Math.min(nx, box.x + box.nx));
  }
}
