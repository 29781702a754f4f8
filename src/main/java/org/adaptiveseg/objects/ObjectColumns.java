package org.adaptiveseg.objects;

import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableColumns;

/** The columns of the objects' and the spots' tables. */
final class ObjectColumns {
  private ObjectColumns() {}

  static TableColumns ofObjects(Scene scene, Scale scale, Settings settings) {
    int channels = scene.image.layout().channels;
    TableColumns columns =
        new TableColumns()
            .add(Quantity.FRAME, Quantity.OBJECT, Quantity.X, Quantity.Y, Quantity.Z)
            .add(
                Quantity.BOX_X,
                Quantity.BOX_Y,
                Quantity.BOX_Z,
                Quantity.BOX_WIDTH,
                Quantity.BOX_HEIGHT,
                Quantity.BOX_DEPTH)
            .add(
                Quantity.PIXELS,
                Quantity.SIZE,
                Quantity.UNIT,
                Quantity.DIAMETER,
                scene.deep ? Quantity.SURFACE : Quantity.PERIMETER)
            .add(Quantity.ROUNDNESS, Quantity.MAJOR_AXIS)
            .addIf(scene.deep, Quantity.MIDDLE_AXIS)
            .add(Quantity.MINOR_AXIS, Quantity.TOUCHES_BORDER)
            .addForEach(channels, Quantity.MEAN, Quantity.SD, Quantity.SUM)
            .add(Quantity.FERET_MAX, Quantity.FERET_MIN, Quantity.SOLIDITY, Quantity.ORIENTATION)
            .addIf(scene.deep, Quantity.ELEVATION)
            .addForEach(channels, Quantity.MIN, Quantity.MAX, Quantity.MEDIAN, Quantity.BACKGROUND)
            .addIf(settings.get(Keys.OBJECTS).length > 1, Quantity.CLASS)
            .addIf(settings.findsCells(), Quantity.CELL_SIZE)
            .addForEach(
                settings.findsCells() ? channels : 0,
                Quantity.CYTOPLASM_MEAN,
                Quantity.CYTOPLASM_SUM,
                Quantity.RATIO)
            .addIf(settings.findsSpots(), Quantity.SPOTS);
    PositiveRule rule = settings.get(Keys.POSITIVE);
    if (rule != null && rule.stain != null) columns.add(Quantity.MEAN_STAIN, "mean_" + rule.stain);
    return columns
        .addIf(rule != null, Quantity.POSITIVE)
        .addIf(settings.get(Keys.TRACK), Quantity.TRACK, Quantity.PARENT_TRACK)
        .addIf(scale.hasTime(scene.layout), Quantity.TIME)
        .add(Quantity.EDITED);
  }

  static TableColumns ofSpots(Scene scene, Scale scale) {
    return new TableColumns()
        .add(
            Quantity.FRAME,
            Quantity.SPOT,
            Quantity.X,
            Quantity.Y,
            Quantity.Z,
            Quantity.UNIT,
            Quantity.BRIGHTNESS,
            Quantity.BACKGROUND,
            Quantity.PARENT)
        .addIf(scale.hasTime(scene.layout), Quantity.TIME);
  }
}
