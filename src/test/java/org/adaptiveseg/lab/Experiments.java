package org.adaptiveseg.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reruns the experiments of the docs. Arguments: the data folder, the figure folder, and names. */
public final class Experiments {
  private Experiments() {}

  public static void main(String[] args) throws IOException {
    if (args.length < 2) {
      System.err.println("Usage: Experiments DATA FIGURES [NAME...]");
      System.exit(2);
    }
    Path data = Paths.get(args[0]);
    Report report = new Report(Paths.get(args[1]));
    Map<String, Runnable> all = new LinkedHashMap<>();
    all.put("scenes", () -> GeneratedScenes.run(report));
    all.put("robustness", () -> new Synthetic(report).robustness());
    all.put("junctions", () -> new Synthetic(report).junctions());
    all.put("noise", () -> new Synthetic(report).risingNoise());
    all.put("boundaries", () -> new Photographs(data.resolve("bsds"), report).ours());
    all.put("baselines", () -> new Photographs(data.resolve("bsds"), report).baselines());
    all.put("time", () -> new Photographs(data.resolve("bsds"), report).time());
    all.put("adapting", () -> new Synthetic(report).adapting());
    all.put("suites", () -> new Suites(data.resolve("data"), report).ablation());
    all.put("guidance", () -> new Suites(data.resolve("data"), report).guidance());
    all.put("scaling", () -> Timing.run(report));
    all.put("memory", () -> Footprint.run(report));
    List<String> names =
        args.length > 2
            ? Arrays.asList(args).subList(2, args.length)
            : new ArrayList<>(all.keySet());
    if (!all.keySet().containsAll(names)) {
      System.err.println("The experiments are " + all.keySet());
      System.exit(2);
    }
    for (String name : names) all.get(name).run();
  }
}
