package net.imagej;

import java.util.ArrayList;
import net.imagej.axis.CalibratedAxis;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;

/** A stand-in. */
public class ImgPlus<T> extends ImgPlusMetadata<T> {
  public ImgPlus(Img<T> pixels, String name) {
    this(pixels, name, new CalibratedAxis[pixels.numDimensions()]);
  }

  public ImgPlus(Img<T> pixels, String name, CalibratedAxis[] axes) {
    super(pixels, name, axes, new ArrayList<>());
  }

  public static <T> Img<T> wrapToImg(RandomAccessibleInterval<T> pixels) {
    return (Img<T>) pixels;
  }

  public Img<T> getImg() {
    return (Img<T>) sourceInterval;
  }
}
