package org.adaptiveseg.learn;

import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.RunSpec;

/** An image to teach on, with its objects or its class seeds. */
public final class TrainingImage {

  public final String name;

  /** Without seeds. Its mask is the part that was annotated. */
  public final Scene scene;

  public final Scale scale;

  /** A number per object, or per class; 0 is the background, or not marked. */
  public final Raster marks;

  /** The objects are null where the scene's seeds are taught. */
  public TrainingImage(String name, Scene scene, Scale scale, Raster objects) {
    this.name = name;
    this.scene = scene.withoutSeeds();
    this.scale = scale;
    marks = objects == null ? scene.seeds() : objects;
    if (marks == null)
      throw new Refusal(
          "learn=network needs seeds. Mark each class with its number, or leave 'learn' out.");
    Layout size = marks.layout();
    Layout own = scene.layout.withChannels(1);
    if (size.channels > 1)
      throw new Refusal(
          about()
              + " have "
              + size.channels
              + " channels, as a picture in colours has. Save them with one number per object.");
    if (size.nx != own.nx
        || size.ny != own.ny
        || size.nz != own.nz
        || (size.frames != 1 && size.frames != own.frames))
      throw new Refusal(
          about()
              + " have another size ("
              + size
              + ") than the image ("
              + own
              + "). "
              + (scale.isTurned ? RunSpec.TURNED : "Use those that were drawn on it."));
  }

  /** The scene with its marks as seeds. */
  public Scene seeded() {
    return scene.withSeeds(marks);
  }

  /** The subject of a message. */
  public String about() {
    return name.isEmpty() ? "The annotations" : "The annotations of " + name;
  }
}
