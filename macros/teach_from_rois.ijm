// Teaches a network on the active image and the objects in its overlay, and saves it as a model.
// With the objects in the ROI Manager, leave "annotations=overlay" out.
model = getArgument();
if (model == "") model = getDirectory("home") + "objects.model";
run("Teach from ROIs", "annotations=overlay lambdamap=false savemodel=[" + model + "]");
print(Property.get("objects") + " objects; the model is " + model);
