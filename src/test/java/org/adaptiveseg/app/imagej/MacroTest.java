package org.adaptiveseg.app.imagej;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.macro.Interpreter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.adaptiveseg.app.imagej.image.Calibrations;
import org.adaptiveseg.app.imagej.image.CanvasStack;
import org.adaptiveseg.app.imagej.image.StackRaster;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.io.TiffBuilder;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.junit.BeforeClass;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Real macros in real ImageJ, made headless by ij1-patcher as Fiji does. */
public class MacroTest {
  private static final String RUN = "run('Adaptive Multi-Label Segmentation', ";
  private static final String PHASES =
      "open('" + new File("test-data/phases.tif").getAbsolutePath() + "');";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private String log;

  @BeforeClass
  @SuppressWarnings("unchecked") // ImageJ's command table is a raw Hashtable.
  public static void install() throws IOException {
    IJ.runMacro("newImage('x', '8-bit', 1, 1, 1); run('Invert'); close();");
    for (String line : Files.readAllLines(Paths.get("plugins.config"))) {
      String[] parts = line.split(", ");
      Menus.getCommands().put(parts[1].replace("\"", ""), parts[2]);
    }
  }

  /** Runs in batch mode, and tells whether the macro reached its end. */
  private boolean macro(String code, String argument) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    System.setOut(new PrintStream(text, true));
    System.setErr(System.out);
    try {
      return "end"
          .equals(
              IJ.runMacro(
                  "setBatchMode(true); close('*'); run('Clear Results');"
                      + code
                      + "\nreturn 'end';",
                  argument));
    } finally {
      System.setOut(out);
      System.setErr(err);
      WindowManager.setTempCurrentImage(null);
      log = text.toString();
    }
  }

  private void assertPrints(String code, String... words) {
    boolean ended = macro(code, "");
    assertTrue(log, ended);
    assertMentions(log, words);
  }

  private static String example(String name) throws IOException {
    return Text.read(Paths.get("macros", name));
  }

  @Test
  public void tenImagesInARowEachGetTheirOwnResult() {
    assertPrints(
        "for (i = 1; i <= 10; i++) { newImage('a [' + i + '] (b) \u00e9.tif', '8-bit black', 40, 20, 1); setColor(200); fillRect(0, 0, 3 * i, 20);"
            + RUN
            + "'labels=2'); }"
            + "right = 0; for (i = 1; i <= 10; i++) { selectImage('a [' + i + '] (b) \u00e9_labels'); getHistogram(v, n, 256); if (n[2] == 60 * i) right++; }"
            + "print('right ' + right + ', images ' + nImages + ', rows ' + nResults);",
        "right 10, images 30, rows 20");
  }

  @Test
  public void anOverlayOrAnOpenImageIsMeasuredAsItIs() {
    assertPrints(
        "newImage('m', '8-bit black', 40, 20, 1); setColor(9); fillRect(3, 3, 5, 4); newImage('a', '8-bit ramp', 40, 20, 1);"
            + "makeRectangle(2, 2, 6, 5); Overlay.addSelection; makeRectangle(8, 2, 3, 5); Overlay.addSelection;"
            + RUN
            + "'useobjects=overlay'); print('drawn', nResults, getResult('pixels', 0), getResult('pixels', 1));"
            + "run('Clear Results'); selectImage('a'); run('Select None');"
            + RUN
            + "'useobjects=m'); print('titled', getResult('object', 0), getResult('pixels', 0));",
        "drawn 2 30 15",
        "titled 9 20");
  }

  @Test
  public void everyOutputKeepsTheAxesAndTheCalibration() {
    assertPrints(
        "newImage('h', '16-bit ramp', 32, 24, 2, 5, 3); run('Properties...', 'unit=um pixel_width=0.2 pixel_height=0.2 voxel_depth=1.5 frame=[4 sec] origin=3,4,0');"
            + RUN
            + "'labels=4 memberships fitted residual binary=2 plot outlines'); names = split('labels lambda memberships fitted residual binary');"
            + "for (i = 0; i < 6; i++) { selectImage('h_' + names[i]); getDimensions(w, h, c, z, t); getVoxelSize(vx, vy, vz, unit); x = 3; y = 4; toScaled(x, y);"
            + "print(names[i], c, z, t, vx, vz, Stack.getFrameInterval(), x, (indexOf(getMetadata('Info'), 'labels=4') > 0)); }"
            + "print(getResult('size', 0) / getResult('pixels', 0), isOpen('h_convergence')); selectImage('h'); print('outlines', (Overlay.size > 14));",
        "labels 1 5 3 0.2 1.5 4 0 1",
        "lambda 1 5 3 0.2 1.5 4 0 1",
        "memberships 4 5 3 0.2 1.5 4 0 1",
        "fitted 2 5 3 0.2 1.5 4 0 1",
        "residual 2 5 3 0.2",
        "binary 1 5 3 0.2",
        "0.06 1",
        "outlines 1");
  }

  @Test
  public void aSelectionLimitsTheWorkAndOverlayStrokesAreSeeds() {
    assertPrints(
        "newImage('s', '8-bit black', 60, 40, 1); setColor(200); fillRect(30, 0, 30, 40); makeLine(2, 20, 20, 20); Roi.setGroup(2); Overlay.addSelection;"
            + "makeLine(40, 20, 50, 20); Roi.setGroup(1); Overlay.addSelection;"
            + "makeOval(4, 4, 52, 32);"
            + RUN
            + "'seeds=overlay'); print('at', getPixel(0, 0), getPixel(15, 15), getPixel(45, 15));",
        "at 0 2 1");
  }

  @Test
  public void errorsNameTheCauseAndStopTheMacro() {
    String[][] cases = {
      {"", "lables=3", "lables"},
      {"", "labels=99", "labels"},
      {"", "mask=small", "mask"},
      {"makeRectangle(-50, -50, 20, 20);", "labels=2", "empty"},
      {
        "makeLine(1, 1, 9, 9); Roi.setGroup(5); Overlay.addSelection;",
        "labels=2 seeds=overlay",
        "class 5"
      },
      {"", "seeds=rois", "ROI Manager"},
      {"", "recursive", "recursive"}
    };
    for (String[] wrong : cases) {
      assertFalse(
          wrong[1],
          macro(
              "newImage('small', '8-bit white', 9, 9, 1);"
                  + PHASES
                  + wrong[0]
                  + RUN
                  + "'"
                  + wrong[1]
                  + "');",
              ""));
      assertMentions(log, wrong[2]);
      assertFalse(log, log.contains("\tat "));
    }
  }

  @Test
  public void whatImageJMisreadsIsReadAgain() throws IOException {
    Image stack = Image.of(new Layout(16, 16, 2, 3, 1), (x, y, c, z, t) -> x + 0.1);
    Path ome =
        new TiffBuilder()
            .describe(
                TiffBuilder.ome(
                    "XYCZT", stack.layout, "PhysicalSizeX=\"0.5\" PhysicalSizeZ=\"2\"", ""))
            .pages(stack)
            .write(folder.newFile("a.tif").toPath());
    Path floats =
        new TiffBuilder()
            .samples(32, 3)
            .compression(8)
            .predictor(3)
            .page(Image.plane(16, 16, (x, y) -> x + 0.1))
            .write(folder.newFile("b.tif").toPath());
    String report =
        RUN
            + "'labels=2'); Stack.getDimensions(w, h, c, z, t); print('read', z, getResult('mean_1', nResults - 1), getResult('size', nResults - 1));";
    assertPrints("open('" + ome + "');" + report, "misread its axes", "read 3 11.5 192");
    assertPrints("open('" + floats + "');" + report, "misread its values", "read 1 11.6 128");
    assertPrints("open('" + ome + "'); setVoxelSize(2, 2, 2, 'mm');" + report, "read 3 11.5 3072");
    assertFalse(macro("open('" + ome + "'); run('Add...', 'value=1 stack');" + report, ""));
    assertMentions(log, "misread", "Stack to Hyperstack");
  }

  @Test
  public void nucleiAreCountedUnderEitherBackgroundSetting() throws IOException {
    for (boolean black : new boolean[] {true, false}) {
      assertPrints(
          "setOption('BlackBackground', "
              + black
              + ");"
              + "run('Clear Results');"
              + PHASES.replace("phases", "nuclei")
              + example("count_nuclei.ijm")
              + "print('rows', nResults, getResult('object', 23)); run('Adaptive Multi-Label Segmentation', 'binary=2');"
              + "selectImage('nuclei_binary'); resetThreshold(); run('Analyze Particles...', 'size=20-Infinity pixel display clear'); print('again', nResults);",
          "nuclei.tif: 24 nuclei",
          "rows 24 24",
          "again 24");
    }
  }

  @Test
  public void theOutlinesOfOneClickTeachAModel() throws IOException {
    Path file =
        Phantoms.fluorescence(Phantoms.nuclei(4, 3, 36, 1), 2)
            .save(folder.newFile("n.tif").toPath(), 16);
    Path model = folder.getRoot().toPath().resolve("my objects.model");
    String outlined =
        "open('"
            + file
            + "');"
            + RUN
            + "'objects=2 outlines'); selectImage('n.tif'); Overlay.activateSelection(3);";
    assertTrue(log, macro(outlined + example("teach_from_rois.ijm"), model.toString()));
    assertMentions(
        log, "12 objects in 1 image", "too few objects to score", "12 objects; the model");
    assertPrints(
        "open('"
            + file
            + "');"
            + RUN
            + "'model=["
            + model
            + "]'); print('again', Property.get('objects'));",
        "again 12");
    assertFalse(macro(PHASES + "run('Teach from ROIs', '');", ""));
    assertMentions(log, "ROI Manager holds no ROI");
  }

  @Test
  public void theThreeAssaysGiveTheirNumbers() throws IOException {
    String open = PHASES.replace("phases", "monolayer");
    assertPrints(open + example("translocation.ijm"), "12 cells", "0.5 to 3.0");
    assertPrints(open + example("foci_per_nucleus.ijm"), "18 foci; 1.50 per nucleus");
    assertPrints(open + example("share_of_positives.ijm"), "33% of 12 nuclei");
  }

  @Test
  public void fewWindowsLeaveNumberedOutlinesOnTheInput() {
    String run = RUN + "'channels=1 objects=2 ring=1 spots=3 windows=few lambdamap=false');";
    assertPrints(
        PHASES.replace("phases", "monolayer")
            + run
            + run
            + "size = Overlay.size; Overlay.activateSelection(11); print('shown', nImages, size, Roi.getName);",
        "shown 1 42 12");
  }

  @Test
  public void phaseFractionsAreThoseOfTheTruth() throws IOException {
    assertPrints(PHASES + example("phase_fractions.ijm"), "Phase 3");
    double expected =
        Arrays.stream(Image.read(Paths.get("test-data/truth/phases.tif")).values)
                .filter(label -> label == 2)
                .count()
            / 655.36;
    assertEquals(expected, Text.parse(log.replaceAll("(?s).*Phase 2: ([\\d.]+)%.*", "$1")), 2);
  }

  @Test
  public void folderExamplesWriteTheirResults() throws IOException {
    Path out = folder.newFolder("my results").toPath();
    String in = new File("test-data").getAbsolutePath();
    assertTrue(macro(PHASES + example("folder_with_model.ijm"), in + "|" + out));
    assertEquals(22, Csv.parse(Text.read(out.resolve("summary.csv"))).size());
    assertTrue(
        macro(
            example("headless.ijm"),
            "input=[" + in + "] out=[" + out + "] labels=2 filter=nuclei"));
    // The three images of nuclei now have two rows each, and the others keep theirs.
    assertEquals(19, Csv.parse(Text.read(out.resolve("summary.csv"))).size());
  }

  @Test
  public void aVirtualStackIsReadPlaneByPlaneAndEscLeavesNothing() {
    Image stack = Image.read(Paths.get("test-data/stack.tif"));
    AtomicBoolean escape = new AtomicBoolean();
    ImagePlus image =
        new ImagePlus(
            "virtual",
            new CanvasStack(
                new Raster() {
                  @Override
                  public Layout layout() {
                    return stack.layout;
                  }

                  @Override
                  public void read(int channel, Patch patch, double[] out) {
                    if (escape.get() && patch.z == 5)
                      IJ.setKeyDown(java.awt.event.KeyEvent.VK_ESCAPE);
                    stack.read(channel, patch, out);
                  }
                },
                false));
    image.setCalibration(Calibrations.toImageJ(stack.scale));
    Interpreter.batchMode = true;
    try {
      escape.set(true);
      assertThrows(
          RuntimeException.class,
          () -> IJ.run(image, "Adaptive Multi-Label Segmentation", "labels=3 table=false"));
      assertNull(WindowManager.getImage("virtual_labels"));
      escape.set(false);
      IJ.run(image, "Adaptive Multi-Label Segmentation", "labels=3 table=false");
      assertEquals(
          1,
          Image.copyOf(new StackRaster(WindowManager.getImage("virtual_labels")))
              .agreement(stack.labels("labels=3")),
          0);
      assertTrue(image.getStack().isVirtual());
    } finally {
      IJ.resetEscape();
      macro("close('*');", "");
    }
  }
}
