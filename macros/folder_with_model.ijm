// Measures a whole folder by the classes of the active image.
// It asks for two folders, unless it is given "INPUT|OUTPUT" as its argument.
folders = split(getArgument(), "|");
if (folders.length < 2) folders = newArray(getDir("Images"), getDir("Results"));
model = folders[1] + "/standard.model";

run("Adaptive Multi-Label Segmentation", "labels=3 lambdamap=false table=false savemodel=[" + model + "]");
run("Adaptive Multi-Label Segmentation (Folder)",
    "input=[" + folders[0] + "] out=[" + folders[1] + "] model=[" + model + "] preview");
