package org.adaptiveseg.imagej;

import org.adaptiveseg.base.Product;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;

/** What the Help button shows. It needs no network. */
final class HelpPage {
  private HelpPage() {}

  static String html() {
    StringBuilder html =
        new StringBuilder("<html><h2>" + Product.NAME + " " + Product.VERSION + "</h2>")
            .append(
                "<p>Splits an image into classes, numbered from the darkest. Set the number of labels, ")
            .append(
                "look at the preview, and raise the smoothness if specks remain. An area selection limits the work. ")
            .append(
                "To correct the classes, draw a stroke in each, add it to the ROI Manager with the class number as its group, and choose rois as the seeds.</p>")
            .append("<p>A macro gives the same options by these keys:</p><table width=600>");
    for (Option<?> option : Keys.all()) {
      html.append("<tr><td valign=top><b>")
          .append(option.key())
          .append("</b></td><td>")
          .append(option.help)
          .append(" <i>")
          .append(option.accepts)
          .append("</i></td></tr>");
    }
    return html.append("</table></html>").toString();
  }
}
