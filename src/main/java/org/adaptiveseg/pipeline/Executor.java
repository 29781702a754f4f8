package org.adaptiveseg.pipeline;

import java.io.IOException;
import java.util.List;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.Solved;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.result.Glance;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.Thumbnail;

/**
 * Does the work of a {@link Pipeline} for one image: on threads, or on a cluster. It knows nothing
 * of the order.
 */
public interface Executor {
  /** How many frames go through the steps together. */
  int framesAtOnce();

  /** Finds the classes. Returns the model of the first frame. */
  RunSpec fit(Messages messages) throws IOException;

  /** Makes the empty result images. */
  void createImages(RunReport report) throws IOException;

  /** Labels the frames from one to before another. */
  List<Solved> solve(int first, int end, RunReport report) throws IOException;

  /** Writes the images that follow from the labels and the class table. */
  default void derive(int first, int end, RunReport report) {}

  /** The model of the first frame, whose class values the solve may have moved. */
  RunSpec solvedModel() throws IOException;

  /** Called once, and only if objects or spots are asked for. */
  Assay newAssay() throws IOException;

  /** Takes all tasks of the assay's stage with this index, in frames that are solved. */
  void run(Assay assay, int stage, int first, int end, RunReport report) throws IOException;

  /** The pixels for the report's picture, when all images are painted. */
  default Glance glance(RunReport report) throws IOException {
    return new Glance(report.scene, report.images, Thumbnail.reportStep(report.scene.layout));
  }

  /** Is told when the rows of a frame have been taken. */
  default void done(Assay assay, int frame) throws IOException {}
}
