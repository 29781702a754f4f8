package org.adaptiveseg.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.app.cli.Main;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.core.base.Refusal;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The command line on Spark, which alone decides what runs where, and what is tried again. */
public final class SparkMain implements Cluster {
  private final SparkConf configuration =
      new SparkConf().setIfMissing("spark.app.name", "Adaptive Segmentation");

  /** Starts with the first task, so that a wrong option is refused at once. */
  private JavaSparkContext context;

  private SparkMain() {}

  public static void main(String[] args) {
    SparkMain spark = new SparkMain();
    int code;
    try {
      code = Main.run(args, System.out, System.err, false, spark);
    } finally {
      if (spark.context != null) spark.context.close();
    }
    // YARN takes any exit from within main for a failure, and runs the job again.
    if (code != 0) System.exit(code);
  }

  @Override
  public int tasksPerProcess() {
    int cores = Runtime.getRuntime().availableProcessors();
    String master = configuration.get("spark.master", "");
    if (master.matches("local(\\[.*)?")) cores = master.contains("*") ? cores : firstNumber(master);
    else if (master.startsWith("local-cluster"))
      cores = firstNumber(master.substring(master.indexOf(',')));
    else cores = configuration.getInt("spark.executor.cores", master.startsWith("spark:") ? 0 : 1);
    return cores / configuration.getInt("spark.task.cpus", 1);
  }

  private static int firstNumber(String text) {
    String digits = text.replaceFirst("\\D*(\\d*).*", "$1");
    return digits.isEmpty() ? 1 : Integer.parseInt(digits);
  }

  @Override
  public <T extends Serializable> List<T> run(
      String title, int count, int largestShare, Task<T> task) {
    if (!configuration.contains("spark.master"))
      throw new Refusal("Spark has no master. Start this jar with spark-submit --master URL.");
    if (context == null) context = new JavaSparkContext(configuration);
    int shares =
        Math.min(count, Math.max((count - 1) / largestShare + 1, 2 * context.defaultParallelism()));
    context.setJobDescription(title);
    try {
      return new ArrayList<>(
          context
              .parallelize(IntStream.range(0, shares).boxed().collect(Collectors.toList()), shares)
              .flatMap(
                  share ->
                      task.run(
                              (int) ((long) count * share / shares),
                              (int) ((long) count * (share + 1) / shares))
                          .iterator())
              .collect());
    } catch (Exception e) {
      // Scala throws checked exceptions that it does not declare.
      throw new Refusal(
          "Spark gave up on the "
              + title
              + ": "
              + (e.getCause() instanceof IOException || e.getCause() instanceof UncheckedIOException
                      ? Refusal.describe(e.getCause())
                      : String.valueOf(e.getMessage()).replaceFirst("(?s)\\n.*", ""))
                  .replaceFirst("\\.?$", ".")
              + " Once that is mended, the same line resumes.",
          e);
    }
  }
}
