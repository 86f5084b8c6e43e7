package org.renderrds.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.renderrds.core.InputException;

/** Writes a UTF-8 file whole or not at all: a draft beside it is renamed over it. */
public final class AtomicFile {
  /** What goes in a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path path, Content content) {
    try {
      Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        throw new InputException(
            "Cannot write " + path + ": it is a folder or a device. Give a file's name.");
      }
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(target.toString());
      }
      replace(target, content);
    } catch (NoSuchFileException e) {
      throw new InputException("Cannot write " + path + ": its folder does not exist.", e);
    } catch (AccessDeniedException e) {
      throw new InputException(
          "Cannot write " + path + ": permission denied, or another program has it open.", e);
    } catch (IOException e) {
      throw new InputException("Cannot write " + path + ": " + e.getMessage() + ".", e);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    String name = ".render-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp";
    Path draft = target.resolveSibling(name);
    // The draft holds respondents' data, so it must not outlive a Ctrl-C.
    Thread cleaner = new Thread(() -> draft.toFile().delete());
    Runtime.getRuntime().addShutdownHook(cleaner);
    try {
      Files.createFile(draft);
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      try (FileOutputStream stream = new FileOutputStream(draft.toFile())) {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
        content.writeTo(out);
        out.flush();
        stream.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
      Runtime.getRuntime().removeShutdownHook(cleaner);
    }
  }
}
