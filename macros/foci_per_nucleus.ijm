// Counts the foci in each nucleus. Channel 1 shows the nuclei, and channel 3 the foci.
run("Adaptive Multi-Label Segmentation", "channels=1 objects=2 spots=3 lambdamap=false table=false");
print(Property.get("spots") + " foci; " + d2s(parseFloat(Property.get("spots_per_object")), 2) + " per nucleus");
