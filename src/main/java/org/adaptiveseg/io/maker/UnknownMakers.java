package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.util.regex.Pattern;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffPage;

/** The signs of makers whose metadata holds axes or a pixel size, and is not read. */
final class UnknownMakers {
  private static final Object[] BY_TAG = {
    34361,
    "Olympus FluoView",
    33560,
    "Olympus SIS",
    33471,
    "Olympus SIS",
    65420,
    "Hamamatsu",
    65331,
    "Nikon",
    4864,
    "Andor",
    37706,
    "TVIPS",
    43314,
    "NIH Image",
    50431,
    "Tescan",
    34683,
    "FEI",
    65010,
    "Gatan",
    MicroManager.TAG,
    "Micro-Manager"
  };

  /** A pattern for the start of the software's name and of the description, and the maker. */
  private static final String[] BY_TEXT = {
    "(?m)^(SI\\.|state\\.|frameNumbers|scanimage\\.)",
    "ScanImage",
    "<scn[ >]",
    "Leica",
    "Philips DP",
    "Philips",
    "Ventana|<iScan",
    "Ventana",
    "ImarisDataSet|(?m)^Imaris",
    "Imaris",
    "Prairie View",
    "Bruker",
    "(?i)<\\w{0,20}:?(Dimension|Channel|Axes|Axis)",
    "XML"
  };

  private static final int START = 2000;

  private UnknownMakers() {}

  /** Null if the page shows no such sign. */
  static String of(TiffPage page) throws IOException {
    for (int i = 0; i < BY_TAG.length; i += 2) {
      if (page.has((Integer) BY_TAG[i])) return (String) BY_TAG[i + 1];
    }
    String text = page.text(Tags.SOFTWARE) + "\n" + page.text(Tags.DESCRIPTION);
    if (text.length() == 1) return null;
    for (int i = 0; i < BY_TEXT.length; i += 2) {
      if (Pattern.compile(BY_TEXT[i])
          .matcher(text)
          .region(0, Math.min(START, text.length()))
          .find()) return BY_TEXT[i + 1];
    }
    return null;
  }
}
