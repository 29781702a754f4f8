// Counts and measures the nuclei of the active image. Try it on test-data/nuclei.tif.
input = getImageID();
title = getTitle();
run("Adaptive Multi-Label Segmentation", "labels=2 binary=2 lambdamap=false table=false");
labels = getTitle();
selectImage(substring(labels, 0, lastIndexOf(labels, "_labels")) + "_binary" + substring(labels, lastIndexOf(labels, "_labels") + 7));

// For nuclei that touch, put run("Watershed") here.
run("Set Measurements...", "area mean centroid redirect=[" + title + "] decimal=2");
run("Analyze Particles...", "size=20-Infinity pixel display clear");
run("Set Measurements...", "area mean centroid redirect=None decimal=2");
print(title + ": " + nResults + " nuclei");
selectImage(input);
