package net.imagej.display;

import net.imagej.Dataset;
import org.scijava.display.AbstractDisplay;
import org.scijava.display.Display;
import org.scijava.display.DisplayService;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.AbstractService;

/** A stand-in. */
public class ImageDisplayService extends AbstractService {
  @Parameter private DisplayService displays;

  public Dataset getActiveDataset() {
    Images active = displays.getActiveDisplay(Images.class);
    return active == null ? null : active.get(0);
  }

  /** Holds what would be shown. */
  @Plugin(type = Display.class)
  public static class Images extends AbstractDisplay<Dataset> {
    public Images() {
      super(Dataset.class);
    }

    @Override
    public void display(Object image) {
      super.display(image);
      setName(((Dataset) image).getName());
      ((Dataset) image).incrementReferences();
    }
  }
}
