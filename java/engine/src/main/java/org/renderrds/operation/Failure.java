package org.renderrds.operation;

import java.util.Objects;
import org.renderrds.core.InputException;

/** Why an operation failed, in words for a user who knows no Java. */
public record Failure(Kind kind, String message) {
  /** Who can mend a failure: the user, the heap setting, or the developers. */
  public enum Kind {
    INPUT,
    MEMORY,
    INTERNAL
  }

  public static Failure memory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    String overriding = Objects.requireNonNullElse(System.getenv("_JAVA_OPTIONS"), "");
    return new Failure(
        Kind.MEMORY,
        "RENDER ran out of memory: its Java heap is limited to "
            + megabytes
            + " MB."
            + (overriding.contains("-Xmx")
                    || overriding.contains("MaxHeapSize")
                    || overriding.contains("MaxRAM")
                ? " The environment variable _JAVA_OPTIONS sets that limit, and overrides every other setting, so unset it first."
                : ""));
  }

  /** Looks through the wrappers that worker threads put around an exception. */
  public static Failure of(Throwable thrown) {
    Throwable root = thrown;
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return memory();
      }
      if (cause instanceof InputException) {
        return new Failure(Kind.INPUT, String.valueOf(cause.getMessage()));
      }
      root = cause;
    }
    return new Failure(
        Kind.INTERNAL,
        "RENDER "
            + Engine.VERSION
            + " failed, through a fault of its own. Please report this message, without your data: "
            + root.getClass().getSimpleName()
            + (root.getMessage() == null ? "" : ": " + root.getMessage())
            + place(root));
  }

  private static String place(Throwable thrown) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (frame.getClassName().startsWith("org.renderrds.")) {
        return " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")";
      }
    }
    return "";
  }
}
