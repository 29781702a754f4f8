package org.adaptiveseg.objects.measure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/** All measures of one object, or of its part in some tiles. */
public final class ObjectMeasures implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int number;
  private final ArrayList<Measure> measures = new ArrayList<>();

  /** Null while only its cytoplasm has been seen. */
  private ObjectFacts facts;

  private long voxels;
  private long spots;

  ObjectMeasures(int number, ObjectFacts facts, long spots, int channels, MeasureContext context) {
    this.number = number;
    this.facts = facts;
    this.spots = spots;
    Collections.addAll(
        measures,
        new Extent(),
        new Boundary(context.neighbours),
        new Convexity(context.grid.dimensions == 3));
    for (int c = 0; c < channels; c++) measures.add(new Intensity(c));
    measures.add(
        context.columns.has(Quantity.CELL_SIZE)
            ? new Cytoplasm(channels, context.hasGrownCells)
            : new LocalBackground(channels));
    if (context.columns.has(Quantity.MEAN_STAIN)) measures.add(new StainDensity());
  }

  void add(VoxelRun run) {
    voxels += run.length();
    for (Measure measure : measures) measure.add(run);
  }

  void addCytoplasm(VoxelRun run) {
    for (Measure measure : measures) measure.addCytoplasm(run);
  }

  public void merge(ObjectMeasures other) {
    if (facts == null) facts = other.facts;
    voxels += other.voxels;
    spots += other.spots;
    for (int i = 0; i < measures.size(); i++) measures.get(i).merge(other.measures.get(i));
  }

  public long voxels() {
    return voxels;
  }

  /** In all tiles; 0 if only its cytoplasm has been seen. */
  public long voxelsOfWhole() {
    return facts == null ? 0 : facts.voxels;
  }

  /** Whether all of the object's own voxels have been added. */
  public boolean hasAllVoxels() {
    return facts != null && voxels == facts.voxels;
  }

  public TableRow row(MeasureContext context) {
    TableRow row = new TableRow(context.columns);
    row.set(Quantity.OBJECT, number)
        .set(Quantity.CLASS, facts.label)
        .set(Quantity.TOUCHES_BORDER, facts.atBorder ? 1 : 0)
        .set(Quantity.SPOTS, (double) spots)
        .set(Quantity.EDITED, 0);
    for (Measure measure : measures) measure.write(row, context);
    return row;
  }
}
