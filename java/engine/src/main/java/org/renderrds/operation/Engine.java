package org.renderrds.operation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** Facts about this release. */
public final class Engine {
  /** The pom's version, which Maven writes into a resource. */
  public static final String VERSION = readVersion();

  private Engine() {}

  private static String readVersion() {
    try (InputStream in = Objects.requireNonNull(Engine.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
