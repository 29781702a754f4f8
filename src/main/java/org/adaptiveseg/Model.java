package org.adaptiveseg;

import java.io.IOException;
import java.nio.file.Path;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;

/** Classes with the settings that they were found with, to apply to other images. Immutable. */
public final class Model {
  final RunSpec spec;

  Model(RunSpec spec) {
    this.spec = spec;
  }

  public static Model load(Path file) {
    return new Model(ModelFile.load(file));
  }

  /** Reads what {@link #toText} gave. */
  public static Model fromText(String text) {
    return new Model(ModelFile.parse(text, "The model"));
  }

  public void save(Path file) throws IOException {
    ModelFile.save(spec, file);
  }

  /** The content of a model file. */
  public String toText() {
    return ModelFile.format(spec);
  }

  public int labelCount() {
    return spec.classes.labels();
  }
}
