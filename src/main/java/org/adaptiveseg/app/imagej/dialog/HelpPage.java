package org.adaptiveseg.app.imagej.dialog;

import java.awt.Dimension;
import java.awt.Insets;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import org.adaptiveseg.app.imagej.results.Placement;
import org.adaptiveseg.core.base.Product;

/** What the Help button shows: the dialog's own words, tab by tab. It needs no network. */
final class HelpPage {
  private static final Dimension SIZE = new Dimension(390, 520);

  private final StringBuilder html =
      new StringBuilder(
          "<html><h2>"
              + Product.NAME
              + " "
              + Product.VERSION
              + "</h2>"
              + "<p>Splits an image into classes, numbered from the darkest. Set the number of labels, and raise the smoothness if"
              + " specks remain. Where the preview is wrong, choose the right class and paint there: that repairs the place, and others like it. To learn a macro's words,"
              + " use Plugins &gt; Macros &gt; Record.</p>");

  void heading(String title) {
    html.append("<h3>").append(title).append("</h3>");
  }

  void entry(String label, String hint) {
    html.append("<div><b>").append(label).append(".</b> ").append(hint).append("</div>");
  }

  /** It belongs to the dialog, so it stays in front of it and closes with it. */
  void show(JDialog owner) {
    JEditorPane page = new JEditorPane("text/html", html.toString());
    page.setEditable(false);
    page.setCaretPosition(0);
    page.setMargin(new Insets(0, 12, 12, 12));
    JDialog window = new JDialog(owner, Product.NAME + " Help");
    window.add(new JScrollPane(page));
    window.setDefaultCloseOperation(JDialog.DISPOSE_ON_CLOSE);
    window.setSize(SIZE);
    window.setLocation(owner.getX() + owner.getWidth(), owner.getY());
    Placement.keepOnScreen(window);
    window.setVisible(true);
  }
}
