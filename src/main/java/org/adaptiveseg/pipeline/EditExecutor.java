package org.adaptiveseg.pipeline;

import java.io.IOException;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.Solved;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.result.RunReport;

/**
 * Repeats a run with other edits. It takes all that the edits cannot change from the earlier run.
 */
final class EditExecutor implements Executor {
  private final RunReport earlier;
  private final Settings settings;
  private final BitSet changed;
  private final Workers workers;

  /** The edits differ only in the changed frames. */
  EditExecutor(RunReport earlier, Settings settings, BitSet changed, Workers workers) {
    this.earlier = earlier;
    this.settings = settings;
    this.changed = changed;
    this.workers = workers;
  }

  @Override
  public int framesAtOnce() {
    return 1;
  }

  @Override
  public RunSpec fit(Messages messages) {
    for (Message message : earlier.messages) {
      if (message.kind != Message.Kind.OBJECTS && message.kind != Message.Kind.POSITIVES)
        messages.add(message);
    }
    return earlier.model;
  }

  @Override
  public void createImages(RunReport report) {
    report.images.putAll(earlier.images);
  }

  @Override
  public List<Solved> solve(int first, int end, RunReport report) {
    return earlier.solvedFrames.subList(first, end);
  }

  @Override
  public RunSpec solvedModel() {
    return earlier.model;
  }

  @Override
  public Assay newAssay() throws IOException {
    return new Assay(earlier.editable.with(settings), new Scratch(null));
  }

  @Override
  public void run(Assay assay, int stage, int frame, int end, RunReport report) {
    if (stage < assay.firstOfEdits || !changed.get(frame)) return;
    long room =
        Memory.available(16.0 * (double) assay.context.tiles.box(0).voxels() * workers.threads());
    assay
        .stages
        .get(stage)
        .runOnThreads(
            new Frame(frame, report.images, Collections.emptyList(), room, workers, Monitor.NONE));
  }
}
