#@ Dataset data
#@ Integer (label = "Labels", min = 2, max = 64, value = 2) labels
#@ CommandService commands

// Segments the active image, and prints the size of each class. Try it on test-data/nuclei.tif.
import org.adaptiveseg.command.AdaptiveSegmentationCommand

def done = commands.run(AdaptiveSegmentationCommand, true, "image", data, "labels", labels).get()
if (done.isCanceled()) throw new Exception(done.getCancelReason())

for (row in done.getOutput("classTable")) {
    println "Frame ${row["frame"] as int}, class ${row["label"] as int}: ${row["size"]} ${row["unit"]}"
}
