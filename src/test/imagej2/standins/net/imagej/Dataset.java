package net.imagej;

import net.imglib2.type.numeric.RealType;
import org.scijava.Context;

/** A stand-in. */
public abstract class Dataset extends ImgPlusMetadata<RealType<?>> {
  private final Context context;

  Dataset(Context context, ImgPlus<RealType<?>> image) {
    super(image, image.getName(), image.axes, image.colours);
    this.context = context;
  }

  public Context getContext() {
    return context;
  }

  public ImgPlus<? extends RealType<?>> getImgPlus() {
    return (ImgPlus<RealType<?>>) sourceInterval;
  }

  public boolean isDirty() {
    return false;
  }

  public void incrementReferences() {
    context.service(DatasetService.class).getDatasets().add(this);
  }
}
