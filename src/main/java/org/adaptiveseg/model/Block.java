package org.adaptiveseg.model;

import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Volume;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.solver.Domain;

/** The features of one box of one frame, in memory. They are 0 where a voxel does not count. */
public final class Block {
  public final Box box;
  public final Domain domain;
  public final Volume[] features;

  public Block(Box box, Domain domain, Volume[] features) {
    this.box = box;
    this.domain = domain;
    this.features = features;
  }

  public Block blurred(double sigma, Workers workers) {
    return new Block(box, domain, Blur.gaussian(features, domain.valid, sigma, workers));
  }
}
