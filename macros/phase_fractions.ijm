// Prints the share of each of three phases in the active image, darkest first.
// Try it on test-data/phases.tif.
phases = 3;
run("Adaptive Multi-Label Segmentation", "labels=" + phases + " lambdamap=false");

// The class table is the front table on a screen, and the end of "Results" without one.
for (phase = 1; phase <= phases; phase++) {
  row = Table.size - phases + phase - 1;
  print("Phase " + phase + ": " + d2s(100 * Table.get("fraction", row), 1) + "%");
}
