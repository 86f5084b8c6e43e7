package org.renderrds.core;

import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Carries progress out of a long computation and a request to stop into it. Thread-safe. */
public final class Monitor {
  private volatile boolean cancelled;
  private volatile String stage = "starting";
  private volatile double fraction;

  private @Nullable Monitor whole;
  private DoubleConsumer listener = unused -> {};

  /** For a part of this work: it stops when this does, and tells a listener of its progress. */
  public Monitor part(DoubleConsumer onProgress) {
    Monitor part = new Monitor();
    part.whole = this;
    part.listener = onProgress;
    return part;
  }

  /** Records progress, from 0 to 1, and stops the caller if the work was cancelled. */
  public void report(String stage, double fraction) {
    this.stage = stage;
    this.fraction = fraction;
    listener.accept(fraction);
    checkCancelled();
  }

  /** Long loops call this at least ten times a second. */
  public void checkCancelled() {
    if (cancelled) {
      throw new CancellationException("cancelled");
    }
    if (whole != null) {
      whole.checkCancelled();
    }
  }

  public void cancel() {
    cancelled = true;
  }

  public String stage() {
    return stage;
  }

  public double fraction() {
    return fraction;
  }
}
