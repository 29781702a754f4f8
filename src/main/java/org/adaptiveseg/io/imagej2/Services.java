package org.adaptiveseg.io.imagej2;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.Context;
import org.scijava.display.Display;
import org.scijava.display.DisplayService;
import org.scijava.plugin.PluginInfo;
import org.scijava.plugin.PluginService;

/** What a SciJava context offers of ImageJ2. Each method copes with its absence. */
public final class Services {
  public static final String NO_IMAGE =
      "No image is open. Open the image to segment, or give 'image'.";

  private static final String IMAGE_DISPLAYS = "net.imagej.display.ImageDisplayService";
  private static final String TABLE = "org.scijava.table.DefaultGenericTable";

  private final Context context;
  private final Library library = new Library(Context.getClassLoader());

  public Services(Context context) {
    this.context = context;
  }

  private Object service(String type) {
    return library.find(type) == null ? null : context.getService(type);
  }

  /** Null if there is none. */
  public RandomAccessibleInterval<RealType<?>> activeDataset() {
    Object displays = service(IMAGE_DISPLAYS);
    return displays == null
        ? null
        : Datasets.typed(library.call(IMAGE_DISPLAYS, displays, "getActiveDataset"));
  }

  /** An ImgPlus as a Dataset of this context; any other image as it is. */
  public <T> RandomAccessibleInterval<T> asDataset(RandomAccessibleInterval<T> image) {
    if (!library.isA(Datasets.IMG_PLUS, image) || service("net.imagej.DatasetService") == null)
      return image;
    return Datasets.typed(library.create(Datasets.DEFAULT_DATASET, context, image));
  }

  /** Has DatasetService list a Dataset that no display will hold. */
  public void list(Object output) {
    if (library.isA(Datasets.DATASET, output))
      library.call(Datasets.DATASET, output, "incrementReferences");
  }

  public boolean canShow(Object output) {
    DisplayService displays = context.getService(DisplayService.class);
    if (displays == null) return false;
    for (PluginInfo<Display<?>> info : displays.getDisplayPlugins()) {
      Display<?> display = context.service(PluginService.class).createInstance(info);
      if (display != null && display.canDisplay(output)) return true;
    }
    return false;
  }

  /** Shows rows, each a map from column to cell, as one table, where tables can be shown. */
  public void showTable(String title, List<?> rows) {
    DisplayService displays = context.getService(DisplayService.class);
    if (rows.isEmpty() || displays == null || library.find(TABLE) == null) return;
    List<?> columns = new ArrayList<>(((Map<?, ?>) rows.get(0)).keySet());
    Object table = library.create(TABLE, columns.size(), rows.size());
    for (int column = 0; column < columns.size(); column++) {
      library.call(TABLE, table, "setColumnHeader", column, columns.get(column));
      for (int row = 0; row < rows.size(); row++)
        library.call(
            TABLE, table, "set", column, row, ((Map<?, ?>) rows.get(row)).get(columns.get(column)));
    }
    Display<?> display = displays.createDisplay(title, table);
    if (display != null) display.update();
  }
}
