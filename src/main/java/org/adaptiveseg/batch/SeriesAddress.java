package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;

/**
 * One series of an input, with all that the driver knows of the input as a whole. So a task need
 * not walk a whole plate for a few of its fields.
 */
final class SeriesAddress implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Of the input and of the series, both from 0. */
  final int index;

  final int series;

  /** Of the whole input: its series, and its fingerprint. */
  final int count;

  final String content;

  /** Null unless it is one of several in a store. */
  private final String group;

  private final String well;
  private final String field;

  SeriesAddress(int index, List<Picture> all, int series, String content) {
    this.index = index;
    this.series = series;
    this.content = content;
    count = all.size();
    group = all.get(series).group;
    well = all.get(series).well;
    field = all.get(series).field;
  }

  /** A file of this series alone. */
  ImageFile open(Batch batch) throws IOException {
    BatchItem item = batch.items.get(index);
    if (group == null) {
      ImageFile whole = batch.inputs.open(item);
      return new ImageFile(whole.series.subList(series, series + 1), whole.sources, whole);
    }
    ImageFile file = ImageFile.openGroup(item.file, group, batch.settings);
    file.series.get(0).well = well;
    file.series.get(0).field = field;
    return file;
  }
}
