package org.adaptiveseg.core.base;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;

/** Receives progress, and can ask for a stop. Both methods may be called from any thread. */
public interface Monitor {
  Monitor NONE = fraction -> {};

  /** The share of the work that is done, from 0 to 1. */
  void progress(double fraction);

  default boolean isCancelled() {
    return false;
  }

  default void checkCancelled() {
    if (isCancelled()) throw new CancellationException("The segmentation was cancelled.");
  }

  /** A monitor for the step that takes this one from {@code from} to {@code to}. */
  default Monitor part(double from, double to) {
    return of(fraction -> progress(from + fraction * (to - from)), this::isCancelled);
  }

  static Monitor of(DoubleConsumer listener, BooleanSupplier cancelled) {
    return new Monitor() {
      @Override
      public void progress(double fraction) {
        listener.accept(fraction);
      }

      @Override
      public boolean isCancelled() {
        return cancelled.getAsBoolean();
      }
    };
  }
}
