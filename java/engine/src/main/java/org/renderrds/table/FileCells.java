package org.renderrds.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column of a file, end to end in one buffer. A cell costs four bytes beyond its
 * text, where a string would cost forty, so the largest file allowed fits in a small heap.
 */
public final class FileCells {
  private final StringBuilder text = new StringBuilder();
  private final boolean expectsDecimalComma;
  private int[] ends = new int[16];
  private int size;

  public FileCells(boolean expectsDecimalComma) {
    this.expectsDecimalComma = expectsDecimalComma;
  }

  public void add(String cell) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2);
    }
    ends[size++] = text.append(cell).length();
  }

  /** Null for an empty cell. */
  @Nullable String get(int row) {
    int start = row == 0 ? 0 : ends[row - 1];
    return start == ends[row] ? null : text.substring(start, ends[row]);
  }

  FileCells select(int[] rows) {
    FileCells selected = new FileCells(expectsDecimalComma);
    for (int row : rows) {
      String cell = get(row);
      selected.add(cell == null ? "" : cell);
    }
    return selected;
  }

  public int size() {
    return size;
  }

  public boolean isBlank() {
    return text.isEmpty();
  }

  boolean expectsDecimalComma() {
    return expectsDecimalComma;
  }
}
