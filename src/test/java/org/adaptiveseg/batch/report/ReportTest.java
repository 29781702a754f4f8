package org.adaptiveseg.batch.report;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.lab.Monolayer;
import org.junit.Test;

public class ReportTest extends CommandLineCase {
  private JsonObject data(String name) throws IOException {
    String page = Text.read(out.resolve(name));
    int start = page.indexOf("id=\"data\">") + 10;
    return JsonParser.parseString(page.substring(start, page.indexOf('<', start)))
        .getAsJsonObject();
  }

  /** One field of each card, by another. */
  private Map<String, String> cards(String key, String field) throws IOException {
    Map<String, String> cards = new TreeMap<>();
    data("report.html")
        .getAsJsonArray("cards")
        .forEach(
            card ->
                cards.put(
                    card.getAsJsonObject().get(key).getAsString(),
                    String.valueOf(card.getAsJsonObject().get(field))));
    return cards;
  }

  @Test
  public void eachImageThatWentWrongHasItsReason() throws IOException {
    Plate.save(in);
    assertEquals(1, cli(in, "--objects", 2, "--out", out));
    Map<String, String> reasons = cards("well", "reasons");
    for (int column = 2; column < 10; column++) assertEquals("[]", reasons.get("B" + column));
    assertMentions(reasons.get("C2"), "count of objects is 5");
    assertMentions(reasons.get("C3"), "out of focus");
    assertMentions(reasons.get("C4"), "mean of class 2");
    assertMentions(reasons.get("C5"), "saturated");
    assertEquals("\"failed\"", cards("well", "state").get("C6"));
    assertEquals("\"B2\"", cards("file", "well").get("B02" + Plate.MARKUP + ".tif"));
  }

  @Test
  public void itListsTheResultsOfAllJobsWithTheirMethods() throws IOException {
    assertEquals(
        0, cli(image.save(in.resolve("a.tif"), 8), "--labels", 3, "--no-lambda-map", "--out", out));
    assertEquals(
        0, cli(image.map(v -> 7).save(in.resolve("b.tif"), 8), "--smoothness", 2, "--out", out));
    assertEquals(
        Arrays.asList("\"a_overlay.svg\"", "\"b_overlay.svg\""),
        new ArrayList<>(cards("file", "picture").values()));
    assertMentions(
        data("report.html").get("methods").toString(),
        "except for labels = 3.",
        "except for smoothness = 2.",
        "Soatto",
        "a.tif' --labels 3 --no-lambda-map --out " + out + "_repeated");
    assertMentions((String) table("images.csv").get(0).get("warnings"), "constant");
    assertEquals("", table("images.csv").get(1).get("warnings"));
  }

  private static String wells(String... files) {
    List<Card> cards =
        Arrays.stream(files).map(file -> new Card(file, "")).collect(Collectors.toList());
    Wells.readFromNames(cards);
    return cards.stream()
        .map(card -> card.plate + ":" + card.well)
        .collect(Collectors.joining(" "));
  }

  @Test
  public void wellsAreReadFromNamesAsPeopleWriteThem() {
    assertEquals("x:B2 x:C2", wells("x_B02_F01.tif", "x_C02_F01.tif"));
    assertEquals(":B3 :C3", wells("r02c03f01.tif", "r03c03f01.tif"));
    assertEquals("a:B2 a:C2", wells("a/1203_B02.tif", "a/1204_C02.tif"));
    assertEquals("plate1:B2 plate2:C2", wells("B02_plate1.tif", "C02_plate2.tif"));
    assertEquals(": :", wells("ctrl/P01_a.tif", "drug/P03_a.tif"));
  }

  @Test
  public void theUsersPageStaysAndOursCanBeTurnedOff() throws IOException {
    image.save(in.resolve("a.tif"), 8);
    Files.write(Files.createDirectory(out).resolve("report.html"), new byte[] {'x'});
    assertEquals(0, cli(in, "--out", out));
    assertEquals(1, data("report_2.html").getAsJsonArray("cards").size());
    assertEquals(0, cli(in, "--out", out, "--no-report"));
    assertEquals(Collections.singletonList("report.html"), results(".html"));
    assertEquals(Collections.emptyList(), results(".svg"));
    assertEquals("x", Text.read(out.resolve("report.html")));
  }

  @Test
  public void theLevelThatABatchChoosesIsDrawnOnce() throws IOException {
    Monolayer.of(5, 4, 0.5, 1).save(in.resolve("a.tif"), 16);
    Object[] words = {
      in, "--channels", 1, "--objects", 2, "--positive", 3, "--skip-existing", "--out", out
    };
    assertEquals(0, cli(words));
    Monolayer.of(4, 4, 0.5, 2).save(in.resolve("b.tif"), 16);
    assertEquals(0, cli(words));
    assertEquals("skipped", table("summary.csv").get(0).get("status"));
    assertEquals(20, Text.read(out.resolve("a_overlay.svg")).split("<circle", -1).length - 1);
  }
}
