package org.adaptiveseg.io.marks;

import ij.gui.Roi;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiveseg.core.raster.Layout;

/**
 * The planes in which ImageJ's ROI Manager shows a set of ROIs. A ROI has a slice and a frame, or
 * one number, or only a name that starts with that number. The number is a slice, or a frame if
 * there are no slices. If one of the set is too large for that, they all count the planes of all
 * channels, as older versions of ImageJ do.
 */
final class RoiPlaces {
  /** The manager's own names: the plane, y and x, with 4 to 6 digits each. */
  private static final Pattern NAME =
      Pattern.compile("(?s)(?:(\\d{4})-.{4}-.{4}|(\\d{5})-.{5}-.{5}|(\\d{6})-.{6}-.{6}).*");

  private final Layout image;
  private final int channels;
  private final boolean countsAllPlanes;

  /** The channels are those of ImageJ's stack, so an RGB image has one. */
  RoiPlaces(List<Roi> rois, Layout image, int channels) {
    this.image = image;
    this.channels = channels;
    int length = image.nz > 1 ? image.nz : image.frames;
    countsAllPlanes = rois.stream().anyMatch(roi -> number(roi) > length);
  }

  /** 0 if the name holds none. */
  static int numberIn(String name) {
    Matcher found = NAME.matcher(String.valueOf(name));
    return found.matches() ? Integer.parseInt(name.substring(0, name.indexOf('-'))) : 0;
  }

  /** 0 if it has a slice or a frame, or no position at all. */
  private static int number(Roi roi) {
    if (roi.getZPosition() > 0 && roi.hasHyperStackPosition()) return 0;
    if (roi.getTPosition() > 0) return 0;
    return roi.getPosition() > 0 ? roi.getPosition() : numberIn(roi.getName());
  }

  /**
   * The slice and the frame, from 0. Each may be {@link Outline#EVERY}, or lie beyond the image. An
   * image of one plane shows every ROI.
   */
  int[] of(Roi roi) {
    int[] place = asSaved(roi);
    if (image.nz == 1 && image.frames == 1) return new int[2];
    // A stack with one axis shows a ROI at whichever of the two it has.
    if (image.frames == 1 && place[0] <= 0) return new int[] {along(place), 0};
    if (image.nz == 1 && place[1] <= 0) return new int[] {0, along(place)};
    if (image.frames == 1) place[1] = Math.max(0, place[1]);
    if (image.nz == 1) place[0] = Math.max(0, place[0]);
    return place;
  }

  /** The position in a stack with one axis. */
  private int along(int[] place) {
    int own = place[image.nz > 1 ? 0 : 1];
    int other = place[image.nz > 1 ? 1 : 0];
    return other > 0 ? other : own;
  }

  /** The same, before it is fitted to the axes that the image has. */
  int[] asSaved(Roi roi) {
    int number = number(roi);
    if (number == 0) return new int[] {Math.max(0, roi.getZPosition()) - 1, roi.getTPosition() - 1};
    int plane = (number - 1) / (countsAllPlanes ? channels : 1);
    return new int[] {plane % image.nz, plane / image.nz};
  }
}
