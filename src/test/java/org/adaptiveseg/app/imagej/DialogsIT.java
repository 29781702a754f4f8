package org.adaptiveseg.app.imagej;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.filter.ThresholdToSelection;
import ij.plugin.frame.RoiManager;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JDialog;
import javax.swing.JProgressBar;
import org.adaptiveseg.app.imagej.image.StackRaster;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Matches;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The dialogs in real windows. Runs with {@code -Ddialogs}, on a display such as xvfb-run's. */
public class DialogsIT {
  private static final String MENU = "Plugins>Segmentation>";
  private static final String SEGMENT = "Adaptive Multi-Label Segmentation";

  @ClassRule public static final TemporaryFolder HOME = new TemporaryFolder();

  @Rule public final Gui gui = new Gui();

  @BeforeClass
  public static void start() throws IOException {
    assumeTrue("Give -Ddialogs to run this.", Boolean.getBoolean("dialogs"));
    Gui.startImageJ(HOME.getRoot().toPath());
  }

  private static Path file(String name) {
    return HOME.getRoot().toPath().resolve(name);
  }

  private static Image pixels(ImagePlus image) {
    return Image.copyOf(new StackRaster(image));
  }

  private void awaitPreview(JDialog dialog) {
    gui.await(
        "the preview",
        () ->
            Gui.find(dialog, JProgressBar.class, "the progress bar", bar -> true)
                .getString()
                .equals("Up to date"));
  }

  /** The colour that the preview lays over a pixel, with its opacity. */
  private static int previewAt(ImagePlus image, int x, int y) {
    return Gui.read(() -> ((ImageRoi) image.getOverlay().get(0)).getProcessor().get(x, y));
  }

  private static boolean inSquare(double x, double y) {
    return x >= 20 && x < 60 && y >= 40 && y < 80;
  }

  /**
   * The right half is bright. A grey square in the left half counts as bright until it is painted.
   */
  @Test
  public void aStrokeCorrectsTheResultAndIsRecordedAndKept() {
    Path file =
        Image.plane(160, 120, (x, y) -> x >= 80 ? 200 : inSquare(x, y) ? 160 : 50)
            .withNoise(5, 1)
            .save(file("halves.tif"), 8);
    ImagePlus image = gui.open(file);
    Gui.act(() -> image.getCanvas().zoomIn(0, 0));
    JDialog dialog = gui.menu(MENU + SEGMENT);
    awaitPreview(dialog);
    int dark = previewAt(image, 10, 10);
    int bright = previewAt(image, 120, 10);
    assertNotEquals(dark, bright);
    assertEquals(bright, previewAt(image, 40, 48));

    gui.press(dialog, "1");
    gui.drag(image, 0, 28, 60, 40, 62, 52, 60);
    gui.drag(image, 0, 110, 100, 130, 100);
    gui.key(image, 'z');
    awaitPreview(dialog);
    int stroke = previewAt(image, 40, 62);
    assertNotEquals(dark, stroke);
    assertEquals(dark, previewAt(image, 40, 48));
    assertEquals("the stroke that was undone", bright, previewAt(image, 120, 100));
    assertNull("The brush must not select.", image.getRoi());

    gui.finish(dialog, "OK");
    Image labels = pixels(gui.image("halves_labels"));
    assertClasses(Image.plane(160, 120, (x, y) -> x >= 80 ? 2 : 1), labels, 0.99);
    assertEquals(80 * 120, gui.table("halves_classes").getValue("pixels", 1), 40);
    List<String> recorded = gui.recorded();
    assertEquals(
        Collections.singletonList(
            "run(\""
                + SEGMENT
                + "\", \"labels=2 strokes=1,5,1,1:28,60,40,62,52,60 correct lambdamap=false windows=few\");"),
        recorded);

    gui.closeImagesBut(image);
    dialog = gui.menu(MENU + SEGMENT);
    awaitPreview(dialog);
    assertEquals(stroke, previewAt(image, 40, 62));
    assertEquals(dark, previewAt(image, 40, 48));
    gui.key(image, '1');
    gui.finish(dialog, "Cancel");
    assertEquals(1, WindowManager.getImageCount());
    assertEquals(recorded, gui.recorded());
    assertNull(image.getOverlay());
    assertEquals(1, pixels(image).agreement(Image.read(file)), 0);
    gui.drag(image, 0, 10, 20, 30, 40, 50, 70);
    assertEquals(
        "ImageJ has its mouse back", new Rectangle(10, 20, 40, 50), image.getRoi().getBounds());

    gui.closeImagesBut(null);
    gui.open(file);
    IJ.runMacro(recorded.get(0));
    assertEquals(1, pixels(gui.image("halves_labels")).agreement(labels), 0);
  }

  @Test
  public void theRoiManagerTeachesAModel() {
    Image objects = Phantoms.nuclei(4, 3, 36, 1);
    ImagePlus image = gui.open(Phantoms.fluorescence(objects, 2).save(file("nuclei.tif"), 16));
    RoiManager manager = Gui.read(RoiManager::new);
    ImageProcessor numbers = objects.toImagePlus("objects", 8).getProcessor();
    for (int number = 1; number <= 12; number++) {
      numbers.setThreshold(number, number, ImageProcessor.NO_LUT_UPDATE);
      Roi outline = new ThresholdToSelection().convert(numbers);
      Gui.act(() -> manager.add((ImagePlus) null, outline, -1));
    }
    JDialog dialog = gui.menu(MENU + "Teach from ROIs");
    gui.type(dialog, "Save model", "nuclei.model");
    Path model = file("nuclei.model");
    gui.await("the model's place", () -> Gui.says(dialog, "will be saved as " + model));
    gui.finish(dialog, "OK");

    double[] sizes = gui.table("nuclei_objects.csv").getColumn("size");
    assertEquals(12, sizes.length);
    double area = Arrays.stream(objects.values).filter(number -> number > 0).count();
    assertEquals(area, Arrays.stream(sizes).sum(), 0.05 * area);
    assertEquals(12, image.getOverlay().size());
    assertMentions(
        gui.recorded().toString(), "run(\"Teach from ROIs\"", "annotations=rois", "savemodel=");
    Image others = Phantoms.fluorescence(Phantoms.nuclei(3, 3, 36, 5), 3);
    assertEquals(9, new Trial(others, "model=[" + model + "]").report().objects.count());
  }

  @Test
  public void theFolderDialogWaitsForItsFoldersAndRunsTheBatch() throws IOException {
    Path in = HOME.newFolder("my images").toPath();
    Image[] truths = {Phantoms.regions(64, 3, 1), Phantoms.regions(64, 3, 2)};
    for (int i = 0; i < truths.length; i++)
      truths[i].withNoise(0.1, i).save(in.resolve(i + ".tif"), 32);
    JDialog dialog = gui.menu(MENU + SEGMENT + " (Folder)");
    assertFalse(gui.isEnabled(dialog, "OK"));
    gui.type(dialog, "Input folder", in + "z");
    gui.await("the refusal", () -> Gui.says(dialog, "does not exist"));
    gui.type(dialog, "Input folder", in.toString());
    gui.await("the next question", () -> Gui.says(dialog, "Choose the output folder"));
    assertFalse(gui.isEnabled(dialog, "OK"));
    gui.type(dialog, "Output folder", "results");
    gui.choose(dialog, "Labels", "3");
    gui.finish(dialog, "OK");

    for (int i = 0; i < truths.length; i++)
      assertAtLeast(
          "agreement",
          0.99,
          Image.read(file("results").resolve(i + "_labels.tif")).agreement(truths[i]));
    ResultsTable summary = gui.table("summary.csv");
    assertEquals(6, summary.size());
    assertMentions(IJ.getLog(), "0 failure");
    assertMentions(
        gui.recorded().toString(),
        "run(\"" + SEGMENT + " (Folder)\"",
        "labels=3",
        "input=[",
        "my images]");
  }

  private void edit(JDialog tools, String tool, ImagePlus image, String outcome, int... path) {
    if (tool != null) gui.press(tools, tool);
    gui.drag(image, 0, path);
    gui.await(outcome, () -> Gui.says(tools, outcome));
  }

  private List<String> rows(String title) {
    ResultsTable table = gui.table(title);
    return IntStream.range(0, table.size())
        .mapToObj(table::getRowAsString)
        .collect(Collectors.toList());
  }

  /** Four discs in a row, a bar, and a disc that is too dim for its class. */
  @Test
  public void eachEditIsMadeWithTheMouseKeptAndReplayed() {
    Path file =
        Image.plane(
                200,
                140,
                (x, y) ->
                    Math.hypot(x % 50 - 25, y - 25) < 12 || (x > 20 && x < 80 && y > 80 && y < 100)
                        ? 200
                        : Math.hypot(x - 130, y - 90) < 12 ? 50 : 20)
            .withNoise(4, 1)
            .save(file("discs.tif"), 8);
    ImagePlus image = gui.open(file);
    JDialog dialog = gui.menu(MENU + SEGMENT);
    gui.type(dialog, "Fixed values", "20,200");
    gui.choose(dialog, "Objects of class", "2");
    gui.press(dialog, Keys.ROI_MANAGER.label);
    awaitPreview(dialog);
    gui.finish(dialog, "OK");
    JDialog tools = gui.editTools();
    double[] before = gui.table("discs_objects.csv").getColumn("pixels");
    assertEquals(5, before.length);

    edit(tools, "Delete", image, "4 objects, after 1 edit", 25, 25);
    edit(tools, null, image, "3 objects, after 2 edits", 175, 25);
    gui.key(image, 'z');
    gui.await("the undo", () -> Gui.says(tools, "4 objects, after 1 edit"));
    edit(tools, "Merge", image, "3 objects, after 2 edits", 75, 25, 100, 25, 125, 25);
    edit(tools, "Cut", image, "4 objects, after 3 edits", 45, 70, 45, 90, 45, 110);
    edit(tools, "Add", image, "5 objects, after 4 edits", 130, 90);
    edit(tools, "Draw", image, "6 objects, after 5 edits", 170, 110, 189, 110, 189, 129, 170, 129);
    ResultsTable table = gui.table("discs_objects.csv");
    assertArrayEquals(new double[] {2, 4, 5, 6, 7, 8}, table.getColumn("object"), 0);
    assertArrayEquals(new double[] {1, 0, 1, 1, 1, 1}, table.getColumn("edited"), 0);
    assertArrayEquals(
        new double[] {before[1] + before[2], before[3], 35 * 19, 24 * 19, Math.PI * 144, 400},
        table.getColumn("pixels"),
        25);
    gui.await("the frame around the edits", () -> image.getOverlay().size() == 7);
    assertEquals(6, RoiManager.getInstance().getCount());
    assertTrue("Closing the image must ask.", image.changes);
    assertNull("The tools must not select.", image.getRoi());
    List<String> edited = rows("discs_objects.csv");
    image.getProcessor().flipHorizontal();
    edit(tools, "Delete", image, "The image has changed", 75, 25);
    image.getProcessor().flipHorizontal();
    gui.press(tools, "Undo");
    gui.await("the undo", () -> Gui.says(tools, "6 objects, after 5 edits"));
    gui.press(tools, "Done");
    gui.await("the recorded line", () -> gui.recorded().size() == 2);
    String line = gui.recorded().get(1);
    assertMentions(line, "edits=delete,1,1:25,25/merge,");

    gui.closeTables();
    dialog = gui.menu(MENU + SEGMENT);

    awaitPreview(dialog);
    assertEquals("Only the preview shows.", 1, image.getOverlay().size());
    gui.finish(dialog, "OK");
    assertEquals(edited, rows("discs_objects.csv"));

    gui.closeTables();
    gui.closeImagesBut(null);
    gui.open(file);
    IJ.runMacro(line);
    assertEquals(edited, rows("discs_objects.csv"));
  }

  /** Dark and bright objects alternate. The user wants only the bright ones. */
  @Test
  public void shapeIsMendedLearnedFromAndAppliedToAFolder() throws IOException {
    Image all = Phantoms.nuclei(9, 4, 32, 1);
    Image picture = Optics.camera(all.map(n -> n == 0 ? 300 : n % 2 == 0 ? 480 : 120), 8, 1);
    Path in = HOME.newFolder("more").toPath();
    Path file = picture.save(in.resolve("mixed.tif"), 16);
    ImagePlus image = gui.open(file);
    JDialog dialog = gui.menu(MENU + SEGMENT);
    gui.press(dialog, "Show the second opinion (O)");
    gui.await(
        "the other method",
        () -> Gui.says(dialog, "second opinion") && Gui.says(dialog, "36 objects"));
    gui.key(image, 'o');
    gui.choose(dialog, Keys.SIGNAL.label, "shape");
    gui.await("the width", () -> Gui.says(dialog, "width is about"));
    gui.press(dialog, "Draw one");
    gui.drag(image, 0, 5, 8, 30, 8, 30, 24, 5, 24, 5, 10);
    awaitPreview(dialog);
    gui.finish(dialog, "OK");
    assertMentions(gui.recorded().get(0), "signal=shape", "diameter=16");

    JDialog tools = gui.editTools();
    gui.press(tools, "Learn from my edits");
    gui.await("the refusal", () -> Gui.says(tools, "at least two objects"));
    gui.press(tools, "Delete");
    for (int i = 0, edits = 0; i < 36; i += 2) {
      if (i % 9 < 4)
        edit(tools, null, image, "after " + ++edits + " edit", i % 9 * 32 + 16, i / 9 * 32 + 16);
    }
    edit(tools, "Checked", image, "yellow frames, from 8 object", 0, 0, 60, 60, 127, 127);
    int mended = rows("mixed_objects.csv").size();
    gui.press(tools, "Learn from my edits");
    gui.await("the lesson", () -> Gui.says(tools, "now 18 objects"));
    gui.press(tools, "Undo");
    gui.await("the undo", () -> Gui.says(tools, "undone. There are " + mended + " objects"));
    gui.press(tools, "Learn from my edits");
    gui.await("the lesson", () -> Gui.says(tools, "now 18 objects"));
    List<String> learned = rows("mixed_objects.csv");
    gui.press(tools, "Apply to folder");
    JDialog batch = gui.dialogOf(SEGMENT + " (Folder)");
    gui.type(batch, "Input folder", in.toString());
    gui.type(batch, "Output folder", "more results");
    gui.finish(batch, "OK");
    Image found = Image.read(file("more results").resolve("mixed_objects.tif"));
    assertEquals(1, Matches.score(found, all.map(n -> n % 2 == 0 ? n : 0)), 0);

    gui.press(tools, "Done");
    gui.await("the recorded line", () -> gui.recorded().size() == 3);
    assertEquals("The frames are gone.", 18, image.getOverlay().size());
    gui.closeTables();
    gui.closeImagesBut(image);
    JDialog again = gui.menu(MENU + SEGMENT);
    gui.await("the model", () -> Gui.says(again, "18 objects, by the model"));
    gui.finish(again, "Cancel");
    gui.closeImagesBut(null);
    gui.open(file);
    IJ.runMacro(gui.recorded().get(2));
    assertEquals(learned, rows("mixed_objects.csv"));
  }

  @Test
  public void outlinesInTheManagerOrTheOverlayAreMeasuredAsTheyAre() {
    ImagePlus image = gui.open(Image.plane(100, 60, (x, y) -> x).save(file("ramp.tif"), 8));
    RoiManager manager = Gui.read(RoiManager::new);
    Overlay overlay = new Overlay();
    for (Roi outline : Arrays.asList(new Roi(60, 10, 21, 10), new Roi(10, 30, 11, 20))) {
      Gui.act(() -> manager.add((ImagePlus) null, outline, -1));
      overlay.add(outline);
    }
    image.setOverlay(overlay);
    for (String source : Arrays.asList("rois", "overlay", "overlay")) {
      JDialog dialog = gui.menu(MENU + SEGMENT);
      gui.choose(dialog, "Objects of class", "2");
      gui.choose(dialog, Keys.USE_OBJECTS.label, source);
      gui.finish(dialog, "OK");
      assertArrayEquals(
          new double[] {210, 220}, gui.table("ramp_objects.csv").getColumn("pixels"), 0);
      assertArrayEquals(
          new double[] {70, 15}, gui.table("ramp_objects.csv").getColumn("mean_1"), 0);
      gui.closeTables();
    }
  }
}
