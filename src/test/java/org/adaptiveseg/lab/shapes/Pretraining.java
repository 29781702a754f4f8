package org.adaptiveseg.lab.shapes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.core.base.AtomicFiles;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.learn.network.WeightEntries;
import org.adaptiveseg.learn.unet.Parameters;
import org.adaptiveseg.learn.unet.Trainer;
import org.adaptiveseg.learn.unet.TrainingWindow;
import org.adaptiveseg.learn.unet.UNet;

/**
 * Trains one of the shipped networks. Each round depends only on the weights before it, the seed
 * and its number, so a run that was stopped goes on to the same weights.
 */
public final class Pretraining {
  private static final int BATCH = 12;
  private static final int STEPS_PER_ROUND = 100;
  private static final int WINDOWS_PER_STEP = 4;
  private static final double RATE = 0.35;
  private static final double JITTER = 0.5;

  private final Lesson lesson;
  private final Corpus corpus;
  private final int rounds;
  private final int steps;
  private final long seed;
  final UNet network;

  Pretraining(Lesson lesson, Corpus corpus, int rounds, int steps, long seed) {
    this.lesson = lesson;
    this.corpus = corpus;
    this.rounds = rounds;
    this.steps = steps;
    this.seed = seed;
    network = UNet.random(1, lesson.shipped.outputs.count(), lesson.widths, seed);
  }

  /** The arguments are the network's name, the corpus, the file of its state, and the rounds. */
  public static void main(String[] args) throws IOException {
    if (args.length != 4)
      throw new IllegalArgumentException(
          "Give objects or sizes, the corpus, a file for the state, and the rounds.");
    Lesson lesson = Lesson.valueOf(args[0].toUpperCase(Locale.ROOT));
    Pretraining run =
        new Pretraining(
            lesson, new Corpus(Paths.get(args[1])), Integer.parseInt(args[3]), STEPS_PER_ROUND, 0);
    Path state = Paths.get(args[2]).toAbsolutePath();
    Files.createDirectories(state.getParent());
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Monitor.NONE)) {
      for (int round = run.resume(state); round < run.rounds; round++) {
        long start = System.nanoTime();
        run.train(round, workers);
        run.save(state, round + 1);
        System.out.printf(
            "round %d of %d: %.1f s%n", round + 1, run.rounds, (System.nanoTime() - start) / 1e9);
      }
    }
    ModelEntries entries = new ModelEntries();
    WeightEntries.write(run.network, entries);
    Path weights = state.resolveSibling(lesson.shipped.file());
    AtomicFiles.write(weights, entries.toString().getBytes(StandardCharsets.UTF_8));
    System.out.println("The weights are in " + weights);
  }

  /** The rate rises during the first round, and falls to 0 in a straight line over all. */
  void train(int round, Workers workers) {
    SplittableRandom random = new SplittableRandom(seed * rounds + round);
    long[] seeds = random.longs(WINDOWS_PER_STEP * steps).toArray();
    List<List<TrainingWindow>> drawn =
        workers.map(seeds.length, i -> lesson.windows(corpus, seeds[i]));
    new Trainer(network, lesson.shipped.outputs, BATCH, JITTER, random.nextLong(), workers)
        .train(
            drawn.stream().flatMap(List::stream).collect(Collectors.toList()),
            steps,
            step -> {
              double done = round + (step + 1.0) / steps;
              // A new optimizer has no history yet, so its first steps are short.
              return RATE * Math.min(1, (step + 1) / 5.0) * Math.min(done, 1 - done / rounds);
            },
            Monitor.NONE);
  }

  private List<float[]> rows() {
    List<float[]> rows = new ArrayList<>();
    for (Parameters layer : network.parameters()) {
      rows.addAll(Arrays.asList(layer.weights));
      rows.add(layer.biases);
    }
    return rows;
  }

  void save(Path state, int done) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(4 + 4 * rows().stream().mapToInt(row -> row.length).sum());
    bytes.putInt(done);
    for (float[] row : rows()) {
      for (float value : row) bytes.putFloat(value);
    }
    AtomicFiles.write(state, bytes.array());
  }

  /** The number of rounds that are done. */
  int resume(Path state) throws IOException {
    if (!Files.exists(state)) return 0;
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(state));
    int done = bytes.getInt();
    for (float[] row : rows()) {
      for (int i = 0; i < row.length; i++) row[i] = bytes.getFloat();
    }
    return done;
  }
}
