package org.renderrds.core;

import java.util.concurrent.CancellationException;

/** Carries progress out of a long computation and a request to stop into it. Thread-safe. */
public final class Monitor {
  private volatile boolean cancelled;
  private volatile String stage = "starting";
  private volatile double fraction;

  /** Records progress, from 0 to 1, and stops the caller if the work was cancelled. */
  public void report(String stage, double fraction) {
    this.stage = stage;
    this.fraction = fraction;
    checkCancelled();
  }

  /** Long loops call this at least ten times a second. */
  public void checkCancelled() {
    if (cancelled) {
      throw new CancellationException("cancelled");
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
