package org.adaptiveseg.app.imagej.image;

import ij.ImageListener;
import ij.ImagePlus;

/**
 * Listens only for images that are closed. ImageJ has such an adapter too, but not in the version
 * that Fiji 2.16 ships.
 */
public abstract class CloseListener implements ImageListener {
  @Override
  public void imageOpened(ImagePlus image) {}

  @Override
  public void imageUpdated(ImagePlus image) {}
}
