// Counts and measures the nuclei of the active image. Try it on test-data/nuclei.tif.
input = getImageID();
title = getTitle();
run("Adaptive Multi-Label Segmentation", "labels=2 objects=2 lambdamap=false table=false");

// The rows are in a table of their own, or without a display in Results.
print(title + ": " + Property.get("objects") + " nuclei");
selectImage(input);
