package org.adaptiveseg.app.imagej.edit;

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
import java.util.stream.Collectors;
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
import org.adaptiveseg.core.option.Stroke;

/**
 * The small window of tools that edit a result's objects with the mouse. It blocks nothing. Use it
 * on the event thread.
 */
public final class EditTools implements KeyEventDispatcher {
  public static final String TITLE = "Edit objects";

  /** The brush knows a tool by its place here, from 1, which is also its key. */
  private static final List<Edit.Action> ACTIONS = Arrays.asList(Edit.Action.values());

  private static final String[] HINTS = {
    "Click an object, or drag over several.",
    "Drag from one object to the other.",
    "Drag a line across an object.",
    "Click an object that was missed.",
    "Draw around an object, to add it or to replace its outline."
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
  private final JTextArea message = new JTextArea(3, 24);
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
    JPanel buttons = new JPanel(new GridLayout(0, 3, 3, 3));
    for (Edit.Action action : ACTIONS) {
      int place = ACTIONS.indexOf(action);
      JToggleButton tool =
          new JToggleButton(action.name().charAt(0) + Text.lower(action.name().substring(1)));
      tool.setToolTipText(HINTS[place] + " Key " + (place + 1) + ".");
      tool.addActionListener(event -> choose(tool.isSelected() ? place + 1 : Brush.OFF));
      tools.add(tool);
      buttons.add(tool);
    }
    button(buttons, "Undo", brush::undo);
    button(buttons, "Save...", () -> browse(FileDialog.SAVE));
    button(buttons, "Load...", () -> browse(FileDialog.LOAD));
    button(buttons, "Done", this::close);
    buttons.setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
    message.setEditable(false);
    message.setLineWrap(true);
    message.setWrapStyleWord(true);
    message.setOpaque(false);
    message.setBorder(BorderFactory.createEmptyBorder(0, 8, 6, 8));
    message.setText("To mend an object, choose a tool and use it on the image.");
    window.add(buttons, BorderLayout.NORTH);
    window.add(message, BorderLayout.CENTER);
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

  private static void button(JPanel panel, String label, Runnable action) {
    JButton button = new JButton(label);
    button.addActionListener(event -> action.run());
    panel.add(button);
  }

  private void take(List<Edit> edits) {
    for (Edit edit : edits)
      brush.strokes.add(
          new Stroke(ACTIONS.indexOf(edit.action) + 1, 1, edit.z, edit.frame, edit.points));
  }

  private void choose(int tool) {
    brush.choose(tool);
    for (int i = 0; i < tools.size(); i++) tools.get(i).setSelected(i + 1 == tool);
    message.setText(tool == Brush.OFF ? "The mouse is ImageJ's." : HINTS[tool - 1]);
  }

  private void sketch(Roi line) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    overlay.remove(SKETCH);
    if (line != null) overlay.add(line, SKETCH);
    image.setOverlay(overlay);
  }

  private void changed() {
    message.setText("Working...");
    session.apply(
        brush.strokes.stream()
            .map(
                stroke ->
                    new Edit(ACTIONS.get(stroke.label - 1), stroke.z, stroke.frame, stroke.points))
            .collect(Collectors.toList()),
        message::setText);
  }

  /** The file is an option list, which the command line takes as {@code @file}. */
  private void browse(int mode) {
    FileDialog dialog =
        new FileDialog(window, mode == FileDialog.SAVE ? "Save edits" : "Load edits", mode);
    dialog.setFile(Text.stem(image.getTitle()) + "_edits.txt");
    dialog.setVisible(true);
    if (dialog.getFile() == null) return;
    Path file = Paths.get(dialog.getDirectory(), dialog.getFile());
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
    if (in == null
        || !(in.equals(window) || (in.equals(image.getWindow()) && brush.label() != Brush.OFF)))
      return false;
    int tool = event.getKeyChar() - '0';
    boolean undoes = event.getKeyCode() == KeyEvent.VK_Z;
    if (!undoes && (tool < 0 || tool > tools.size())) return false;
    if (event.getID() != KeyEvent.KEY_PRESSED) return true;
    if (undoes) brush.undo();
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
