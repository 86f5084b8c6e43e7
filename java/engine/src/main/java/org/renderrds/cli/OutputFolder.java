package org.renderrds.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.renderrds.core.InputException;

/** The folder of {@code --out}. It is checked before the work, and made only after it. */
final class OutputFolder {
  private final Path folder;

  /**
   * Checks a folder.
   *
   * @param files the names that will be written in it
   * @param inputs files that the command reads, and so must not replace
   */
  OutputFolder(Path folder, List<String> files, List<Path> inputs) {
    this.folder = folder;
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          existing + " is not a folder that you can write to. Give another --out.");
    }
    for (String name : files) {
      requireClosed(folder.resolve(name).toFile());
      for (Path input : inputs) {
        if (isSame(folder.resolve(name), input)) {
          throw new InputException(
              "Writing " + name + " would replace the input " + input + ". Give another --out.");
        }
      }
    }
  }

  /** Where to write a file. */
  Path file(String name) {
    try {
      return (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).resolve(name);
    } catch (IOException e) {
      throw new InputException("Cannot make the folder " + folder + ". Give another --out.", e);
    }
  }

  /** Windows cannot replace a file that is open, as in Excel, nor rename it to its own name. */
  private static void requireClosed(File file) {
    if (file.isFile() && !file.renameTo(file)) {
      throw new InputException(
          "Cannot replace "
              + file
              + ": another program has it open. Close it, or give another --out.");
    }
  }

  private static boolean isSame(Path output, Path input) {
    try {
      return Files.isSameFile(output, input);
    } catch (IOException oneIsMissing) {
      return false;
    }
  }
}
