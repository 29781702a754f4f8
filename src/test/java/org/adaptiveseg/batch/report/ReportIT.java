package org.adaptiveseg.batch.report;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeNotNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.core.base.Text;
import org.junit.Test;

/** Uses a report in headless Chromium, which {@code -Dchromium} names. */
public class ReportIT extends CommandLineCase {
  @Test
  public void itSortsFiltersAndEnlarges() throws IOException, InterruptedException {
    String chromium = System.getProperty("chromium");
    assumeNotNull(chromium);
    Plate.save(in);
    assertEquals(1, cli(in, "--objects", 2, "--out", out));
    Path page = out.resolve("report.html");
    String user =
        "<script type=\"module\">" + Text.resource(ReportIT.class, "user.js") + "</script>";
    Files.write(
        page,
        Text.read(page).replace("</body>", user + "</body>").getBytes(StandardCharsets.UTF_8));
    Path dom = folder.newFile().toPath();
    Process browser =
        new ProcessBuilder(
                chromium,
                "--headless",
                // The sandbox does not start for root, as whom containers run.
                "--no-sandbox",
                "--disable-background-networking",
                "--user-data-dir=" + folder.newFolder(),
                "--virtual-time-budget=20000",
                "--dump-dom",
                page.toUri().toString())
            .redirectOutput(dom.toFile())
            .redirectError(folder.newFile())
            .start();
    assertTrue("Chromium did not finish.", browser.waitFor(3, TimeUnit.MINUTES));
    assertEquals(
        Arrays.asList(
            "first C06.tif",
            "fewest C02",
            "most B09",
            "doubtful C02 C03 C04 C05 C06.tif",
            "focus C03",
            "dots 12, wells 12, sizes true",
            "well 1, name as text true",
            "enlarged true, 192 wide, overlay true",
            "enlarged true, 192 wide, overlay false",
            "errors 0"),
        Text.lines(Text.read(dom).replaceFirst("(?s).*<output>(.*)</output>.*", "$1")));
  }
}
