package org.adaptiveseg.app.imagej;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.Menus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import ij.text.TextWindow;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JTabbedPane;
import javax.swing.JTextField;
import javax.swing.text.JTextComponent;
import org.adaptiveseg.app.imagej.edit.EditTools;
import org.junit.rules.ExternalResource;

/**
 * A user at a real ImageJ, as a rule of one test. Events go straight to their component, so that
 * neither the focus nor a window that lies on top matters. Call it off the event thread.
 */
final class Gui extends ExternalResource {
  /** In seconds. Only a failure waits so long. */
  private static final int PATIENCE = 180;

  private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
  private Recorder recorder;
  private String command;

  /** Starts ImageJ with the plugin's jar installed, and with preferences of its own. */
  static void startImageJ(Path home) throws IOException {
    assertFalse("There is no display. Use xvfb-run.", GraphicsEnvironment.isHeadless());
    Path jar = Paths.get("target", "Adaptive_Segmentation.jar");
    Files.copy(jar, Files.createDirectory(home.resolve("plugins")).resolve(jar.getFileName()));
    System.setProperty("user.home", home.toString());
    System.setProperty("plugins.dir", home.toString());
    read(() -> new ImageJ(ImageJ.EMBEDDED));
  }

  @Override
  protected void before() {
    Thread.setDefaultUncaughtExceptionHandler((thread, error) -> uncaught.add(error));
    IJ.setExceptionHandler(uncaught::add);
    recorder = read(Recorder::new);
  }

  @Override
  protected void after() {
    act(
        () -> {
          showing(Dialog.class).forEach(Window::dispose);
          recorder.close();
          if (RoiManager.getInstance() != null) RoiManager.getInstance().close();
        });
    closeTables();
    closeImagesBut(null);
    // No test inherits the fields of another.
    for (String dialog : new String[] {"image", "folder", "teach"})
      Prefs.set("adaptiveseg.dialog." + dialog, null);
    if (!uncaught.isEmpty()) throw new AssertionError("Uncaught in ImageJ", uncaught.get(0));
  }

  /** Runs on the event thread, after all that is already waiting there. */
  static <T> T read(Callable<T> question) {
    FutureTask<T> task = new FutureTask<>(question);
    if (EventQueue.isDispatchThread()) task.run();
    else EventQueue.invokeLater(task);
    try {
      return task.get(PATIENCE, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new AssertionError(e.getCause().toString(), e.getCause());
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError("The event thread does not answer.", e);
    }
  }

  static void act(Runnable action) {
    read(java.util.concurrent.Executors.callable(action));
  }

  /** Asks on the event thread until the condition holds. An error box fails at once. */
  void await(String what, Callable<Boolean> condition) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE);
    while (!read(condition)) {
      if (!uncaught.isEmpty()) throw new AssertionError("Waiting for " + what, uncaught.get(0));
      if (System.nanoTime() > end || read(() -> showing(Dialog.class).anyMatch(Dialog::isModal)))
        throw new AssertionError("Waited in vain for " + what + ": " + read(Gui::describeScreen));
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }

  private static String describeScreen() {
    return showing(Dialog.class)
            .map(one -> one.getTitle() + texts(one))
            .collect(Collectors.toList())
        + ", images "
        + Arrays.toString(WindowManager.getImageTitles())
        + ", others "
        + Arrays.toString(WindowManager.getNonImageTitles())
        + ", log "
        + IJ.getLog();
  }

  ImagePlus open(Path file) {
    ImagePlus image = IJ.openImage(file.toString());
    act(image::show);
    return image;
  }

  ImagePlus image(String title) {
    await(title, () -> WindowManager.getImage(title) != null);
    return WindowManager.getImage(title);
  }

  ResultsTable table(String title) {
    await(title, () -> ResultsTable.getResultsTable(title) != null);
    return ResultsTable.getResultsTable(title);
  }

  /** Without a window manager, being the only image is the one sure way to be the active one. */
  void closeImagesBut(ImagePlus kept) {
    act(
        () -> {
          int[] ids = WindowManager.getIDList();
          for (int id : ids == null ? new int[0] : ids) {
            ImagePlus image = WindowManager.getImage(id);
            image.changes = false;
            if (image != kept) image.close();
          }
        });
  }

  void closeTables() {
    act(() -> showing(TextWindow.class).forEach(window -> window.close(false)));
  }

  /** The lines of the macro recorder that run a command. */
  List<String> recorded() {
    return Arrays.stream(read(recorder::getText).split("\n"))
        .filter(line -> line.startsWith("run("))
        .collect(Collectors.toList());
  }

  /** Chooses an item such as {@code Plugins>Segmentation>Teach from ROIs}, and gives its dialog. */
  JDialog menu(String path) {
    List<String> steps = Arrays.asList(path.split(">"));
    command = steps.get(steps.size() - 1);
    act(
        () -> {
          Stream<? extends MenuItem> items =
              IntStream.range(0, Menus.getMenuBar().getMenuCount())
                  .mapToObj(Menus.getMenuBar()::getMenu);
          for (String step : steps.subList(0, steps.size() - 1)) {
            Menu menu = (Menu) only(step, items.filter(item -> item.getLabel().equals(step)));
            items = IntStream.range(0, menu.getItemCount()).mapToObj(menu::getItem);
          }
          MenuItem chosen = only(command, items.filter(item -> item.getLabel().equals(command)));
          chosen.dispatchEvent(new ActionEvent(chosen, ActionEvent.ACTION_PERFORMED, command));
        });
    return dialogOf(command);
  }

  /** Waits for the dialog of a command that has been started. */
  JDialog dialogOf(String started) {
    command = started;
    await("the dialog of " + command, () -> showing(JDialog.class).anyMatch(Gui::isForm));
    return read(() -> only("dialog", showing(JDialog.class).filter(Gui::isForm)));
  }

  private static boolean isForm(JDialog dialog) {
    return !dialog.getTitle().equals(EditTools.TITLE);
  }

  JDialog editTools() {
    await("the edit tools", () -> !showing(JDialog.class).allMatch(Gui::isForm));
    return read(() -> only("tools", showing(JDialog.class).filter(dialog -> !isForm(dialog))));
  }

  /** Presses OK or Cancel, and waits for the end of the command, which names its thread. */
  void finish(JDialog dialog, String button) {
    press(dialog, button);
    await(
        "the end of " + command,
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals(command)));
  }

  /** Presses a button, or ticks a box. */
  void press(Container window, String label) {
    act(() -> reach(label, button(window, label)).doClick(0));
  }

  boolean isEnabled(Container window, String label) {
    return read(() -> button(window, label).isEnabled());
  }

  void type(Container window, String label, String text) {
    act(() -> reach(label, field(window, label, JTextField.class)).setText(text));
  }

  void choose(Container window, String label, String item) {
    act(
        () -> {
          JComboBox<?> box = reach(label, field(window, label, JComboBox.class));
          box.setSelectedItem(item);
          assertTrue(label + " does not offer " + item, item.equals(box.getSelectedItem()));
        });
  }

  /** Whether a label or a text that can be seen holds these words. Use it within {@link #await}. */
  static boolean says(Container window, String words) {
    return texts(window).stream().anyMatch(text -> text.contains(words));
  }

  private static List<String> texts(Container window) {
    List<String> texts = new ArrayList<>();
    all(window, JLabel.class)
        .filter(Component::isShowing)
        .forEach(label -> texts.add(label.getText()));
    all(window, JTextComponent.class)
        .filter(Component::isShowing)
        .forEach(text -> texts.add(text.getText()));
    return texts;
  }

  void key(ImagePlus image, char key) {
    ImageCanvas canvas = image.getCanvas();
    int code = KeyEvent.getExtendedKeyCodeForChar(key);
    for (int kind : new int[] {KeyEvent.KEY_PRESSED, KeyEvent.KEY_RELEASED})
      act(
          () ->
              canvas.dispatchEvent(
                  new KeyEvent(canvas, kind, System.currentTimeMillis(), 0, code, key)));
  }

  /** A left click on a pixel, with keys such as {@link InputEvent#SHIFT_DOWN_MASK} held. */
  void click(ImagePlus image, int keys, int x, int y) {
    drag(image, keys, x, y);
    mouse(image, MouseEvent.MOUSE_CLICKED, keys, x, y);
  }

  /** Drags the left button through pixels, given as x, y, x, y and so on, at any zoom. */
  void drag(ImagePlus image, int keys, int... path) {
    int held = keys | InputEvent.BUTTON1_DOWN_MASK;
    mouse(image, MouseEvent.MOUSE_MOVED, keys, path[0], path[1]);
    mouse(image, MouseEvent.MOUSE_PRESSED, held, path[0], path[1]);
    for (int i = 2; i < path.length; i += 2)
      mouse(image, MouseEvent.MOUSE_DRAGGED, held, path[i], path[i + 1]);
    mouse(image, MouseEvent.MOUSE_RELEASED, keys, path[path.length - 2], path[path.length - 1]);
  }

  private static void mouse(ImagePlus image, int kind, int keys, int x, int y) {
    boolean moves = kind == MouseEvent.MOUSE_MOVED || kind == MouseEvent.MOUSE_DRAGGED;
    ImageCanvas canvas = image.getCanvas();
    act(
        () ->
            canvas.dispatchEvent(
                new MouseEvent(
                    canvas,
                    kind,
                    System.currentTimeMillis(),
                    keys,
                    canvas.screenXD(x + 0.5),
                    canvas.screenYD(y + 0.5),
                    moves ? 0 : 1,
                    false,
                    moves ? MouseEvent.NOBUTTON : MouseEvent.BUTTON1)));
  }

  private static AbstractButton button(Container window, String label) {
    return find(window, AbstractButton.class, label, button -> label.equals(button.getText()));
  }

  /** A field follows its label, alone or in a panel. */
  private static <T> T field(Container window, String label, Class<T> type) {
    JLabel name = find(window, JLabel.class, label, one -> label.equals(one.getText()));
    Container row = name.getParent();
    return only(label, all(row.getComponent(row.getComponentZOrder(name) + 1), type));
  }

  /** Turns to the tab of a component, which must then be there for a user. */
  private static <T extends Component> T reach(String label, T target) {
    for (Component part = target; part != null; part = part.getParent()) {
      if (part.getParent() instanceof JTabbedPane)
        ((JTabbedPane) part.getParent()).setSelectedComponent(part);
    }
    assertTrue(label + " is hidden or disabled", target.isShowing() && target.isEnabled());
    return target;
  }

  static <T> T find(Container window, Class<T> type, String what, Predicate<T> test) {
    return only(what, all(window, type).filter(test));
  }

  private static <T> Stream<T> all(Component root, Class<T> type) {
    Stream<T> below =
        root instanceof Container
            ? Arrays.stream(((Container) root).getComponents()).flatMap(child -> all(child, type))
            : Stream.empty();
    return type.isInstance(root) ? Stream.concat(Stream.of(type.cast(root)), below) : below;
  }

  private static <T extends Window> Stream<T> showing(Class<T> type) {
    return Arrays.stream(Window.getWindows())
        .filter(Window::isShowing)
        .filter(type::isInstance)
        .map(type::cast);
  }

  private static <T> T only(String what, Stream<T> candidates) {
    List<T> found = candidates.collect(Collectors.toList());
    assertTrue("'" + what + "' was found " + found.size() + " times", found.size() == 1);
    return found.get(0);
  }
}
