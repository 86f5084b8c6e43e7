package org.renderrds.core;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is found once, by the first thread to ask for it. */
public final class Later<T> {
  private final Supplier<T> job;
  private @Nullable T value;

  public Later(Supplier<T> job) {
    this.job = job;
  }

  public synchronized T get() {
    if (value == null) {
      value = job.get();
    }
    return value;
  }
}
