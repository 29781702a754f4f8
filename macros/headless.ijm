// Segments a file or a folder with no display. The argument is the option list:
//   ImageJ-linux64 --headless --console -macro headless.ijm "input=[my images] out=results labels=3"
// Fiji's exit code is always 0, so look for "failed" in the status column of summary.csv.
run("Adaptive Multi-Label Segmentation (Folder)", getArgument());
