package org.adaptiveseg.app.scijava;

import org.adaptiveseg.command.AdaptiveSegmentationCommand;
import org.adaptiveseg.command.SegmentDatasetCommand;
import org.adaptiveseg.io.imagej2.Services;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Gives our Commands the active Dataset, and keeps their optional inputs out of ImageJ2's dialog.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.LOW)
public final class InputStep extends AbstractPreprocessorPlugin {
  static boolean isOurs(Module module) {
    Object command = module.getDelegateObject();
    return command instanceof AdaptiveSegmentationCommand
        || command instanceof SegmentDatasetCommand;
  }

  @Override
  public void process(Module module) {
    if (!isOurs(module)) return;
    if (module.getInput("image") == null)
      module.setInput("image", new Services(getContext()).activeDataset());
    if (module.getInput("image") == null) cancel(Services.NO_IMAGE);
    for (ModuleItem<?> input : module.getInfo().inputs()) {
      if (!input.isRequired()) module.resolveInput(input.getName());
    }
  }
}
