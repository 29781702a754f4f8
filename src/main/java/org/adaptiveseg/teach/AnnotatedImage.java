package org.adaptiveseg.teach;

import java.util.function.Consumer;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/** An image to teach on, with its objects or its class seeds. */
public final class AnnotatedImage {
  /** Images that are opened anew for each pass, always in the same order. */
  public interface Source {
    void forEach(Consumer<AnnotatedImage> action);
  }

  final String name;

  /** Without seeds. Its mask is the part that was annotated. */
  final Scene scene;

  final Scale scale;

  /** A number per object, or per class; 0 is the background, or not marked. */
  final Raster marks;

  /** The objects are null where the scene's seeds are taught. */
  public AnnotatedImage(String name, Scene scene, Scale scale, Raster objects) {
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

  /** The subject of a message. */
  String about() {
    return name.isEmpty() ? "The annotations" : "The annotations of " + name;
  }
}
