package org.renderrds.read.file;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.List;
import org.renderrds.read.notes.Limits;

/** Refuses a text that is past the limits, before any cell is kept. */
final class Extent {
  /** Enough for some rows of the widest table. */
  private static final int CHARS_SAMPLED = 200_000;

  private final char separator;
  private final int width;
  private final boolean stacked;
  private long nRows;
  private boolean quoted;
  private boolean inRecord;

  /** {@code sample} has the first records. */
  Extent(char separator, List<List<String>> sample, boolean stacked) {
    this.stacked = stacked;
    this.separator = separator;
    int header = Layout.headerIndex(sample);
    width = header < sample.size() ? sample.get(header).size() : 0;
    nRows = -header - 1L;
  }

  /** For a text that is yet to be loaded. */
  static void check(Reader text, boolean stacked) throws IOException {
    CharBuffer buffer = CharBuffer.allocate(CHARS_SAMPLED);
    Extent extent = null;
    while (text.read(buffer.clear()) >= 0) {
      String part = buffer.flip().toString();
      if (extent == null) {
        char separator = Layout.separator(part);
        extent = new Extent(separator, Layout.sample(part, separator), stacked);
      }
      extent.add(part);
    }
  }

  /** Counts the records in the next part of the text. A stray quote makes it count low. */
  void add(String part) {
    for (int at = 0; at < part.length(); at++) {
      char c = part.charAt(at);
      if (c == '"') {
        quoted = !quoted;
      } else if (c == '\n' || c == '\r') {
        inRecord &= quoted;
      } else if (!inRecord && c != separator && c > ' ') {
        inRecord = true;
        nRows++;
      }
    }
    Limits.checkCells(nRows, width);
    // Comments count as rows here, and there may be as many.
    Limits.checkShape(stacked ? 1 : nRows / 2, 1);
  }
}
