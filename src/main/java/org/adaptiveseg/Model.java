package org.adaptiveseg;

import java.io.IOException;
import java.nio.file.Path;
import org.adaptiveseg.engine.ModelFile;
import org.adaptiveseg.engine.RunSpec;

/** Classes with the settings that they were found with, to apply to other images. Immutable. */
public final class Model {
  final RunSpec recipe;

  Model(RunSpec recipe) {
    this.recipe = recipe;
  }

  public static Model load(Path file) {
    return new Model(ModelFile.load(file));
  }

  /** Reads what {@link #toText} gave. */
  public static Model fromText(String text) {
    return new Model(ModelFile.parse(text, "The model"));
  }

  public void save(Path file) throws IOException {
    ModelFile.save(recipe, file);
  }

  /** The content of a model file. */
  public String toText() {
    return ModelFile.format(recipe);
  }

  public int labelCount() {
    return recipe.model.labels;
  }
}
