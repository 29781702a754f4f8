package org.adaptiveseg.app.imagej.edit;

import static org.adaptiveseg.app.imagej.edit.EditHistory.ACTIONS;
import static org.adaptiveseg.app.imagej.edit.EditHistory.CHECKED;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FileDialog;
import java.awt.GridLayout;
import java.awt.KeyEventDispatcher;
import java.awt.KeyboardFocusManager;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.AbstractButton;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JDialog;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JToggleButton;
import javax.swing.SwingUtilities;
import org.adaptiveseg.app.imagej.image.CloseListener;
import org.adaptiveseg.app.imagej.preview.Brush;
import org.adaptiveseg.app.imagej.results.Placement;
import org.adaptiveseg.core.base.AtomicFiles;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.pipeline.CheckedParts;

/**
 * The small window of tools that edit a result's objects with the mouse. It blocks nothing. Use it
 * on the event thread.
 */
public final class EditTools implements KeyEventDispatcher {
  public static final String TITLE = "Edit objects";

  private static final String[] HINTS = {
    "Click an object, or drag over several.",
    "Drag from one object to the other.",
    "Drag a line across an object.",
    "Click an object that was missed.",
    "Draw around an object, to add it or to replace its outline.",
    "Drag a frame over a part in which every object is right."
  };

  /** The name of the line in progress. It is blank, since ImageJ writes names on the image. */
  private static final String SKETCH = "  ";

  /** By the image's ID. */
  private static final Map<Integer, EditTools> OPEN = new HashMap<>();

  private final ImagePlus image;
  private final EditSession session;
  private final JDialog window;
  private final Brush brush;
  private final List<JToggleButton> tools = new ArrayList<>();
  private final JTextArea message = textArea(3);

  /** Says which part would be learned from. */
  private final JTextArea lesson = textArea(3);

  /** All that must wait while it learns. */
  private final List<AbstractButton> buttons = new ArrayList<>();

  private EditHistory history = EditHistory.NONE;
  private boolean isLearning;
  private final ImageListener closing =
      new CloseListener() {
        @Override
        public void imageClosed(ImagePlus closed) {
          if (closed.getID() == image.getID()) EventQueue.invokeLater(EditTools.this::close);
        }
      };

  private EditTools(EditSession session) {
    this.session = session;
    image = session.image;
    window = new JDialog(IJ.getInstance(), TITLE);
    brush = new Brush(image, this::changed, this::sketch);
    brush.width = 1;
    take(session.edits());
  }

  /** Any thread may call this. The tools own the session from now on. */
  public static void open(EditSession session) {
    EventQueue.invokeLater(() -> new EditTools(session).show());
  }

  /** Closes an image's tools, if it has any. Any thread may call this. */
  public static void closeFor(ImagePlus image) {
    Runnable close = () -> Optional.ofNullable(OPEN.get(image.getID())).ifPresent(EditTools::close);
    if (EventQueue.isDispatchThread()) close.run();
    else EventQueue.invokeLater(close);
  }

  private void show() {
    closeFor(image);
    OPEN.put(image.getID(), this);
    JPanel editing = new JPanel(new GridLayout(0, 3, 3, 3));
    for (int place = 0; place < CHECKED; place++) addTool(editing, place + 1);
    button(editing, "Undo", this::undo);
    button(editing, "Save...", () -> browse(FileDialog.SAVE));
    button(editing, "Load...", () -> browse(FileDialog.LOAD));
    JPanel learning = new JPanel(new GridLayout(0, 2, 3, 3));
    button(learning, "Learn from my edits", this::learn);
    button(learning, "Apply to folder", this::applyToFolder);
    button(learning, "Save model...", this::saveModel);
    button(learning, "Done", this::close);
    message.setText("To mend an object, choose a tool and use it on the image.");
    session.show(checked(), lesson::setText);
    window.add(column(editing, message), BorderLayout.NORTH);
    window.add(column(lesson, learning), BorderLayout.SOUTH);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            close();
          }
        });
    window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    window.setAutoRequestFocus(false);
    window.pack();
    Placement.beside(image.getWindow(), window);
    window.setVisible(true);
    KeyboardFocusManager.getCurrentKeyboardFocusManager().addKeyEventDispatcher(this);
    ImagePlus.addImageListener(closing);
  }

  private static JTextArea textArea(int rows) {
    JTextArea area = new JTextArea(rows, 24);
    area.setEditable(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setOpaque(false);
    return area;
  }

  private static JPanel column(Component top, Component bottom) {
    JPanel column = new JPanel(new BorderLayout(0, 6));
    column.setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
    column.add(top, BorderLayout.NORTH);
    column.add(bottom, BorderLayout.SOUTH);
    return column;
  }

  private void addTool(JPanel panel, int number) {
    String name = number == CHECKED ? "CHECKED" : ACTIONS.get(number - 1).name();
    JToggleButton tool = new JToggleButton(name.charAt(0) + Text.lower(name.substring(1)));
    tool.setToolTipText(HINTS[number - 1] + " Key " + number + ".");
    tool.addActionListener(event -> choose(tool.isSelected() ? number : Brush.OFF));
    tools.add(tool);
    buttons.add(tool);
    panel.add(tool);
  }

  private void button(JPanel panel, String label, Runnable action) {
    JButton button = new JButton(label);
    button.addActionListener(event -> action.run());
    buttons.add(button);
    panel.add(button);
  }

  private void take(List<Edit> edits) {
    for (Edit edit : edits) brush.strokes.add(EditHistory.strokeOf(edit));
  }

  private void choose(int tool) {
    brush.choose(tool);
    for (int i = 0; i < tools.size(); i++) tools.get(i).setSelected(i + 1 == tool);
    message.setText(tool == Brush.OFF ? "The mouse is ImageJ's." : HINTS[tool - 1]);
  }

  private void sketch(Roi line) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    overlay.remove(SKETCH);
    if (line != null)
      overlay.add(brush.label() == CHECKED ? new Roi(line.getPolygon().getBounds()) : line, SKETCH);
    image.setOverlay(overlay);
  }

  private CheckedParts checked() {
    return history.checked(brush.strokes, session.checkedMargin, session.layout);
  }

  private void changed() {
    message.setText("Working...");
    session.apply(
        history.allEdits(brush.strokes),
        EditHistory.editsOf(brush.strokes).size(),
        message::setText);
    session.show(checked(), lesson::setText);
  }

  private void learn() {
    CheckedParts checked = checked();
    session.learn(
        checked,
        replacing(
            "Learning... Esc stops it.",
            () -> {
              history = history.afterLesson(brush.strokes, session.edits(), checked);
              brush.strokes.clear();
            }));
  }

  private void undo() {
    if (!brush.strokes.isEmpty() || history.earlier == null) {
      brush.undo();
      return;
    }
    session.unlearn(
        replacing(
            "Working...",
            () -> {
              brush.strokes.addAll(history.learned);
              history = history.earlier;
            }));
  }

  /**
   * Locks the tools until the outcome comes, and then runs an action if the result was replaced.
   */
  private Consumer<String> replacing(String meanwhile, Runnable onSuccess) {
    int lessons = session.lessons();
    choose(Brush.OFF);
    setLearning(true);
    message.setText(meanwhile);
    return outcome -> {
      if (!window.isDisplayable()) return;
      setLearning(false);
      message.setText(outcome);
      if (session.lessons() != lessons) onSuccess.run();
      session.show(checked(), lesson::setText);
      window.pack();
    };
  }

  private String unlearnedEdits() {
    return EditHistory.editsOf(brush.strokes).isEmpty()
        ? ""
        : " Your latest edits are not part of that, as they have not been learned.";
  }

  private void applyToFolder() {
    message.setText("The folder's dialog has these settings." + unlearnedEdits());
    session.applyToFolder();
  }

  private void setLearning(boolean learning) {
    isLearning = learning;
    for (AbstractButton button : buttons) button.setEnabled(!learning);
  }

  /** Null on Cancel. */
  private Path ask(String title, int mode, String ending) {
    FileDialog dialog = new FileDialog(window, title, mode);
    dialog.setFile(Text.stem(image.getTitle()) + ending);
    dialog.setVisible(true);
    return dialog.getFile() == null ? null : Paths.get(dialog.getDirectory(), dialog.getFile());
  }

  private void saveModel() {
    Path file = ask("Save model", FileDialog.SAVE, ".model");
    if (file != null)
      session.saveModel(file, outcome -> message.setText(outcome + "." + unlearnedEdits()));
  }

  /** The file is an option list, which the command line takes as {@code @file}. */
  private void browse(int mode) {
    Path file = ask(mode == FileDialog.SAVE ? "Save edits" : "Load edits", mode, "_edits.txt");
    if (file == null) return;
    try {
      if (mode == FileDialog.SAVE) {
        AtomicFiles.write(
            file,
            (Keys.EDITS.key() + "=[" + Edit.format(session.edits()) + "]\n")
                .getBytes(StandardCharsets.UTF_8));
        message.setText("The edits are saved as " + file);
        return;
      }
      Edit[] loaded = Settings.parse(Text.read(file)).get(Keys.EDITS);
      if (loaded == null) throw new Refusal(file + " holds no edits.");
      take(Arrays.asList(loaded));
      changed();
    } catch (IOException | Refusal e) {
      message.setText(Refusal.describe(e));
    }
  }

  /** On the image, the keys are ImageJ's until a tool is chosen. */
  @Override
  public boolean dispatchKeyEvent(KeyEvent event) {
    Component source = event.getComponent();
    Window in =
        source instanceof Window ? (Window) source : SwingUtilities.getWindowAncestor(source);
    if (isLearning && event.getKeyCode() == KeyEvent.VK_ESCAPE) IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    if (isLearning
        || in == null
        || !(in.equals(window) || (in.equals(image.getWindow()) && brush.label() != Brush.OFF)))
      return false;
    int tool = event.getKeyChar() - '0';
    boolean undoes = event.getKeyCode() == KeyEvent.VK_Z;
    if (!undoes && (tool < 0 || tool > tools.size())) return false;
    if (event.getID() != KeyEvent.KEY_PRESSED) return true;
    if (undoes) undo();
    else choose(tool == 0 ? Brush.OFF : tool);
    return true;
  }

  private void close() {
    if (!OPEN.remove(image.getID(), this)) return;
    KeyboardFocusManager.getCurrentKeyboardFocusManager().removeKeyEventDispatcher(this);
    ImagePlus.removeImageListener(closing);
    brush.close();
    session.close();
    window.dispose();
  }
}
