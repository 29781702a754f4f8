package org.adaptiveseg.objects.edit;

import static org.junit.Assert.assertEquals;

import java.util.BitSet;
import java.util.Random;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.lab.Image;
import org.junit.Test;

public class ContourTest {
  @Test
  public void aContourFillsBackToItsPixelsWithTheirHoles() {
    Random random = new Random(1);
    Box box = new Box(3, 2, 0, 14, 11, 1);
    for (int trial = 0; trial < 200; trial++) {
      double density = random.nextDouble();
      NumberBox plane =
          new NumberBox(
              Image.plane(20, 15, (x, y) -> random.nextDouble() < density ? 1 : 0), 0, box);
      for (BitSet part : plane.parts(plane.voxelsOf(1))) {
        BitSet filled = new BitSet();
        new Polyline(Contour.of(part, box)).fill(box, (x, y) -> filled.set(plane.index(x, y, 0)));
        BitSet rest = new BitSet();
        rest.set(0, plane.numbers.length);
        rest.andNot(part);
        BitSet expected = (BitSet) part.clone();
        for (BitSet gap : plane.parts(rest)) {
          if (!plane.reachesSide(gap, new Box(0, 0, 0, 20, 15, 1))) expected.or(gap);
        }
        assertEquals(expected, filled);
      }
    }
  }
}
