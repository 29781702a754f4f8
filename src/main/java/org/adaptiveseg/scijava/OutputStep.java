package org.adaptiveseg.scijava;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import org.adaptiveseg.imagej2.Services;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Shows our Commands' tables whole, where SciJava would take them apart cell by cell, and keeps
 * text and numbers from opening windows. Images are left to ImageJ2.
 */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.LOW)
public final class OutputStep extends AbstractPostprocessorPlugin {
  /** The tables that get a window, by their outputs' names. */
  private static final Map<String, String> TITLES = new HashMap<>();

  static {
    TITLES.put("classTable", "classes");
    TITLES.put("objectTable", "objects.csv");
    TITLES.put("spotTable", "spots.csv");
  }

  @Override
  public void process(Module module) {
    if (!InputStep.isOurs(module)) return;
    Services services = new Services(getContext());
    Object labels = module.getOutput("labelImage");
    String stem =
        labels instanceof org.scijava.Named
            ? ((org.scijava.Named) labels).getName().replaceFirst("labels$", "")
            : "";
    for (ModuleItem<?> item : module.getInfo().outputs()) {
      Object output = module.getOutput(item.getName());
      boolean forDisplay = output instanceof RandomAccessibleInterval || output instanceof double[];
      if (output == null || (forDisplay && services.canShow(output))) continue;
      if (TITLES.containsKey(item.getName()))
        services.showTable(stem + TITLES.get(item.getName()), (List<?>) output);
      services.list(output);
      module.resolveOutput(item.getName());
    }
  }
}
