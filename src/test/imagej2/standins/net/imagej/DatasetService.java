package net.imagej;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.type.numeric.RealType;
import org.scijava.service.AbstractService;

/** A stand-in. It lists a Dataset once something refers to it. */
public class DatasetService extends AbstractService {
  private final List<Dataset> listed = new ArrayList<>();

  public Dataset create(ImgPlus<? extends RealType<?>> image) {
    return new DefaultDataset(getContext(), image);
  }

  public List<Dataset> getDatasets() {
    return listed;
  }
}
