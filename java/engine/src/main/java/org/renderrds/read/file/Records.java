package org.renderrds.read.file;

import java.util.ArrayList;
import java.util.List;
import org.renderrds.core.InputException;
import org.renderrds.read.notes.Limits;
import org.renderrds.table.Cells;

/**
 * Steps through the records of delimited text, and passes over the blank ones.
 *
 * <p>It takes more than a CSV library does: runs of spaces as one separator, R's backslash before a
 * quote, and a spreadsheet's ="007". It also stops at the limit on columns, not at the line's end.
 */
final class Records {
  /** As a separator, any run of spaces and tabs. */
  static final char SPACES = ' ';

  private static final char DOS_END_OF_FILE = 0x1A;

  private final String text;
  private final char separator;
  private int at;
  private int nextLine = 1;
  private int line;
  private int recordStart;
  private List<String> cells = new ArrayList<>();

  Records(String text, char separator) {
    this.text = text;
    this.separator = separator;
  }

  /** Moves to the next record that holds anything; false at the end of the text. */
  boolean next() {
    while (at < text.length()) {
      if (isLineEnd(at)) {
        passLineEnd();
        continue;
      }
      line = nextLine;
      recordStart = at;
      cells = new ArrayList<>(cells.size());
      readRecord();
      for (String cell : cells) {
        if (!Cells.trim(cell).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  List<String> cells() {
    return cells;
  }

  /** The line, from 1, on which the record starts. */
  int line() {
    return line;
  }

  /** Whether the record starts with an unquoted #. */
  boolean looksLikeComment() {
    return text.charAt(recordStart) == '#';
  }

  static int nFilled(List<String> cells) {
    int nFilled = 0;
    for (String cell : cells) {
      nFilled += Cells.trim(cell).isEmpty() ? 0 : 1;
    }
    return nFilled;
  }

  private void readRecord() {
    while (true) {
      int start = at;
      passPadding();
      if (separator == SPACES) {
        if (isLineEnd(at)) {
          return;
        }
        start = at;
      }
      if (isAt('=', at) && isAt('"', at + 1)) {
        at++;
      }
      cells.add(isAt('"', at) ? quotedCell() : plainCell(start));
      Limits.checkCells(1, cells.size());
      if (isLineEnd(at)) {
        return;
      }
      at++;
    }
  }

  private String plainCell(int start) {
    while (!isCellEnd(at)) {
      at++;
    }
    return text.substring(start, at);
  }

  private String quotedCell() {
    int opening = at++;
    int openingLine = nextLine;
    StringBuilder cell = new StringBuilder();
    while (at < text.length()) {
      if (isAt('"', at + 1) && (isAt('"', at) || isEscapedQuote())) {
        cell.append('"');
        at += 2;
      } else if (text.charAt(at) == '"') {
        at++;
        if (separator != SPACES) {
          passPadding();
        }
        if (isCellEnd(at)) {
          return cell.toString();
        }
        if (nextLine > openingLine) {
          break;
        }
        // The quotes are part of the text, as in: "Big" Joe
        return plainCell(opening);
      } else if (isLineEnd(at)) {
        passLineEnd();
        cell.append('\n');
      } else {
        cell.append(text.charAt(at++));
      }
    }
    throw new InputException(
        "Line "
            + openingLine
            + " of the file opens a quotation mark that is not closed. Close it or remove it.");
  }

  /** Whether a backslash escapes the quote after it, and does not just end the cell's text. */
  private boolean isEscapedQuote() {
    return isAt('\\', at)
        && !isCellEnd(at + 2)
        && (text.charAt(at + 2) != '"' || isCellEnd(at + 3));
  }

  private void passPadding() {
    while (at < text.length()
        && (text.charAt(at) == ' ' || (text.charAt(at) == '\t' && separator != '\t'))) {
      at++;
    }
  }

  private void passLineEnd() {
    while (text.startsWith("\r\r\n", at)) {
      at++;
    }
    at += text.startsWith("\r\n", at) ? 2 : 1;
    nextLine++;
  }

  private boolean isAt(char c, int position) {
    return position < text.length() && text.charAt(position) == c;
  }

  private boolean isLineEnd(int position) {
    if (position >= text.length()) {
      return true;
    }
    char c = text.charAt(position);
    return c == '\n' || c == '\r' || (c == DOS_END_OF_FILE && position == text.length() - 1);
  }

  private boolean isCellEnd(int position) {
    return isLineEnd(position)
        || text.charAt(position) == separator
        || (separator == SPACES && text.charAt(position) == '\t');
  }
}
