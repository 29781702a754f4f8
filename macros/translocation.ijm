// How much of a reporter is in each nucleus. Channel 1 shows the nuclei, and channel 2 the reporter.
run("Adaptive Multi-Label Segmentation", "channels=1 objects=2 cells=2 excludeborder lambdamap=false table=false");

// The objects' rows are in the active table, or without a display in Results.
Array.getStatistics(Table.getColumn("ratio_2"), least, greatest, mean);
print(Property.get("objects") + " cells; nucleus over cytoplasm " + d2s(least, 1) + " to " + d2s(greatest, 1) + ", mean " + d2s(mean, 1));
