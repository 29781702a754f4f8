package org.adaptiveseg.classes.fit;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.junit.Test;

public class SeriesTest {
  private static Image truth(int classes, int frames, int absentFrame, int absentClass) {
    List<Image> planes =
        IntStream.range(0, frames)
            .mapToObj(t -> Phantoms.regions(96, classes, t))
            .collect(Collectors.toList());
    return Image.of(
        new Layout(96, 96, 1, 1, frames),
        (x, y, c, z, t) -> {
          double label = planes.get(t).at(x, y);
          return t == absentFrame && label == absentClass ? absentClass % classes + 1 : label;
        });
  }

  private static void assertEachFrame(String scene, Image truth, Image labels) {
    for (int t = 0; t < truth.layout.frames; t++) {
      assertAtLeast(
          scene + ", frame " + t,
          0.96,
          Image.copyOf(Planes.chosen(labels, Collections.singletonList(new int[] {0, t})))
              .agreement(
                  Image.copyOf(Planes.chosen(truth, Collections.singletonList(new int[] {0, t})))));
    }
  }

  @Test
  public void labelsKeepTheirMeaningUnderBleachingWhicheverClassIsAbsent() {
    for (int classes = 2; classes <= 4; classes++) {
      for (int absent = 1; absent <= classes; absent++) {
        for (int frame : new int[] {0, 3}) {
          for (double offset : new double[] {0, 20}) {
            Image truth = truth(classes, 6, frame, absent);
            Image image =
                Image.of(
                        truth.layout,
                        (x, y, c, z, t) -> offset + truth.at(x, y, c, z, t) * Math.pow(0.85, t))
                    .withNoise(0.08, 1);
            assertEachFrame(
                "class "
                    + absent
                    + " of "
                    + classes
                    + " absent from "
                    + frame
                    + ", offset "
                    + offset,
                truth,
                image.labels("labels=" + classes));
          }
        }
      }
    }
  }

  @Test
  public void bleachingObjectsAreFollowedPastABlankAndAnEmptyFrame() {
    Image nuclei = Phantoms.nuclei(3, 3, 40, 1);
    Image truth =
        Image.of(
            new Layout(120, 120, 1, 1, 7),
            (x, y, c, z, t) -> t != 2 && t != 4 && nuclei.at(x, y) > 0 ? 2 : 1);
    Image noisy =
        Image.of(
                truth.layout,
                (x, y, c, z, t) -> 100 + 200 * (truth.at(x, y, c, z, t) - 1) * Math.pow(0.75, t))
            .withNoise(6, 1);
    Trial trial =
        new Trial(
            Image.of(truth.layout, (x, y, c, z, t) -> t == 2 ? 0 : noisy.at(x, y, c, z, t)), "");
    assertEachFrame("nuclei", truth, trial.labels());
    assertMentions(trial.report().warnings().get(0), "frame 3");
  }

  @Test
  public void framesAndSlicesOnRequestAreNotSmoothedIntoEachOther() {
    Image truth = truth(3, 3, -1, 0);
    Image frames = truth.withNoise(0.5, 1);
    Image slices =
        Image.of(new Layout(96, 96, 1, 3, 1), (x, y, c, z, t) -> frames.at(x, y, 0, 0, z));
    for (Image image : Arrays.asList(frames, slices)) {
      Trial all = new Trial(image, "labels=3 stack=slices drift=false");
      Image alone =
          new Trial(
                  Image.copyOf(Planes.chosen(image, Collections.singletonList(new int[] {1, 1}))),
                  "")
              .model(all.report().model)
              .labels();
      assertEquals(
          1,
          Image.copyOf(Planes.chosen(all.labels(), Collections.singletonList(new int[] {1, 1})))
              .agreement(alone),
          0);
    }
  }
}
