package org.adaptiveseg.batch.report;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Text;

/** Writes the page: its style and script, and the cards as data, which the script lays out. */
public final class ReportPage {
  /** How the file begins. */
  public static final String START = "<!doctype html>\n<!-- " + Product.NAME + " -->";

  private static final int SEVERAL = 3;

  private ReportPage() {}

  public static void write(List<Card> cards, String title, Path file) throws IOException {
    List<Card> results =
        cards.stream().filter(card -> card.provenance != null).collect(Collectors.toList());
    results.stream()
        .collect(
            Collectors.groupingBy(
                card ->
                    card.provenance.get(Provenance.SETTINGS)
                        + card.provenance.get(Provenance.MODEL)))
        .values()
        .forEach(Outliers::mark);
    Wells.readFromNames(cards);
    List<String> common = takeCommonWarnings(results);
    String[] page = resource("report.html").split("<!-- content -->", -1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(page[0]);
      out.write("<style>\n" + resource("report.css") + "</style>\n");
      out.write("<script type=\"application/json\" id=\"data\">{\"title\":" + Json.of(title));
      out.write(",\"binsPerOctave\":" + Json.of(Card.BINS_PER_OCTAVE));
      out.write(
          ",\"methods\":"
              + Json.of(
                  Methods.of(
                      results.stream().map(card -> card.provenance).collect(Collectors.toList()))));
      out.write(",\"common\":" + Json.of(common));
      out.write(",\"cards\":[");
      for (int i = 0; i < cards.size(); i++)
        out.write((i == 0 ? "\n" : ",\n") + cards.get(i).toJson());
      out.write("]}</script>\n<script>\n");
      for (String script : new String[] {"cards.js", "charts.js", "gallery.js", "report.js"})
        out.write(resource(script));
      out.write("</script>" + page[1]);
    }
  }

  /** A warning that all results have is shown once, so that it hides no other. */
  private static List<String> takeCommonWarnings(List<Card> results) {
    if (results.size() < SEVERAL) return new ArrayList<>();
    List<String> common = new ArrayList<>(results.get(0).warnings);
    results.forEach(card -> common.retainAll(card.warnings));
    results.forEach(card -> card.warnings.removeAll(common));
    return common;
  }

  private static String resource(String name) {
    return Text.resource(ReportPage.class, name).replace("\r", "");
  }
}
