package org.adaptiveseg.app.cli;

import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;

/** The text of {@code --help}. */
final class Help {
  private static final int INDENT = 20;
  private static final int WIDTH = 80;

  private Help() {}

  static String text() {
    StringBuilder text =
        new StringBuilder()
            .append(
                "Usage: java -jar adaptiveseg-cli.jar INPUT... --labels K --out DIR [options]\n\n")
            .append(
                "Splits each image into K classes. An input is a TIFF, PNG, JPEG, OME-Zarr or a\n")
            .append(
                "folder. Each gives <stem>_labels.tif, <stem>_lambda.tif and <stem>_classes.csv,\n")
            .append("and summary.csv lists them all.\n\n");
    for (Option<?> option : Keys.all()) {
      if (option.role == Option.Role.WINDOW || option.equals(Keys.INPUT)) continue;
      if (option.isSwitch()) {
        entry(text, (option.unset.equals("true") ? "--[no-]" : "--") + option.name, option.help);
      } else {
        entry(
            text,
            "--" + option.name,
            option.help
                + " ("
                + option.accepts
                + (option.unset.isEmpty() ? "" : "; default " + option.unset)
                + ")");
      }
    }
    entry(text, "@FILE", "Read options from a file, written as in a macro: labels=3 fitted");
    entry(text, "--help, --version", "Show this text, or the version.");
    return text.append("\nExit code: 0 success, 1 a file failed, 2 a wrong option.\n").toString();
  }

  private static void entry(StringBuilder text, String flag, String help) {
    StringBuilder line = new StringBuilder("  " + flag);
    for (String word : Text.split(help, " ")) {
      if (line.length() + 1 + word.length() > WIDTH) {
        text.append(line).append('\n');
        line.setLength(0);
      }
      while (line.length() < INDENT) line.append(' ');
      line.append(' ').append(word);
    }
    text.append(line).append('\n');
  }
}
