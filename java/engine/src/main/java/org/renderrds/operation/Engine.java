package org.renderrds.operation;

/** Facts about this release. */
public final class Engine {
  /** As in the pom; a test compares them. */
  public static final String VERSION = "0.1.0";

  private Engine() {}
}
