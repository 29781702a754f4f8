#@ Dataset data
#@ Integer (label = "Labels", min = 2, max = 64, value = 2) labels
#@ CommandService commands

# Segments the active image, and prints the size of each class. Try it on test-data/nuclei.tif.
from org.adaptiveseg.command import AdaptiveSegmentationCommand

done = commands.run(AdaptiveSegmentationCommand, True, "image", data, "labels", labels).get()
if done.isCanceled():
    raise Exception(done.getCancelReason())

for row in done.getOutput("classTable"):
    print(u"Frame %d, class %d: %s %s" % (row["frame"], row["label"], row["size"], row["unit"]))
