package org.adaptiveseg.app.imagej.dialog;

import ij.ImageListener;
import ij.ImagePlus;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.Insets;
import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JSlider;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import javax.swing.SwingUtilities;
import org.adaptiveseg.app.imagej.image.CloseListener;
import org.adaptiveseg.app.imagej.image.KeptMarks;
import org.adaptiveseg.app.imagej.image.OpenImage;
import org.adaptiveseg.app.imagej.image.WindowMaskAndSeeds;
import org.adaptiveseg.app.imagej.preview.Brush;
import org.adaptiveseg.app.imagej.preview.PlanePreview;
import org.adaptiveseg.app.imagej.preview.Preview;
import org.adaptiveseg.app.imagej.preview.PreviewLayer;
import org.adaptiveseg.classes.survey.InputCheck;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.option.Stroke;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.StrokeRaster;
import org.adaptiveseg.io.marks.MaskAndSeedFiles;
import org.adaptiveseg.model.RunSpec;

/** The dialog for an open image. The image can be browsed and painted on while it is open. */
public final class SegmentDialog implements KeyEventDispatcher {
  private static final int WIDEST_BRUSH = 60;

  /**
   * What the dialog offers until something else is chosen. A macro that says nothing gets all
   * windows.
   */
  static final Settings FEW_WINDOWS = Settings.parse("windows=few lambdamap=false");

  private final OpenImage open;
  private final ImagePlus image;
  private final Form form = new Form(Product.NAME, "image", FEW_WINDOWS);
  private final Fields fields;
  private final PreviewLayer layer;
  private final Brush brush;
  private final Legend legend;
  private final Preview preview;
  private final JToggleButton eraser = new JToggleButton("Eraser");
  private final JSlider width = new JSlider(1, WIDEST_BRUSH);
  private final JCheckBox previewing = new JCheckBox("Preview", true);
  private final JCheckBox hiding = new JCheckBox("Hide (H)");
  private final JCheckBox unsure = new JCheckBox("Least sure (U)");
  private final JCheckBox other = new JCheckBox("Show the second opinion (O)");
  private final JProgressBar busy = new JProgressBar();
  private final KeptMarks kept;
  private final ImageListener closing =
      new CloseListener() {
        @Override
        public void imageClosed(ImagePlus closed) {
          if (closed.getID() == image.getID()) EventQueue.invokeLater(form.window::dispose);
        }
      };
  private JComboBox<String> labels;
  private WidthField objectWidth;
  private JTextField model;
  private JComboBox<String> seeds;
  private JComboBox<String> given;
  private Settings settings = Settings.DEFAULTS;
  private String modelNote;

  private SegmentDialog(OpenImage open) {
    this.open = open;
    image = open.window;
    kept = new KeptMarks(image);
    fields = new Fields(form, () -> Fields.folderOf(image));
    layer = new PreviewLayer(image);
    brush = new Brush(image, form::changed, layer::sketch);
    legend = new Legend(form, this::toggle);
    preview =
        new Preview(
            open,
            layer,
            (text, isError) ->
                form.say(modelNote == null || isError ? text : modelNote + ". " + text, isError),
            this::describe,
            this::showBusy);
  }

  private void describe(PlanePreview result) {
    legend.show(result.shares, result.report.model.settings.names(), settings.has(Keys.MODEL));
    // Seeds from a file or from ROIs may bring more classes.
    offer(result.report.labels);
  }

  private void showBusy(boolean working) {
    busy.setIndeterminate(working);
    busy.setString(working ? "Working..." : "Up to date");
  }

  private void offer(int classes) {
    if (classes > settings.get(Keys.LABELS) && labels.isVisible() && labels.getSelectedIndex() > 0)
      labels.setSelectedItem(String.valueOf(classes));
  }

  /** Null on Cancel. */
  public static Settings ask(OpenImage open) {
    return Form.ask(() -> new SegmentDialog(open).show());
  }

  private Form show() {
    Layout size = open.raster.layout();
    form.input = size;
    form.tab("Classes");
    labels = fields.labels();
    fields.add(Keys.SIGNAL);
    objectWidth = new WidthField(form, open, layer::sketch, () -> choose(Brush.OFF));
    fields.smoothness();
    NumberChoices choices = new NumberChoices(form, size, open.scale.channelNames);
    if (size.channels > 1 && !choices.ticks()) fields.add(Keys.CHANNELS);
    fields.add(Keys.STACK);
    addPainting();
    addEdits();
    form.summary();
    fields.objects(choices);
    form.tab("Results");
    fields.add(Keys.WINDOWS);
    fields.results(choices);
    fields.add(Keys.TABLE);
    fields.add(Keys.ROI_MANAGER);
    form.tab("Model");
    List<String> others = Fields.otherImages(image);
    fields.source(Keys.MASK, others);
    others.addAll(0, Arrays.asList(WindowMaskAndSeeds.ROIS, WindowMaskAndSeeds.OVERLAY));
    seeds = fields.source(Keys.SEEDS, others);
    given = fields.source(Keys.USE_OBJECTS, others);
    model = fields.model();
    fields.solver();
    restore();
    KeyboardFocusManager.getCurrentKeyboardFocusManager().addKeyEventDispatcher(this);
    ImagePlus.addImageListener(closing);
    return form.show(image.getWindow(), this::changed, this::close);
  }

  /** Brings back what the dialog held when it was last closed on this image. */
  private void restore() {
    brush.strokes.addAll(kept.strokes());
    legend.setNames(kept.text(Keys.NAMES));
    if (!brush.strokes.isEmpty()) labels.setSelectedItem(kept.text(Keys.LABELS));
    String other = kept.text(Keys.SEEDS);
    if (new File(other).isFile()) seeds.addItem(other);
    seeds.setSelectedItem(other);
    given.setSelectedItem(kept.text(Keys.USE_OBJECTS));
    if (!kept.text(Keys.DIAMETER).isEmpty()) objectWidth.field.setText(kept.text(Keys.DIAMETER));
    if (new File(kept.text(Keys.MODEL)).isFile()) model.setText(kept.text(Keys.MODEL));
  }

  private void keep() {
    kept.keep(Keys.STROKES, Stroke.format(brush.strokes));
    kept.keep(Keys.LABELS, brush.strokes.isEmpty() ? "" : String.valueOf(labels.getSelectedItem()));
    kept.keep(Keys.NAMES, legend.names());
    kept.keep(
        Keys.DIAMETER, settings.get(Keys.DIAMETER) == null ? "" : settings.text(Keys.DIAMETER));
    if (!kept.text(Keys.MODEL).equals(model.getText())) kept.keep(Keys.MODEL, "");
    kept.keep(
        Keys.USE_OBJECTS,
        given.getSelectedIndex() > 0 ? String.valueOf(given.getSelectedItem()) : "");
    kept.keep(
        Keys.SEEDS, seeds.getSelectedIndex() > 0 ? String.valueOf(seeds.getSelectedItem()) : "");
  }

  private void addPainting() {
    form.add(null, null, new JLabel("To correct: click a class, or press its number, and paint."));
    legend.view.setName("Classes");
    form.add(
            null,
            "Each class's colour, name and share. A second click, or the key 0, gives the mouse back to ImageJ.",
            legend.view)
        .values
        .put(Keys.NAMES, legend::names);
    width.setValue(brush.width);
    JLabel pixels = new JLabel(brush.width + " px ");
    width.addChangeListener(
        event -> {
          brush.width = width.getValue();
          pixels.setText(brush.width + " px ");
        });
    form.add(
        "Brush", "The width of a stroke. The keys [ and ] change it.", Fields.line(width, pixels));
    eraser.addActionListener(event -> toggle(Brush.ERASER));
    eraser.setMargin(new Insets(2, 8, 2, 8));
    Form.Row painted =
        form.add(
            "Strokes",
            "E is the eraser, and Z undoes a stroke. Save writes all seeds as an image, which Load and batches take.",
            across(
                eraser,
                Fields.button("Undo", brush::undo),
                Fields.button("Save...", this::saveStrokes),
                Fields.button("Load...", this::loadStrokes)));
    painted.values.put(Keys.STROKES, this::strokes);
    painted.values.put(
        Keys.CORRECT, () -> String.valueOf(!strokes().isEmpty() || seeds.getSelectedIndex() > 0));
    previewing.addActionListener(event -> form.changed());
    unsure.addActionListener(event -> form.changed());
    hiding.addActionListener(
        event -> {
          layer.hidden = hiding.isSelected();
          layer.redraw();
        });
    JPanel view = across(previewing, hiding, unsure);
    view.setName("Preview");
    form.add(
        null,
        "Least sure tints what looks like two classes at once, which is where a stroke helps most.",
        view);
    other.setName("Second opinion");
    other.addActionListener(
        event -> {
          preview.showsOther = other.isSelected();
          form.changed();
        });
    form.add(
        null,
        "Previews the objects by shape, or those of a network by brightness. It changes no setting.",
        other);
    busy.setStringPainted(true);
    showBusy(false);
    form.add(null, null, busy);
  }

  /** The edits that were made on this image's earlier result. */
  private void addEdits() {
    String edits = kept.text(Keys.EDITS);
    if (edits.isEmpty()) return;
    JCheckBox replay = new JCheckBox("Keep my edits of objects", true);
    replay.setName("Edits");
    replay.addActionListener(event -> form.changed());
    form.add(Keys.EDITS, null, replay, () -> replay.isSelected() ? edits : "");
  }

  private static JPanel across(JComponent... parts) {
    JPanel line = new JPanel(new FlowLayout(FlowLayout.LEFT, 3, 0));
    for (JComponent part : parts) line.add(part);
    return line;
  }

  /** The strokes as option text; empty if all of them were erased. */
  private String strokes() {
    if (brush.strokes.isEmpty() || seeds.getSelectedIndex() > 0)
      return Stroke.format(brush.strokes);
    Raster painted =
        StrokeRaster.of(open.raster.layout(), brush.strokes.toArray(new Stroke[0]), null);
    boolean erased =
        brush.strokes.get(brush.strokes.size() - 1).label == Brush.ERASER
            && brush.strokes.stream()
                .map(stroke -> Arrays.asList(stroke.z, stroke.frame))
                .distinct()
                .allMatch(
                    plane ->
                        PlanePreview.isEmpty(
                            Planes.chosen(
                                painted,
                                Collections.singletonList(
                                    new int[] {plane.get(0), plane.get(1)}))));
    return erased ? "" : Stroke.format(brush.strokes);
  }

  private void changed(Settings now) {
    settings = now;
    modelNote = Fields.checkModels(now);
    RunSpec spec = RunSpec.of(now);
    InputCheck.checkAssay(spec.scene(open.raster, open.scale, null, null), spec.settings);
    if (labels.isVisible() && labels.getSelectedIndex() > 0)
      legend.resize(Math.max(now.get(Keys.LABELS), 2));
    if (modelNote != null) form.say(modelNote, false);
    preview.follow(
        now.without(Keys.USE_OBJECTS).with(Keys.DOUBT_MAP, String.valueOf(unsure.isSelected())),
        previewing.isSelected() && !now.has(Keys.USE_OBJECTS));
  }

  private void toggle(int label) {
    choose(brush.label() == label ? Brush.OFF : label);
  }

  private void choose(int label) {
    offer(label);
    objectWidth.stop();
    brush.choose(label);
    legend.resize(Math.max(label, legend.classes()));
    legend.mark(label);
    eraser.setSelected(label == Brush.ERASER);
    if (label != Brush.OFF && hiding.isSelected()) hiding.doClick();
  }

  private void saveStrokes() {
    File file =
        fields.browse(
            "Save strokes", Fields.Place.SAVE, Text.stem(image.getTitle()) + "_seeds.tif");
    if (file == null) return;
    try (WindowMaskAndSeeds maskAndSeeds = new WindowMaskAndSeeds(image, settings)) {
      Raster all =
          StrokeRaster.of(open.raster.layout(), settings.get(Keys.STROKES), maskAndSeeds.seeds());
      if (all == null)
        throw new Refusal("There are no strokes to save. Choose a class, and paint.");
      MaskAndSeedFiles.saveSeeds(all, open.scale, file.toPath());
      form.say("The strokes are saved as " + file, false);
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      form.say(Refusal.describe(e), true);
    }
  }

  /** Loads a seed image. Strokes painted afterwards are drawn over it. */
  private void loadStrokes() {
    File file =
        fields.browse(
            "Load strokes", Fields.Place.OPEN, Text.stem(image.getTitle()) + "_seeds.tif");
    if (file == null) return;
    seeds.addItem(file.getPath());
    seeds.setSelectedIndex(seeds.getItemCount() - 1);
  }

  /** The keys work on the image and in the dialog, but not while text is typed. */
  @Override
  public boolean dispatchKeyEvent(KeyEvent event) {
    Component source = event.getComponent();
    Window window =
        source instanceof Window ? (Window) source : SwingUtilities.getWindowAncestor(source);
    boolean ours =
        window != null && (window.equals(form.window) || window.equals(image.getWindow()));
    if (!ours || source instanceof JTextField || source instanceof JComboBox || event.isAltDown())
      return false;
    Runnable action =
        event.getKeyCode() == KeyEvent.VK_Z
            ? brush::undo
            : event.isControlDown() || event.isMetaDown() ? null : actionOf(event.getKeyChar());
    if (action != null && event.getID() == KeyEvent.KEY_PRESSED) action.run();
    return action != null;
  }

  private Runnable actionOf(char key) {
    if (key >= '0' && key <= '9') return () -> choose(key == '0' ? Brush.OFF : key - '0');
    switch (Character.toLowerCase(key)) {
      case 'e':
        return () -> toggle(Brush.ERASER);
      case 'h':
        return hiding::doClick;
      case 'u':
        return unsure::doClick;
      case 'o':
        return other::doClick;
      case '[':
        return () -> width.setValue(Math.min(brush.width - 1, brush.width * 3 / 4));
      case ']':
        return () -> width.setValue(Math.max(brush.width + 1, brush.width * 4 / 3));
      default:
        return null;
    }
  }

  private void close() {
    keep();
    KeyboardFocusManager.getCurrentKeyboardFocusManager().removeKeyEventDispatcher(this);
    ImagePlus.removeImageListener(closing);
    preview.close();
    objectWidth.stop();
    brush.close();
    layer.close();
  }
}
