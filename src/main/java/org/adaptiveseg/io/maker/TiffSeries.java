package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffPage;
import org.adaptiveseg.io.tiff.TiffSet;

/** Sorts the pages of a TIFF into series, by its maker's metadata or else by size. */
public final class TiffSeries {
  private final TiffSet files;
  private final List<TiffPage> pages;
  private final Settings settings;
  private final boolean expandPalette;

  public TiffSeries(TiffSet files, Settings settings, boolean expandPalette) throws IOException {
    this.files = files;
    this.pages = files.pages(files.path());
    this.settings = settings;
    this.expandPalette = expandPalette;
  }

  /**
   * A series that spans several files may be left out if another of them passes {@code readAnyway}.
   */
  public List<Picture> pictures(Predicate<Path> readAnyway) throws IOException {
    TiffPage first = pages.get(0);
    String description = first.text(Tags.DESCRIPTION);
    int level = settings.get(Keys.LEVEL);
    if (OmeXml.isOme(description))
      return new OmeXml(description, files, level).pictures(readAnyway);
    if (Aperio.wrote(description))
      return typed(Collections.singletonList(Aperio.picture(pages, level)), first);
    if (level > 0)
      throw new Unsupported("'level' " + level + " of a TIFF that is no OME or Aperio pyramid");
    if (first.has(Tags.ZEISS_LSM)) return typed(ZeissLsm.pictures(pages), first);
    if (MetaMorph.isStack(pages))
      return typed(Collections.singletonList(MetaMorph.stack(first, settings)), first);
    if (Vectra.wrote(description))
      return typed(Collections.singletonList(Vectra.picture(pages)), first);
    List<Picture> pictures = new ArrayList<>();
    for (List<TiffPage> group : groups()) pictures.addAll(typed(pictures(group), group.get(0)));
    return pictures;
  }

  private static List<Picture> typed(List<Picture> pictures, TiffPage page) {
    for (Picture picture : pictures) picture.scale.sampleType = page.sampleType();
    return pictures;
  }

  private List<List<TiffPage>> groups() throws IOException {
    List<List<TiffPage>> groups = new ArrayList<>();
    for (TiffPage page : pages) {
      if (page.isAuxiliary()) continue;
      List<TiffPage> home = null;
      for (List<TiffPage> group : groups) {
        if (group.get(0).isLike(page)) home = group;
      }
      // tifffile describes each series on its first page, and also each plane that was appended.
      if (home != null
          && (new Tifffile(page).pages() > 1
              || new Tifffile(home.get(0)).pages() == Math.max(2, home.size()))) home = null;
      if (home == null) {
        home = new ArrayList<>();
        groups.add(home);
      }
      home.add(page);
    }
    if (groups.isEmpty()) groups.add(pages.subList(0, 1));
    List<List<TiffPage>> series = new ArrayList<>();
    for (List<TiffPage> group : groups) {
      boolean described = new Tifffile(group.get(0)).pages() > 0;
      boolean isCopy = false;
      for (int i = 0; !described && !isCopy && i < groups.size(); i++)
        isCopy = isSmallerCopy(group.get(0), groups.get(i).get(0));
      if (!isCopy) series.add(group);
    }
    return series;
  }

  /**
   * A pyramid level or a thumbnail that is not marked as one: the same shape at half size or less.
   */
  private static boolean isSmallerCopy(TiffPage small, TiffPage large) {
    double factor =
        Math.max(large.width, large.height) / (double) Math.max(small.width, small.height);
    return factor > 1.9
        && Math.abs(large.width / factor - small.width) <= 1.5
        && Math.abs(large.height / factor - small.height) <= 1.5;
  }

  private List<Picture> pictures(List<TiffPage> group) throws IOException {
    TiffPage first = group.get(0);
    String description = first.text(Tags.DESCRIPTION);
    if (Scifio.wrote(description)) return Scifio.pictures(group, description, settings);
    if (MetaMorph.isSeries(description))
      return Collections.singletonList(MetaMorph.series(group, settings));
    if (ImageJDescription.isImageJ(description)) {
      Picture picture = new ImageJDescription(description).picture(group, settings);
      MicroManager.calibrate(first, picture.scale);
      return Collections.singletonList(picture);
    }
    NamedAxes named = new Tifffile(first).namedAxes(group);
    if (named == null)
      return Collections.singletonList(PlainPages.picture(group, settings, expandPalette));
    return named.pictures(settings, () -> PlainPages.scale(first));
  }
}
