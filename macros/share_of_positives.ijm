// The share of nuclei that are positive in channel 2. Channel 1 shows all nuclei.
// To compare images, give the level too, as in positive=2:335.
run("Adaptive Multi-Label Segmentation", "channels=1 objects=2 positive=2 lambdamap=false table=false");
print(d2s(100 * parseFloat(Property.get("positive_share")), 0) + "% of " + Property.get("objects") + " nuclei are positive");
