package org.adaptiveseg.app.cli;

import java.io.Console;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.batch.Batch;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Refusal;

/** The command line. */
public final class Main {
  private static final int FILE_FAILED = 1;
  private static final int WRONG_OPTION = 2;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");

    System.exit(run(args, System.out, System.err, isTerminal()));
  }

  /** Returns the exit code. */
  public static int run(String[] args, PrintStream out, PrintStream err, boolean interactive) {
    return run(args, out, err, interactive, null);
  }

  /** The same on a cluster, if there is one. */
  public static int run(
      String[] args, PrintStream out, PrintStream err, boolean interactive, Cluster cluster) {

    List<String> words = Arrays.asList(args);
    if (words.isEmpty() || words.contains("--help") || words.contains("-h")) {
      (words.isEmpty() ? err : out).print(Help.text());
      return words.isEmpty() ? WRONG_OPTION : 0;
    }
    if (words.contains("--version")) {
      out.println(Product.NAME + " " + Product.VERSION);
      return 0;
    }
    Terminal terminal = new Terminal(err, interactive, cluster);
    try {
      Arguments arguments = new Arguments(args);
      if (cluster != null) arguments.prepareForNodes();

      return Batch.run(arguments.inputs, arguments.settings, terminal) == 0 ? 0 : FILE_FAILED;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      terminal.tell(Message.error(Message.Kind.BATCH, Refusal.describe(e)));
      return e instanceof Refusal || e instanceof InvalidPathException ? WRONG_OPTION : FILE_FAILED;
    } finally {
      terminal.clear();
    }
  }

  /**
   * Some Java versions return a console even for a pipe. Only those versions have
   * Console.isTerminal.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
