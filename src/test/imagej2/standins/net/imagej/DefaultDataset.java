package net.imagej;

import net.imglib2.type.numeric.RealType;
import org.scijava.Context;

/** A stand-in. */
public class DefaultDataset extends Dataset {
  @SuppressWarnings("unchecked")
  public DefaultDataset(Context context, ImgPlus<? extends RealType<?>> image) {
    super(context, (ImgPlus<RealType<?>>) image);
  }
}
