package org.adaptiveseg.app.imagej.dialog;

import ij.IJ;
import ij.Prefs;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import org.adaptiveseg.app.imagej.results.Placement;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.option.Situation;
import org.adaptiveseg.core.raster.Layout;

/**
 * A dialog of tabs whose fields stand for options. It does not block other windows. A field that
 * does not apply is hidden and gives no value. Use it on the event thread, but for {@link #ask}.
 */
final class Form {
  private static final Color ERROR = new Color(0xb00020);
  private static final int MESSAGE_WIDTH = 34;

  /** One row of a tab. */
  static final class Row {
    final List<JComponent> parts = new ArrayList<>();
    final Map<Option<?>, Supplier<String>> values = new LinkedHashMap<>();
    private Option<?> option;
    private Predicate<Settings> applies = settings -> true;

    void when(Predicate<Settings> condition) {
      applies = condition;
    }

    /** A row of one option also follows that option's own condition. */
    private boolean applies(Situation now) {
      return applies.test(now.settings)
          && (option == null
              || (option.condition.holds(now) && !(option.isFixedByModel && now.hasModel)));
    }
  }

  final JDialog window;

  /** What the fields start with. */
  Settings remembered;

  private final String preference;
  private final JTabbedPane tabs = new JTabbedPane();
  private final JTextArea message = new JTextArea(3, MESSAGE_WIDTH);
  private final JButton ok = new JButton("OK");
  private final List<Row> rows = new ArrayList<>();
  private final HelpPage help = new HelpPage();
  private final CountDownLatch closed = new CountDownLatch(1);

  /** The size of the image; null if it is not known. */
  Layout input;

  private final JTextArea summary = new JTextArea(2, MESSAGE_WIDTH);
  private int rowsOfFirstTab;

  /** Null if there is no such tab. */
  private JButton advanced;

  private JPanel tab;
  private Consumer<Settings> listener;
  private volatile Settings accepted;

  /** The fields start as they were left, or the first time with these settings. */
  Form(String title, String name, Settings first) {
    window = new JDialog(IJ.getInstance(), title);
    preference = "adaptiveseg.dialog." + name;
    remembered = recall(preference, first);
  }

  private static Settings recall(String preference, Settings first) {
    try {
      return Settings.parse(Prefs.get(preference, first.toString()));
    } catch (Refusal fromAnotherVersion) {
      return first;
    }
  }

  /** Builds a form on the event thread, and waits until it is closed. Null on Cancel. */
  static Settings ask(Supplier<Form> builder) {
    FutureTask<Form> building = new FutureTask<>(builder::get);
    EventQueue.invokeLater(building);
    try {
      Form form = building.get();
      form.closed.await();
      return form.accepted;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    } catch (ExecutionException e) {
      throw new Refusal(Refusal.describe(e.getCause()), e);
    }
  }

  String first(Option<?> option, String fallback) {
    return remembered.has(option) ? remembered.text(option) : fallback;
  }

  /** The rows that follow go to a new tab. */
  void tab(String title) {
    tab = new JPanel(new GridBagLayout());
    JPanel top = new JPanel(new BorderLayout());
    top.setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
    top.add(tab, BorderLayout.NORTH);
    tabs.addTab(title, top);
    help.heading(title);
  }

  /**
   * The same for a tab that shows only once the button "Advanced" is pressed. It must be the last.
   */
  void advancedTab(String title) {
    tab(title);
    Component page = tabs.getComponentAt(tabs.getTabCount() - 1);
    tabs.remove(page);
    advanced =
        Fields.button(
            "Advanced",
            () -> {
              tabs.addTab(title, page);
              tabs.setSelectedComponent(page);
              advanced.setVisible(false);
              changed();
            });
  }

  /**
   * Ends the first tab with a line that names what is set on the others, so that nothing is on
   * unseen.
   */
  void summary() {
    summary.setEditable(false);
    summary.setFocusable(false);
    summary.setOpaque(false);
    summary.setLineWrap(true);
    summary.setWrapStyleWord(true);
    add(null, null, summary);
    rowsOfFirstTab = rows.size();
  }

  private void summarize(Settings settings) {
    String others =
        rows.stream()
            .skip(rowsOfFirstTab)
            .map(row -> row.option)
            .filter(
                option ->
                    option != null
                        && settings.has(option)
                        && option.role != Option.Role.OUTPUT
                        && option.role != Option.Role.WINDOW)
            .map(option -> option.label + ": " + settings.text(option))
            .collect(Collectors.joining("; "));
    summary.setText(others.isEmpty() ? "" : "Also set. " + others);
  }

  /**
   * A row with no label takes the whole width. The hint shows under the pointer and in the help.
   */
  Row add(String label, String hint, JComponent field) {
    Row row = new Row();
    GridBagConstraints place = new GridBagConstraints();
    place.gridy = rows.size();
    place.insets = new Insets(2, 3, 2, 3);
    place.anchor = GridBagConstraints.WEST;
    place.fill = GridBagConstraints.HORIZONTAL;
    if (label != null) {
      row.parts.add(new JLabel(label));
      tab.add(row.parts.get(0), place);
    }
    place.gridwidth = label == null ? 2 : 1;
    place.weightx = 1;
    tab.add(field, place);
    row.parts.add(field);
    for (JComponent part : row.parts) part.setToolTipText(hint);
    if (hint != null) help.entry(label != null ? label : field.getName(), hint);
    rows.add(row);
    return row;
  }

  Row add(Option<?> option, String label, JComponent field, Supplier<String> value) {
    Row row = add(label, option.help, field);
    row.values.put(option, value);
    row.option = option;
    return row;
  }

  JTextField field(String text, int columns) {
    JTextField field = new JTextField(text, columns);
    field
        .getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                changed();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                changed();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {
                changed();
              }
            });
    return field;
  }

  /** Swing forbids changing a field within its own event, so the form updates later. */
  void changed() {
    if (listener != null) EventQueue.invokeLater(this::check);
  }

  /** What differs from the defaults, so that the rest can come from a model. */
  private Settings read() {
    Settings typed = Settings.DEFAULTS;
    for (Row row : rows) {
      try {
        typed = with(typed, row);
      } catch (Refusal reportedIfItApplies) {
        // The second pass reports it, unless the field is hidden.
      }
    }
    Situation situation = situation(typed);
    for (Row row : rows) {
      for (JComponent part : row.parts) part.setVisible(row.applies(situation));
    }
    Settings settings = Settings.DEFAULTS;
    for (Row row : rows) {
      if (row.applies(situation)) settings = with(settings, row);
    }
    boolean counted =
        Stream.of(
                Keys.LABELS,
                Keys.MODEL,
                Keys.VALUES,
                Keys.SEEDS,
                Keys.ANNOTATIONS,
                Keys.DATA,
                Keys.USE_OBJECTS)
            .anyMatch(settings::has);
    return counted ? settings : settings.with(Keys.LABELS, Keys.LABELS.unset);
  }

  private Situation situation(Settings typed) {
    Situation situation = new Situation(typed);
    // A model may find objects, and shape and teaching do.
    situation.findsObjects |=
        typed.isByShape()
            || typed.has(Keys.MODEL)
            || typed.has(Keys.ANNOTATIONS)
            || typed.has(Keys.USE_OBJECTS);
    situation.isStack = input == null || input.nz > 1;
    situation.isSeries = input == null || input.frames > 1;
    return situation;
  }

  private static Settings with(Settings others, Row row) {
    Settings settings = others;
    for (Map.Entry<Option<?>, Supplier<String>> field : row.values.entrySet()) {
      String text = field.getValue().get().trim();
      if (!text.isEmpty() && !text.equals(field.getKey().unset))
        settings = settings.with(field.getKey(), text);
    }
    return settings;
  }

  /** The settings, or null with the reason shown. */
  private Settings check() {
    if (closed.getCount() == 0) return null;
    Settings settings = null;
    try {
      Settings read = read();
      say("", false);
      summarize(read);
      listener.accept(read);
      settings = read;
    } catch (Refusal | InvalidPathException e) {
      say(Refusal.describe(e), true);
    }
    ok.setEnabled(settings != null);
    if (window.isShowing() && window.getPreferredSize().height > window.getHeight()) {
      window.pack();
      Placement.keepOnScreen(window);
    }
    return settings;
  }

  /** A message names options, and a dialog shows their fields' labels. */
  private String withLabels(String text) {
    String named = text;
    for (Row row : rows) {
      if (row.option == null) continue;
      String label = Matcher.quoteReplacement('"' + row.option.label + '"');
      named =
          named
              .replaceAll("(Option )?'" + row.option.name + "'", label)
              .replaceAll("(?<![\\w/\\\\-])" + row.option.name + "=", label + " = ");
    }
    return named;
  }

  void say(String text, boolean isError) {
    message.setText(withLabels(text));
    message.setCaretPosition(0);
    message.setForeground(isError ? ERROR : Color.DARK_GRAY);
  }

  /**
   * The listener is told of every valid state of the fields, and may refuse it. The neighbour may
   * be null.
   */
  Form show(Window neighbour, Consumer<Settings> onChange, Runnable onClose) {
    listener = onChange;
    message.setEditable(false);
    message.setFocusable(false);
    message.setLineWrap(true);
    message.setWrapStyleWord(true);
    message.setBackground(new Color(window.getContentPane().getBackground().getRGB()));
    JScrollPane scroller = new JScrollPane(message);
    scroller.setBorder(BorderFactory.createEmptyBorder(4, 8, 0, 8));
    JPanel bottom = new JPanel(new BorderLayout());
    bottom.add(scroller, BorderLayout.CENTER);
    bottom.add(buttons(), BorderLayout.SOUTH);
    window.add(tabs, BorderLayout.CENTER);
    window.add(bottom, BorderLayout.SOUTH);
    window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            try {
              onClose.run();
            } finally {
              closed.countDown();
            }
          }
        });
    check();
    window.pack();
    Placement.beside(neighbour, window);
    window.setVisible(true);
    // Some window managers put a dialog just above its owner, which may lie under the images.
    window.toFront();
    tabs.requestFocusInWindow();
    return this;
  }

  private JPanel buttons() {
    ok.addActionListener(
        event -> {
          accepted = check();
          if (accepted == null) return;
          // These apply to one image or one run, so they are not remembered. Otherwise the next run
          // could overwrite a model.
          Prefs.set(
              preference,
              accepted
                  .without(Keys.SAVE_MODEL)
                  .without(Keys.STROKES)
                  .without(Keys.SEEDS)
                  .without(Keys.ANNOTATIONS)
                  .without(Keys.LEARN)
                  .without(Keys.CORRECT)
                  .without(Keys.NAMES)
                  .without(Keys.EDITS)
                  .without(Keys.USE_OBJECTS)
                  .toString());
          window.dispose();
        });
    window.getRootPane().setDefaultButton(ok);
    window
        .getRootPane()
        .registerKeyboardAction(
            event -> window.dispose(),
            KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT));
    if (advanced != null) buttons.add(advanced);
    buttons.add(Fields.button("Help", () -> help.show(window)));
    buttons.add(Fields.button("Cancel", window::dispose));
    buttons.add(ok);
    return buttons;
  }
}
