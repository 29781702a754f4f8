package org.adaptiveseg.core.option;

import static org.adaptiveseg.core.option.Declarations.ALL;
import static org.adaptiveseg.core.option.Declarations.add;
import static org.adaptiveseg.core.option.Declarations.channel;
import static org.adaptiveseg.core.option.Declarations.choice;
import static org.adaptiveseg.core.option.Declarations.classes;
import static org.adaptiveseg.core.option.Declarations.flag;
import static org.adaptiveseg.core.option.Declarations.length;
import static org.adaptiveseg.core.option.Declarations.number;
import static org.adaptiveseg.core.option.Declarations.path;
import static org.adaptiveseg.core.option.Declarations.size;
import static org.adaptiveseg.core.option.Declarations.text;
import static org.adaptiveseg.core.option.Declarations.whole;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Option.Role;

/** Every option. The flags, the macro keys, the help and the reference table follow from this. */
public final class Keys {
  public static final int MOST_LABELS = 64;
  public static final int MOST_SMOOTHNESS = 1000;

  /** The value of {@link #LABELS} that stands for {@code auto}. */
  public static final int AUTO = 0;

  /** The most classes that {@code labels=auto} finds. */
  public static final int MOST_AUTO_LABELS = 8;

  public static final Option<Integer> LABELS =
      add(
              "labels",
              Role.METHOD,
              Integer.class,
              text ->
                  text.equalsIgnoreCase("auto")
                      ? Integer.valueOf(AUTO)
                      : Parsers.whole(text, 2, MOST_LABELS),
              "2 to 64, or auto",
              "2",
              "The number of classes. A model, values, seeds or probabilities also set it.")
          .labelled("Labels");
  public static final Option<Double> SMOOTHNESS =
      number(
              "smoothness",
              0,
              MOST_SMOOTHNESS,
              "1",
              "Higher removes more specks and rounds outlines; lower keeps more detail.")
          .labelled("Smoothness");
  public static final Option<int[]> CHANNELS =
      add(
              "channels",
              Role.METHOD,
              int[].class,
              text -> Parsers.numbers(text, "all", 65535),
              "all, or a list such as 1,3-4",
              "all",
              "The channels to use.")
          .labelled("Channels");
  public static final Option<String> STACK =
      choice(
              "stack",
              Role.METHOD,
              "Solve a stack in 3D, or slice by slice with shared classes.",
              "3d",
              "slices")
          .labelled("Stack")
          .when(Condition.STACK);
  public static final Option<String> SIGNAL =
      choice(
              "signal",
              Role.METHOD,
              "What tells the classes apart. Class 1 has the least of it. With shape, a network finds objects, bright or dark, as class 2. The stains need an RGB image.",
              "brightness",
              "texture",
              "shape",
              "haematoxylin",
              "eosin",
              "dab",
              "haematoxylin-dab")
          .labelled("Classes differ in")
          .fixedByModel();
  public static final Option<Double> DIAMETER =
      length(
              "diameter",
              Role.RUN,
              "auto",
              "For shape: how wide a typical object is across its narrow side, in calibrated units. Auto measures it.")
          .labelled("Object width")
          .when(Condition.SHAPE);
  public static final Option<String> DATA =
      choice(
              "data",
              Role.METHOD,
              "What the channels hold: intensities, or one probability or cost (-log p) per class.",
              "intensities",
              "probabilities",
              "costs")
          .labelled("Data")
          .fixedByModel();
  public static final Option<double[][]> VALUES =
      add(
              "values",
              Role.METHOD,
              double[][].class,
              Parsers::values,
              "distinct values such as 10,50,200, or 10:0,50:5 for two channels",
              "fitted",
              "Class values to hold fixed, in label order.")
          .labelled("Fixed values")
          .fixedByModel();
  public static final Option<Boolean> DRIFT =
      flag(
              "drift",
              Role.METHOD,
              true,
              "Let the classes follow bleaching from frame to frame, and a model follow an evident change of exposure.")
          .labelled("Follow bleaching and brightness")
          .when(Condition.SERIES_OR_MODEL);
  public static final Option<Boolean> EXCLUDE_DRAWN =
      flag(
              "exclude-drawn",
              Role.METHOD,
              true,
              "Give label 0 to margins, filled corners, seams, scale bars and text. Method paper never does.")
          .labelled("Leave out margins and scale bars")
          .when(Condition.ADAPTIVE_INTENSITIES);
  public static final Option<String> MASK =
      path(
              "mask",
              Role.RUN,
              "an image; in a batch also a folder",
              "Work only where this image is not 0. In ImageJ an area selection does the same.")
          .labelled("Mask");
  public static final Option<String> SEEDS =
      path(
              "seeds",
              Role.RUN,
              "an image; in a batch also a folder; in ImageJ also rois or overlay",
              "Strokes that set the classes: a class number per marked pixel and 0 elsewhere, or ROI groups.")
          .labelled("Seeds");
  public static final Option<Stroke[]> STROKES =
      add(
          "strokes",
          Role.RUN,
          Stroke[].class,
          Stroke::parseAll,
          "class,width,slice,frame:x,y,x,y and so on, apart by /",
          "",
          "Seeds as the dialog's brush records them. Class 0 erases.");
  public static final Option<String> ANNOTATIONS =
      path(
              "annotations",
              Role.RUN,
              "an image or a ROI zip; in a batch also a folder; in ImageJ also rois or overlay",
              "Objects to teach a network on: a number per object and 0 for background. A mask limits it to the part that was annotated.")
          .labelled("Outlined objects");
  public static final Option<String> USE_OBJECTS =
      path(
              "use-objects",
              Role.RUN,
              "a label image, a ROI zip or GeoJSON; in a batch also a folder; in ImageJ also rois or overlay",
              "Measure these objects, and segment nothing. They keep their shapes and numbers.")
          .labelled("Given objects");
  public static final Option<Edit[]> EDITS =
      add(
              "edits",
              Role.RUN,
              Edit[].class,
              Edit::parseAll,
              "action,slice,frame:x,y,x,y and so on, apart by /",
              "",
              "Changes to single objects, as the edit tools record them. The actions are delete, merge, cut, add and draw.")
          .when(Condition.OBJECTS);
  public static final Option<Boolean> CORRECT =
      flag(
              "correct",
              Role.RUN,
              false,
              "Let the seeds and strokes amend the result that would come without them, and keep its class numbers.")
          .labelled("The seeds are corrections")
          .when(Condition.SEEDS);
  public static final Option<String> LEARN =
      choice(
              "learn",
              Role.RUN,
              "Learn the classes' looks and textures from the seeds. Auto does where the fitted classes contradict them. Network takes up to a minute.",
              "auto",
              "always",
              "never",
              "network")
          .labelled("Learn from seeds")
          .when(Condition.SEEDS);
  public static final Option<String> NAMES =
      text(
          "names",
          Role.RUN,
          "a list such as background,nuclei",
          "The classes' names, in label order, for the table and the model.");
  public static final Option<String> MODEL =
      path("model", Role.RUN, "a file", "Apply saved classes and settings.")
          .labelled("Apply model");
  public static final Option<String> SAVE_MODEL =
      path(
              "save-model",
              Role.RUN,
              "a file",
              "Store the classes and settings. In a batch the first image that shows its classes sets them for all.")
          .labelled("Save model");

  public static final Option<Boolean> LAMBDA_MAP =
      flag(
              "lambda-map",
              Role.OUTPUT,
              true,
              "The lambda map: low where the result was smoothed most.")
          .labelled("Lambda map: where it smoothed most");
  public static final Option<Boolean> TABLE =
      flag("table", Role.OUTPUT, true, "The class table. A batch always writes it.")
          .labelled("Class table")
          .when(Condition.NO_BATCH);
  public static final Option<Boolean> MEMBERSHIPS =
      flag("memberships", Role.OUTPUT, false, "Memberships from 0 to 1, a channel per class.")
          .labelled("Memberships: each class from 0 to 1");
  public static final Option<Boolean> DOUBT_MAP =
      flag(
              "doubt-map",
              Role.OUTPUT,
              false,
              "From 0 to 1, how nearly a place looks like two classes at once: where to paint next.")
          .labelled("Doubt map: where it is least sure")
          .when(Condition.ADAPTIVE);
  public static final Option<Boolean> FITTED =
      flag(
              "fitted",
              Role.OUTPUT,
              false,
              "The image with each pixel replaced by the mean of its class.")
          .labelled("Fitted image: each class at its mean");
  public static final Option<Boolean> RESIDUAL =
      flag("residual", Role.OUTPUT, false, "The image less the fitted image.")
          .labelled("Residual: the image less the fitted one");
  public static final Option<int[]> BINARY =
      classes("binary", Role.OUTPUT, "A mask that is 255 in these classes and 0 elsewhere.")
          .labelled("Binary mask of classes");
  public static final Option<Boolean> OUTLINES =
      flag(
              "outlines",
              Role.OUTPUT,
              false,
              "An outline per class and plane: an overlay, or in a batch a ROI zip.")
          .labelled("Outlines");
  public static final Option<Boolean> PLOT =
      flag("plot", Role.OUTPUT, false, "A plot of the convergence.").labelled("Convergence plot");
  public static final Option<int[]> OBJECTS =
      classes(
              "objects",
              Role.OBJECTS,
              "Split these classes into single objects, and measure each. Outlines are then the objects'.")
          .labelled("Objects of class");
  public static final Option<Double> MIN_SIZE =
      size(
              "min-size",
              "auto",
              "The least area or volume of an object, in calibrated units. Auto drops specks.")
          .labelled("Least size")
          .when(Condition.OBJECTS);
  public static final Option<Double> MAX_SIZE =
      size("max-size", "none", "The greatest area or volume of an object, in calibrated units.")
          .labelled("Greatest size")
          .when(Condition.OBJECTS);
  public static final Option<Double> SPLIT =
      add(
              "split",
              Role.OBJECTS,
              Double.class,
              text -> Parsers.number(text, 0, 10),
              "a number from 0 to 10",
              "1",
              "How readily touching objects are split; 0 is not at all.")
          .labelled("Split touching")
          .when(Condition.OBJECTS);
  public static final Option<Boolean> FILL_HOLES =
      flag("fill-holes", Role.OBJECTS, true, "Count an object's holes as part of it.")
          .labelled("Fill holes")
          .when(Condition.OBJECTS);
  public static final Option<Boolean> EXCLUDE_BORDER =
      flag(
              "exclude-border",
              Role.OBJECTS,
              false,
              "Drop objects that touch the border of the image or the mask.")
          .labelled("Drop objects at the border")
          .when(Condition.OBJECTS);
  public static final Option<Boolean> Z_BORDER =
      flag(
              "z-border",
              Role.OBJECTS,
              true,
              "With exclude-border, the first and the last slice count as border too.")
          .labelled("Also those in the first or last slice")
          .when(Condition.BORDER_IN_STACK);
  public static final Option<Integer> CELLS =
      channel("cells", "Grow a cell from each object into this channel's signal.")
          .labelled("Cells in channel")
          .when(Condition.OBJECTS);
  public static final Option<Double> RING =
      length(
              "ring",
              Role.OBJECTS,
              "none",
              "Take a band of this calibrated width around each object as its cytoplasm.")
          .labelled("Or a ring of width")
          .when(Condition.OBJECTS);
  public static final Option<double[]> BACKGROUND =
      add(
              "background",
              Role.OBJECTS,
              double[].class,
              Parsers::levels,
              "a level for all channels or one for each, such as 100:250, or auto",
              "auto",
              "The level outside all cells, which ratios subtract. Give it where the cells cover the field.")
          .labelled("Background level")
          .when(Condition.CELLS);
  public static final Option<Integer> SPOTS =
      channel("spots", "Find foci in this channel, and count them in each object or cell.")
          .labelled("Spots in channel");
  public static final Option<Double> SPOT_SIZE =
      length(
              "spot-size",
              Role.OBJECTS,
              "auto",
              "A spot's diameter, in calibrated units. Auto measures it.")
          .labelled("Spot diameter")
          .when(Condition.SPOTS);
  public static final Option<Double> SPOT_SENSITIVITY =
      add(
              "spot-sensitivity",
              Role.OBJECTS,
              Double.class,
              text -> Parsers.number(text, 0.01, 10),
              "a number from 0.01 to 10",
              "1",
              "Higher finds fainter spots, and in the end noise.")
          .labelled("Spot sensitivity")
          .when(Condition.SPOTS);
  public static final Option<PositiveRule> POSITIVE =
      add(
              "positive",
              Role.OBJECTS,
              PositiveRule.class,
              PositiveRule::parse,
              "a channel or stain with any level, such as 2:335 or dab, or none",
              "none",
              "Mark the objects whose mean is above the level. Without one, it is chosen.")
          .labelled("Positive in, above")
          .when(Condition.OBJECTS);
  public static final Option<Boolean> TRACK =
      flag("track", Role.OBJECTS, false, "Link the objects from frame to frame.")
          .labelled("Track from frame to frame")
          .when(Condition.OBJECTS_OVER_TIME);

  public static final Option<String> WINDOWS =
      choice(
              "windows",
              Role.WINDOW,
              "With few, objects are outlined on the image, in place of their label images and histogram.",
              "all",
              "few")
          .labelled("Windows");
  public static final Option<Boolean> ROI_MANAGER =
      flag("roi-manager", Role.WINDOW, false, "Add the outlines to the ROI Manager.")
          .labelled("Outlines to the ROI Manager");

  public static final Option<String> INPUT =
      path(
              "input",
              Role.BATCH,
              "a file or folder",
              "What to segment. The command line takes any number, without a flag.")
          .labelled("Input folder");
  public static final Option<String> OUT =
      path("out", Role.BATCH, "a folder", "Where the results go. Required.")
          .labelled("Output folder");
  public static final Option<Boolean> RECURSIVE =
      flag("recursive", Role.BATCH, false, "Include subfolders, and mirror them in the results.")
          .labelled("Subfolders")
          .when(Condition.FOLDER);
  public static final Option<String> FILTER =
      text(
              "filter",
              Role.BATCH,
              "text, with * and ? as wildcards",
              "Take from folders only the names that contain or match this.")
          .labelled("Name filter")
          .when(Condition.FOLDER);
  public static final Option<Boolean> SKIP_EXISTING =
      flag(
              "skip-existing",
              Role.BATCH,
              false,
              "Leave out images that have sound results from the same content and settings.")
          .labelled("Skip existing results");
  public static final Option<String> PAGES =
      choice(
              "pages",
              Role.BATCH,
              "What the pages of a TIFF are when it names no axes.",
              "z",
              "time",
              "channels")
          .labelled("Pages without axes");
  public static final Option<Boolean> SEQUENCE =
      flag(
              "sequence",
              Role.BATCH,
              false,
              "Read the images of a folder as the pages of one stack, in numeric order.")
          .labelled("Each folder is one stack");
  public static final Option<Double> Z_STEP =
      add(
              "z-step",
              Role.BATCH,
              Double.class,
              text -> Parsers.number(text, Double.MIN_NORMAL, Double.MAX_VALUE),
              "a positive number",
              "the file's",
              "The distance between slices, in the unit of the pixel width.")
          .labelled("Slice distance")
          .when(Condition.STACK);
  public static final Option<Integer> LEVEL =
      whole("level", Role.BATCH, 0, 64, "0", "The level of a pyramid to read; 0 is the finest.")
          .labelled("Pyramid level");
  public static final Option<String> FORMAT =
      choice(
              "format",
              Role.BATCH,
              "The format of the result images. Auto follows the input.",
              "auto",
              "tiff",
              "zarr")
          .labelled("Format");
  public static final Option<Boolean> GEOJSON =
      flag("geojson", Role.BATCH, false, "The outlines as GeoJSON, which QuPath opens.")
          .labelled("Outlines for QuPath");
  public static final Option<Boolean> PREVIEW =
      flag("preview", Role.BATCH, false, "A small PNG of each image with its outlines.")
          .labelled("Preview PNG");

  public static final Option<Boolean> REPORT =
      flag(
              "report",
              Role.BATCH,
              true,
              "report.html, a page to check all results on, and each result's picture for it.")
          .labelled("Report to check the results");

  public static final Option<String> METHOD =
      choice(
              "method",
              Role.METHOD,
              "Our method, or Algorithm 1 as it was published.",
              "adaptive",
              "paper")
          .labelled("Method")
          .fixedByModel();
  public static final Option<Double> ETA =
      number(
          "eta", 1e-3, 1000, "3; paper 0.5", "Residuals beyond this count linearly, not squared.");
  public static final Option<Double> MU =
      number(
          "mu", 1e-3, 1000, "0.5", "Membership gradients beyond this count linearly, not squared.");
  public static final Option<Double> ALPHA =
      number(
              "alpha",
              0,
              1,
              "0.075; paper 0.01",
              "Taken off lambda, so that some smoothing is left everywhere.")
          .when(Condition.ADAPTING_LAMBDA);
  public static final Option<Double> BETA =
      number("beta", 1e-6, 1e6, "0.7; paper 10", "The residual at which lambda has fallen to 1/e.")
          .when(Condition.ADAPTING_LAMBDA);
  public static final Option<Double> TAU =
      number("tau", 0, 1000, "0.3; paper 0.5", "The weight of mutual exclusivity.");
  public static final Option<Double> THETA =
      number("theta", 1e-3, 1000, "0.35; paper 1", "The ADMM penalty.");
  public static final Option<Double> LAMBDA =
      number("lambda", 0, 1, "adaptive", "One fixed lambda for the whole image.");
  public static final Option<Integer> ITERATIONS =
      whole("iterations", Role.METHOD, 1, 100_000, "30; paper 100", "The iteration limit.");
  public static final Option<Double> TOLERANCE =
      number(
          "tolerance",
          0,
          1,
          "0.015; paper 0.001",
          "Stop when outlines move less than this many pixels per iteration.");
  public static final Option<Integer> SEED =
      whole("seed", Role.METHOD, 0, Integer.MAX_VALUE, "0", "The seed of the random numbers.")
          .labelled("Random numbers");
  public static final Option<String> START =
      choice("start", Role.METHOD, "The first labels.", "kmeans", "random").labelled("Start");
  public static final Option<Double> SCALE =
      number(
              "scale",
              1e-3,
              1e6,
              "1",
              "For method paper: intensities are mapped to the range from 0 to this.")
          .when(Condition.PAPER)
          .fixedByModel();
  public static final Option<Integer> THREADS =
      whole(
              "threads",
              Role.RUN,
              1,
              1024,
              "all cores",
              "The number of threads. It does not change the result.")
          .labelled("Threads");

  /** The options of a batch that name files or folders, but for its inputs. */
  public static final List<Option<String>> PATHS =
      Collections.unmodifiableList(
          Arrays.asList(OUT, MASK, SEEDS, ANNOTATIONS, USE_OBJECTS, MODEL, SAVE_MODEL));

  private Keys() {}

  public static List<Option<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  /** Finds an option whatever its letter case, dashes and underscores; null if there is none. */
  public static Option<?> find(String name) {
    String key = Text.lower(name).replace("-", "").replace("_", "");
    for (Option<?> option : ALL) {
      if (option.key().equals(key)) return option;
    }
    return null;
  }

  public static Option<?> named(String name) {
    Option<?> option = find(name);
    if (option == null) {
      throw new Refusal(
          "Unknown option "
              + Text.quote(name)
              + ". The options are: "
              + ALL.stream().map(known -> known.name).collect(Collectors.joining(", "))
              + ".");
    }
    return option;
  }
}
