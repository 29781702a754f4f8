import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.imagej.Dataset;
import net.imagej.DatasetService;
import net.imagej.ImgPlus;
import net.imagej.axis.Axes;
import net.imagej.axis.AxisType;
import net.imagej.axis.DefaultLinearAxis;
import net.imagej.axis.EnumeratedAxis;
import net.imagej.display.ImageDisplayService;
import net.imglib2.Cursor;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.adaptiveseg.AdaptiveSegmentation;
import org.adaptiveseg.Input;
import org.adaptiveseg.Options;
import org.adaptiveseg.command.AdaptiveSegmentationCommand;
import org.adaptiveseg.command.SegmentDatasetCommand;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.convert.ConvertService;
import org.scijava.display.Display;
import org.scijava.display.DisplayService;
import org.scijava.display.TextDisplay;
import org.scijava.log.LogLevel;
import org.scijava.log.LogService;
import org.scijava.table.Table;
import org.scijava.table.TableDisplay;

/** The Commands on ImageJ2's real classes. {@code DatasetTest} compiles and runs this. */
public class DatasetChecks {
  private static final String LETTERS = "XYZCT";
  private static final AxisType[] TYPES = {Axes.X, Axes.Y, Axes.Z, Axes.CHANNEL, Axes.TIME};
  private static final long[] SIZES = {64, 48, 4, 2, 3};
  private static final double[] STEPS = {0.25, 0.25, -2, 1, 30};
  private static final String[] UNITS = {"um", "um", "um", null, "s"};

  private final List<String> warnings = new ArrayList<>();
  private Context context;

  public static void main(String[] args) {
    Result result = new JUnitCore().run(DatasetChecks.class);
    result.getFailures().forEach(failure -> System.out.println(failure.getTrace()));
    System.out.println(result.getRunCount() + " checks ran");
    System.exit(result.getFailureCount());
  }

  @Before
  public void start() {
    context =
        new Context(
            CommandService.class,
            DatasetService.class,
            ConvertService.class,
            ImageDisplayService.class,
            net.imagej.display.OverlayService.class,
            net.imagej.lut.LUTService.class,
            net.imagej.autoscale.AutoscaleService.class);
    context
        .service(LogService.class)
        .addLogListener(
            message -> {
              if (message.level() <= LogLevel.WARN) warnings.add(message.text());
            });
  }

  @After
  public void stop() {
    context.dispose();
  }

  /** The painter gets x, y, z, c and t. */
  private Dataset dataset(String order, ToDoubleFunction<long[]> painter) {
    long[] size = order.chars().mapToLong(letter -> SIZES[LETTERS.indexOf(letter)]).toArray();
    ImgPlus<FloatType> image = new ImgPlus<>(ArrayImgs.floats(size), "sample.tif");
    for (int d = 0; d < size.length; d++) {
      int axis = LETTERS.indexOf(order.charAt(d));
      image.setAxis(new DefaultLinearAxis(TYPES[axis], UNITS[axis], STEPS[axis], 10), d);
    }
    for (Cursor<FloatType> pixel = image.localizingCursor(); pixel.hasNext(); ) {
      pixel.fwd();
      long[] at = new long[LETTERS.length()];
      for (int d = 0; d < size.length; d++)
        at[LETTERS.indexOf(order.charAt(d))] = pixel.getLongPosition(d);
      pixel.get().setReal(painter.applyAsDouble(at));
    }
    return context.service(DatasetService.class).create(image);
  }

  /** The right quarter is bright. */
  private Dataset sample(String order) {
    Random random = new Random(0);
    return dataset(order, at -> (at[0] < 48 ? 1 : 2) + 0.05 * random.nextGaussian());
  }

  private CommandModule run(Object... inputs) throws Exception {
    return context
        .service(CommandService.class)
        .run(AdaptiveSegmentationCommand.class, true, inputs)
        .get();
  }

  private static Object cell(CommandModule done, int row, String column) {
    assertNull(done.getCancelReason());
    return ((Map<?, ?>) ((List<?>) done.getOutput("classTable")).get(row)).get(column);
  }

  private static void assertAxes(String order, Dataset result) {
    assertEquals(order.length(), result.numDimensions());
    for (int d = 0; d < order.length(); d++) {
      int axis = LETTERS.indexOf(order.charAt(d));
      assertEquals(TYPES[axis], result.axis(d).type());
      if (TYPES[axis] == Axes.CHANNEL) continue;
      assertEquals(SIZES[axis], result.dimension(d));
      assertEquals(UNITS[axis], result.axis(d).unit());
      assertEquals(10 + STEPS[axis], result.axis(d).calibratedValue(1), 0);
    }
  }

  @Test
  public void anyOrderOfAxesGivesCalibratedDatasets() throws Exception {
    for (String order : new String[] {"XY", "XYZ", "XYCT", "XYZCT", "XYCZT", "YXTZ"}) {
      CommandModule done =
          run("image", sample(order), "options", "memberships fitted residual binary=2");
      assertEquals(
          order, order.contains("Z") ? 16 * 48 * 4 / 8.0 : 16 * 48 / 16.0, cell(done, 1, "size"));
      assertEquals(order.contains("Z") ? "um^3" : "um^2", cell(done, 1, "unit"));
      for (String name :
          new String[] {"label", "lambda", "binary", "membership", "fitted", "residual"}) {
        Dataset result = (Dataset) done.getOutput(name + "Image");
        assertTrue(result.getName(), result.getName().startsWith("sample_" + name));
        assertTrue(result.getImgPlus().getImg() instanceof ArrayImg);
        assertFalse(result.isDirty());
        assertTrue(
            context.service(DatasetService.class).getDatasets().stream()
                .anyMatch(listed -> listed == result));
        boolean perClass = name.equals("membership");
        assertAxes(
            name.matches("fitted|residual") || (perClass && order.contains("C"))
                ? order
                : order.replace("C", "") + (perClass ? "C" : ""),
            result);
      }
      assertEquals(0xe6, ((Dataset) done.getOutput("labelImage")).getColorTable(0).get(0, 2));
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  public void givenAxesAndSizesWinAndReachTheOutputs() throws Exception {
    CommandModule done =
        run(
            "image",
            sample("XYT").getImgPlus(),
            "axes",
            "XYZ",
            "voxelsize",
            new double[] {100, 100, 500},
            "unit",
            "nm");
    Dataset labels = (Dataset) done.getOutput("labelImage");
    assertEquals(Axes.Z, labels.axis(2).type());
    assertArrayEquals(
        new double[] {100, 500, 10_000},
        new double[] {
          labels.averageScale(0), labels.averageScale(2), labels.axis(0).calibratedValue(0)
        },
        1e-6);
    assertEquals("nm^3", cell(done, 1, "unit"));
    assertEquals(
        16 * 48 * 4 * 2.0,
        cell(run("image", sample("XYZ"), "voxelsize", new double[] {1, 1}), 1, "size"));
  }

  @Test
  public void whatIsNotUnderstoodIsSaid() throws Exception {
    Dataset odd = sample("XYZ");
    odd.setAxis(new DefaultLinearAxis(Axes.get("Lifetime")), 2);
    assertTrue(run("image", odd).getCancelReason().matches(".*Lifetime.*Give 'axes'.*"));
    warnings.clear();
    assertEquals("um^3", cell(run("image", odd, "axes", "XYZ"), 0, "unit"));
    assertTrue(warnings.toString(), warnings.get(0).contains("z step is not known"));
    odd.setAxis(new EnumeratedAxis(Axes.Z, "um", new double[] {0, 1, 2, 6}), 2);
    assertEquals(16 * 48 * 4 / 8.0, cell(run("image", odd), 1, "size"));
    assertTrue(warnings.toString(), warnings.get(1).contains("not all equal"));
  }

  @Test
  public void aMaskAndSeedsBringTheirOwnAxes() throws Exception {
    Dataset mask = dataset("TYX", at -> at[1] < 12 * (at[4] + 1) ? 1 : 0);
    Dataset seeds = dataset("ZXY", at -> at[1] != 5 ? 0 : at[0] < 10 ? 2 : at[0] > 54 ? 1 : 0);
    CommandModule done = run("image", sample("XYZCT"), "mask", mask, "seeds", seeds);
    assertEquals(16 * 12 * 4.0, cell(done, 0, "pixels"));
    assertEquals(16 * 36 * 4.0, cell(done, 4, "pixels"));
  }

  @Test
  public void theActiveDatasetGivesTwoImagesAndOneTable() throws Exception {
    assertTrue(run().getCancelReason().contains("No image is open"));
    DisplayService displays = context.service(DisplayService.class);
    displays.setActiveDisplay(displays.createDisplay(sample("XYZ")));
    CommandService commands = context.service(CommandService.class);
    assertAxes(
        "XYZ",
        (Dataset)
            commands.run(AdaptiveSegmentationCommand.class, false).get().getOutput("labelImage"));
    warnings.clear();
    assertEquals(
        "um^3",
        cell(
            commands
                .run(
                    SegmentDatasetCommand.class,
                    true,
                    "labels",
                    2,
                    "smoothness",
                    1,
                    "lambdamap",
                    true)
                .get(),
            0,
            "unit"));
    assertEquals(
        List.of("sample.tif", "sample_classes", "sample_labels", "sample_lambda"),
        displays.getDisplays().stream().map(Display::getName).sorted().toList());
    Table<?, ?> table = displays.getDisplaysOfType(TableDisplay.class).get(0).get(0);
    assertEquals(2, table.getRowCount());
    assertEquals(16 * 48 * 4.0, table.get("pixels", 1));
    assertEquals(
        "um^2", cell(run("image", sample("XY"), "outlines", true, "plot", true), 0, "unit"));
    assertEquals(List.of(), displays.getDisplaysOfType(TextDisplay.class));
    assertEquals(List.of(), warnings);
  }

  @Test
  public void theApiAnswersInKind() {
    Dataset dataset = sample("XYCZT");
    assertAxes(
        "XYZT",
        (Dataset)
            (Object) AdaptiveSegmentation.segment(Input.of(dataset), Options.defaults()).labels());
    ImgPlus<? extends RealType<?>> plus = dataset.getImgPlus();
    assertEquals(
        "sample_lambda",
        ((ImgPlus<?>) AdaptiveSegmentation.segment(Input.of(plus), Options.defaults()).lambda())
            .getName());
  }
}
