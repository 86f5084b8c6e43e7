package org.renderrds.read.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.notes.Limits;
import org.renderrds.read.notes.NoteCode;

/** A file's bytes, and their text in whichever encoding they have. */
final class FileText {
  private static final int BYTES_SNIFFED = 1024;
  private static final int BYTES_WORTH_MEASURING = 1_000_000;
  private static final char REPLACEMENT = '\uFFFD';
  private static final String OPEN_ELSEWHERE =
      " Save it as CSV, or open it with the Python or R package or the render-rds command.";

  private FileText() {}

  static byte[] bytes(Path path) {
    if (Files.isDirectory(path)) {
      throw new InputException(path + " is a folder. Name the table's file.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      // A pipe has no size, so the reading itself is bounded too.
      if (Files.size(path) <= Limits.MAX_FILE_BYTES) {
        byte[] bytes = in.readNBytes(Limits.MAX_FILE_BYTES + 1);
        if (bytes.length <= Limits.MAX_FILE_BYTES) {
          return bytes;
        }
      }
    } catch (NoSuchFileException e) {
      throw new InputException("There is no file " + path + ". Check the path.", e);
    } catch (AccessDeniedException e) {
      throw new InputException("Cannot read " + path + ". Check its permissions.", e);
    } catch (IOException e) {
      throw new InputException("Cannot read " + path + ": " + e.getMessage(), e);
    }
    throw new InputException(
        path
            + " is larger than "
            + Limits.MAX_FILE_BYTES / 1_000_000
            + " MB, which is the limit. Keep only the columns that the analysis needs.");
  }

  /** A large file is measured before it is loaded, which a small heap might not survive. */
  static void checkExtent(Path path, boolean stacked) {
    try {
      long size = Files.isRegularFile(path) ? Files.size(path) : 0;
      if (size < BYTES_WORTH_MEASURING || size > Limits.MAX_FILE_BYTES) {
        return;
      }
      try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
        in.mark(BYTES_SNIFFED);
        String head = new String(in.readNBytes(BYTES_SNIFFED), ISO_8859_1);
        in.reset();
        refuseOtherFormats(head);
        Extent.check(new InputStreamReader(in, unicodeCharset(head)), stacked);
      }
    } catch (IOException e) {
      // Loading it meets the same fault, and words it.
    }
  }

  static String decode(byte[] bytes, List<Note> notes) {
    String head = new String(bytes, 0, Math.min(bytes.length, BYTES_SNIFFED), ISO_8859_1);
    refuseOtherFormats(head);
    Charset charset = unicodeCharset(head);
    String text = new String(bytes, charset);
    if (charset.equals(UTF_8) && text.indexOf(REPLACEMENT) >= 0) {
      text = withCodePage(bytes, notes);
    }
    text = text.indexOf('\0') < 0 ? text : withoutZeros(text, notes);
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    return text.substring(start);
  }

  /** Databases pad text with zero bytes. Binary data has other control characters too. */
  private static String withoutZeros(String text, List<Note> notes) {
    String rest = text.replace("\0", "");
    String before = text.substring(0, text.indexOf('\0'));
    long nControls = rest.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    if (nControls > rest.length() / 200 || rest.lines().count() < 2) {
      throw new InputException("The file is not a text table: it has binary data. Save it as CSV.");
    }
    notes.add(
        NoteCode.FILE_NUL.note(
            "The file has zero bytes, the first on line "
                + (before + ".").lines().count()
                + ". They were left out. Check that it is not damaged."));
    return rest;
  }

  private static void refuseOtherFormats(String head) {
    if (head.startsWith("PK\3\4") || head.startsWith("\320\317\21\340")) {
      throw new InputException("The file is an Excel workbook or a zip archive." + OPEN_ELSEWHERE);
    }
    if (head.startsWith("<stata_dta>") || head.startsWith("$FL2") || head.startsWith("$FL3")) {
      throw new InputException("The file is a Stata or SPSS data set." + OPEN_ELSEWHERE);
    }
    if (head.startsWith("\37\213")
        || head.startsWith("BZh9")
        || head.startsWith("(\265/\375") // zstd
        || head.startsWith("\375" + "7zXZ")
        || head.startsWith("RDX2\n")
        || head.startsWith("RDX3\n")) {
      throw new InputException(
          "The file is compressed, or is R's own data format. Unpack it, or load it in R and pass the data frame.");
    }
  }

  /** By the byte-order mark, else by the zero bytes that UTF-16 gives to digits and separators. */
  private static Charset unicodeCharset(String head) {
    if (head.startsWith("\377\376\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32BE");
    }
    int[] zeros = new int[2];
    for (int at = 0; at < head.length(); at++) {
      zeros[at % 2] += head.charAt(at) == 0 ? 1 : 0;
    }
    if (head.startsWith("\377\376") || zeros[1] > head.length() / 8 + 4 * zeros[0]) {
      return UTF_16LE;
    }
    if (head.startsWith("\376\377") || zeros[0] > head.length() / 8 + 4 * zeros[1]) {
      return UTF_16BE;
    }
    return UTF_8;
  }

  /**
   * Reads what is UTF-8 as such, and any other byte as Windows-1252. Each byte keeps a character of
   * its own, so ids in another code page stay distinct, though they look wrong.
   */
  private static String withCodePage(byte[] bytes, List<Note> notes) {
    byte[] everyByte = new byte[256];
    for (int b = 0; b < everyByte.length; b++) {
      everyByte[b] = (byte) b;
    }
    String codePage = new String(everyByte, Charset.forName("windows-1252"));
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    boolean guessed = false;
    while (decoder.decode(in, out, true).isError()) {
      int b = Byte.toUnsignedInt(in.get());
      out.put(codePage.charAt(b) == REPLACEMENT ? (char) b : codePage.charAt(b));
      guessed = true;
    }
    if (guessed) {
      notes.add(
          NoteCode.FILE_ENCODING.note(
              "The file is not UTF-8, and was read as Windows-1252 (Western European). If its letters look wrong, save it as UTF-8."));
    }
    return out.flip().toString();
  }
}
