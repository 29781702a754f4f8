package org.adaptiveseg.app.scijava;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import org.adaptiveseg.io.imagej2.Services;
import org.adaptiveseg.result.Output;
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
      for (Output table : Output.all()) {
        if (table.field.equals(item.getName())
            && output instanceof List
            && !table.equals(Output.IMAGES))
          services.showTable(stem + table.title().substring(1), (List<?>) output);
      }
      services.list(output);
      module.resolveOutput(item.getName());
    }
  }
}
