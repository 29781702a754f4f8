package org.adaptiveseg.batch.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.batch.naming.Fingerprint;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Option.Role;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.Sequence;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.objects.assay.Assay;

/** Opens the inputs of a batch, and says what a result of each would be made from. */
public final class Inputs {
  /** The options, beside those of the method, that change the content of the result files. */
  private static final List<Option<?>> SHAPING =
      Arrays.asList(
          Keys.PAGES,
          Keys.Z_STEP,
          Keys.LEVEL,
          Keys.BINARY,
          Keys.OBJECTS,
          Keys.LEARN,
          Keys.NAMES,
          Keys.DIAMETER,
          Keys.STROKES,
          Keys.EDITS);

  private final Plan plan;
  private final Settings settings;
  private final Host host;
  private final Map<Path, String> fingerprints = new ConcurrentHashMap<>();

  /** The settings with defaults filled in, so that giving a default explicitly changes nothing. */
  final String signature;

  public Inputs(Plan plan, Settings settings, Host host) {
    this.plan = plan;
    this.settings = settings;
    this.host = host;
    StringJoiner text = new StringJoiner(" ").add(Product.VERSION);
    for (Option<?> option : Keys.all()) {
      boolean ofObjects =
          option.role == Role.OBJECTS
              && (Assay.isWanted(settings)
                  || settings.isByShape()
                  || settings.has(Keys.MODEL)
                  || settings.has(Keys.ANNOTATIONS)
                  || settings.has(Keys.USE_OBJECTS));
      boolean corrects = option.equals(Keys.CORRECT) && settings.get(Keys.CORRECT);
      if (option.role != Role.METHOD && !SHAPING.contains(option) && !ofObjects && !corrects)
        continue;
      // An explicit default does matter where it overrides a model's setting or a file's own axes.
      boolean overrules =
          settings.has(option)
              && (option.equals(Keys.PAGES)
                  || (settings.has(Keys.MODEL)
                      && (option.role == Role.METHOD || ofObjects)
                      && !option.equals(Keys.LABELS)));
      text.add(
          option.key()
              + (overrules ? ":=" : "=")
              + Arrays.deepToString(
                  new Object[] {
                    option.equals(Keys.LABELS) && settings.has(Keys.MODEL)
                        ? null
                        : settings.get(option)
                  }));
    }
    signature = text.toString();
  }

  public ImageFile open(BatchItem item) throws IOException {
    if (!item.slices.isEmpty()) return Sequence.open(item.slices, settings, true);
    try {
      return ImageFile.openAmong(item.file, settings, plan::lists);
    } catch (Unsupported e) {
      return host.openOther(item.file, e).withSteps(settings);
    }
  }

  /** Only this reads the whole of a store of objects, so the tasks of its tiles need not. */
  private String objectsOf(MasksAndSeeds.Pair pair) throws IOException {
    if (pair.objects == null) return "";
    if (!fingerprints.containsKey(pair.objects))
      fingerprints.put(pair.objects, Fingerprint.ofInput(Collections.singletonList(pair.objects)));
    return Keys.USE_OBJECTS.name + " " + fingerprints.get(pair.objects);
  }

  /** A provenance record that still lacks the model and the results. */
  public Provenance provenance(BatchItem item, String content, int series, MasksAndSeeds.Pair pair)
      throws IOException {
    return new Provenance()
        .with(Provenance.SOURCE, Plan.real(item.file).toString())
        .with(Provenance.NAME, item.name)
        .with(Provenance.CONTENT, content)
        .with(Provenance.SERIES, String.valueOf(series))
        .with(Provenance.SETTINGS, signature)
        .with(Provenance.MASK_AND_SEEDS, pair.fingerprint + objectsOf(pair));
  }
}
