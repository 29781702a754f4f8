package org.adaptiveseg;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import ij.gui.Overlay;
import java.util.Arrays;
import net.imglib2.Cursor;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.adaptiveseg.command.AdaptiveSegmentationCommand;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.junit.Test;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

public class ApiTest {
  private final Image truth = Phantoms.regions(300, 3, 1);
  private final RandomAccessibleInterval<DoubleType> image =
      ArrayImgs.doubles(truth.withNoise(0.3, 2).values, 300, 300);

  private static Image flat(RandomAccessibleInterval<? extends RealType<?>> result) {
    Image image = new Image(new Layout((int) Intervals.numElements(result), 1, 1, 1, 1));
    int i = 0;
    for (RealType<?> pixel : Views.flatIterable(result)) image.values[i++] = pixel.getRealDouble();
    return image;
  }

  @Test
  public void noAxisIsSwappedInAnyOutput() {
    ArrayImg<ShortType, ?> stack = ArrayImgs.shorts(3, 2, 20, 16, 5);
    RandomAccessibleInterval<ShortType> moved = Views.translate(stack, 1, 0, -7, 30, 2);
    for (Cursor<ShortType> pixel = stack.localizingCursor(); pixel.hasNext(); ) {
      pixel
          .next()
          .setInteger(
              100
                      * ((pixel.getIntPosition(0)
                              + pixel.getIntPosition(2) / 5
                              + pixel.getIntPosition(4))
                          % 4)
                  - 90 * pixel.getIntPosition(1));
    }
    Result result =
        AdaptiveSegmentation.segment(
            Input.of(moved, "TCXYZ").voxelSize(1, 1, 5, "um"),
            Options.parse("labels=4 memberships fitted residual binary=1"));
    for (Interval single :
        Arrays.<Interval>asList(result.labels(), result.lambda(), result.binary()))
      assertTrue(Intervals.equals(Views.hyperSlice(moved, 1, 0), single));
    assertTrue(Intervals.equals(moved, result.residual()));
    assertArrayEquals(
        new long[] {3, 4, 20, 16, 5}, Intervals.dimensionsAsLongArray(result.memberships()));
    assertArrayEquals(flat(moved).values, flat(result.fitted()).values, 1e-3);
    assertEquals(1 + (2 + 1 + 4) % 4, result.labels().getAt(3, 0, 33, 6).get());
    assertEquals(12, result.table().size());
    assertEquals(60, result.outlines().size());
  }

  @Test
  public void aTileNeedsOnlyTheModelAndItsOwnSurroundings() {
    Input whole = Input.of(image, "XY");
    Options options =
        Options.defaults()
            .model(
                Model.fromText(
                    AdaptiveSegmentation.fit(whole, Options.defaults().labels(3)).toText()));
    Img<UnsignedByteType> labels = ArrayImgs.unsignedBytes(300, 300);
    Img<UnsignedByteType> fromParts = ArrayImgs.unsignedBytes(300, 300);
    for (int i = 0; i < 9; i++) {
      Interval tile = Intervals.createMinSize(i % 3 * 100, i / 3 * 100, 100, 100);
      AdaptiveSegmentation.segmentTile(whole, options, Views.interval(labels, tile));
      Interval needed = AdaptiveSegmentation.tileInput(whole, options, tile);
      assertTrue(Intervals.numElements(needed) < 300 * 300);
      AdaptiveSegmentation.segmentTile(
          Input.of(Views.interval(image, needed), "XY"), options, Views.interval(fromParts, tile));
    }
    assertEquals(1, flat(labels).agreement(flat(fromParts)), 0);
    assertAtLeast(
        "agreement",
        0.999,
        flat(labels)
            .agreement(
                flat(AdaptiveSegmentation.segment(whole, Options.defaults().labels(3)).labels())));
  }

  @Test
  public void wrongUseIsRefusedByName() {
    assertRefused(() -> Input.of(image, "XYZ"), "XYZ");
    assertRefused(() -> Options.defaults().set("lables", 3), "lables");
    assertRefused(() -> Options.parse("recursive"), "recursive");
    assertRefused(
        () ->
            AdaptiveSegmentation.segment(
                Input.of(image, "XY").voxelSize(0, 1, 1, "um"), Options.defaults()),
        "voxel size");
    assertRefused(
        () -> AdaptiveSegmentation.segment(Input.of(image, "XC"), Options.defaults()),
        "300 channels",
        "256");
  }

  @Test
  public void manyRunsLeaveNoThreadsAndNoMemoryBehind() throws InterruptedException {
    Input input = Input.of(Views.interval(image, Intervals.createMinSize(0, 0, 140, 140)), "XY");
    long[] used = new long[2];
    for (int run = 0; run < 200; run++) {
      AdaptiveSegmentation.segment(input, Options.parse("labels=3 iterations=2 threads=3"));
      if (run != 20 && run != 199) continue;
      System.gc();
      used[run / 199] = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
    assertTrue(Arrays.toString(used), used[1] - used[0] < 4 << 20);
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (!thread.getName().equals("adaptiveseg")) continue;
      thread.join(10_000);
      assertFalse(thread.isAlive());
    }
  }

  @Test
  public void theCommandTakesEveryOptionAndGivesItsOutputs() throws Exception {
    try (Context context = new Context(CommandService.class)) {
      CommandService commands = context.service(CommandService.class);
      CommandModule done =
          commands
              .run(
                  AdaptiveSegmentationCommand.class,
                  true,
                  "image",
                  image,
                  "labels",
                  3,
                  "voxelsize",
                  new double[] {0.5, 0.5},
                  "outlines",
                  true,
                  "options",
                  "memberships")
              .get();
      assertNull(done.getCancelReason());
      assertAtLeast("agreement", 0.98, flat(labelsOf(done)).agreement(truth));
      assertEquals(3, ((Overlay) done.getOutput("outlineOverlay")).size());
      assertNotNull(done.getOutput("membershipImage"));
      for (Option<?> option : Keys.all()) {
        if (option.role != Option.Role.BATCH && option.role != Option.Role.WINDOW)
          assertNotNull(option.key(), done.getInfo().getInput(option.key()));
      }
      CommandModule refused =
          commands.run(AdaptiveSegmentationCommand.class, true, "image", image, "tau", -1).get();
      assertMentions(refused.getCancelReason(), "tau");
      assertNull(refused.getOutput("labelImage"));
    }
  }

  /** A module's outputs have no static type. */
  @SuppressWarnings("unchecked")
  private static RandomAccessibleInterval<UnsignedByteType> labelsOf(CommandModule module) {
    return (RandomAccessibleInterval<UnsignedByteType>) module.getOutput("labelImage");
  }
}
