package org.adaptiveseg.core.option;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Paths;
import java.util.Arrays;
import org.adaptiveseg.core.base.Text;
import org.junit.Test;

public class SettingsTest {
  @Test
  public void anOptionListReadsBackTheSame() {
    for (String name :
        Arrays.asList(
            "my data/a [1] (b) \u00e9.tif", "[x]", "a] b", "C:\\x=y.tif", "a [labels=3] b")) {
      Settings settings =
          Settings.parse("labels=auto fitted lambdamap=false")
              .with(Keys.MASK, name)
              .with(Keys.SEEDS, name);
      Settings again = Settings.parse(settings.toString());
      assertEquals(name, again.get(Keys.MASK));
      assertEquals(settings.toString(), again.toString());
    }
  }

  @Test
  public void caseLineEndsAndDecimalCommasDoNotMatter() {
    Settings settings =
        Settings.parse(
            "\ufeffLabels=AUTO\r\nSMOOTHNESS = 0,5\r\nMethod=Paper Save_Model=M Fitted=TRUE\r\n");
    assertEquals(0.5, settings.get(Keys.SMOOTHNESS), 0);
    assertEquals("M", settings.get(Keys.SAVE_MODEL));
    assertTrue(settings.isPaper() && settings.get(Keys.FITTED));
    assertEquals(10, settings.get(Keys.BETA), 0);
  }

  @Test
  public void wrongOptionsAreRefusedByName() {
    for (String wrong :
        Arrays.asList(
            "labels=1",
            "labels=65",
            "labels=2.5",
            "smoothness=-1",
            "eta=NaN",
            "mu=1e999",
            "tau=1d",
            "method=best",
            "channels=0",
            "fitted=maybe",
            "values=1,1",
            "iterations=1,000",
            "labels",
            "mask=[open",
            "lables=3")) {
      assertRefused(() -> Settings.parse(wrong), wrong.replaceFirst("=.*", ""));
    }
  }

  @Test
  public void theReferenceTableListsEveryOption() throws IOException {
    String page = Text.read(Paths.get("docs/options.md"));
    for (Option<?> option : Keys.all()) {
      assertMentions(
          page,
          "| `"
              + option.name
              + "` | "
              + option.accepts
              + " | "
              + option.unset
              + " | "
              + option.help.replace("*", "\\*")
              + " |");
    }
  }
}
