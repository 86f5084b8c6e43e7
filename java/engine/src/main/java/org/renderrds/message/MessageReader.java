package org.renderrds.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * Decodes a message of docs/development/bridge.md. Numbers become doubles. A table becomes a {@link
 * Table} in a request, and a {@link Frame} in a reply.
 */
public final class MessageReader {
  private final ByteBuffer buffer;
  private final boolean reply;

  private MessageReader(byte[] message, boolean reply) {
    this.buffer = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
    this.reply = reply;
  }

  public static Map<String, @Nullable Object> request(byte[] message) {
    return new MessageReader(message, false).message();
  }

  public static Map<String, @Nullable Object> reply(byte[] message) {
    return new MessageReader(message, true).message();
  }

  private Map<String, @Nullable Object> message() {
    if (buffer.get() != 'M') {
      throw new IllegalArgumentException("a message must be a map");
    }
    Map<String, @Nullable Object> message = map();
    if (buffer.hasRemaining()) {
      throw new IllegalArgumentException("bytes follow the message");
    }
    return message;
  }

  private @Nullable Object value() {
    byte tag = buffer.get();
    return switch (tag) {
      case '0' -> null;
      case 'T' -> true;
      case 'F' -> false;
      case 'D' -> buffer.getDouble();
      case 'S' -> string();
      case 'B' -> bytes();
      case 'L' -> list();
      case 'M' -> map();
      case 'X' -> table();
      default -> throw new IllegalArgumentException("unknown tag " + tag);
    };
  }

  private List<@Nullable Object> list() {
    List<@Nullable Object> list = new ArrayList<>();
    for (int left = buffer.getInt(); left > 0; left--) {
      list.add(value());
    }
    return list;
  }

  private Map<String, @Nullable Object> map() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int left = buffer.getInt(); left > 0; left--) {
      map.put(string(), value());
    }
    return map;
  }

  private Object table() {
    int nRows = buffer.getInt();
    List<Field> fields = new ArrayList<>();
    for (int left = buffer.getInt(); left > 0; left--) {
      fields.add(field(nRows));
    }
    Map<String, String> attributes = new LinkedHashMap<>();
    if (value() instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        if (entry.getValue() != null) {
          attributes.put(String.valueOf(entry.getKey()), entry.getValue().toString());
        }
      }
    }
    if (reply) {
      return new Frame(fields);
    }
    List<Column> columns = new ArrayList<>();
    for (Field field : fields) {
      columns.add(((Field.Values) field).column());
    }
    return new Table(columns, attributes);
  }

  private Field field(int nRows) {
    String name = string();
    byte code = buffer.get();
    if (code == 'k') {
      return new Field.Counts(name, ints(nRows));
    }
    if (code == 'r') {
      return new Field.Respondents(name, ints(nRows));
    }
    for (Column.Type type : Column.Type.values()) {
      if (MessageWriter.code(type) == code) {
        return new Field.Values(
            type.isText()
                ? Column.ofText(name, type, texts(nRows))
                : Column.ofNumbers(name, type, doubles(nRows)));
      }
    }
    throw new IllegalArgumentException("unknown column type " + code);
  }

  private @Nullable String[] texts(int nRows) {
    int nWords = buffer.getInt();
    String[] words = string().split("\0", -1);
    if (words.length != nWords + 1) {
      throw new IllegalArgumentException("a column has " + nWords + " words, but other text");
    }
    int[] indices = ints(nRows);
    @Nullable String[] cells = new String[nRows];
    for (int row = 0; row < nRows; row++) {
      if (indices[row] >= 0) {
        cells[row] = words[indices[row]];
      }
    }
    return cells;
  }

  private int[] ints(int count) {
    ByteBuffer source = take(count, Integer.BYTES);
    int[] cells = new int[count];
    source.asIntBuffer().get(cells);
    return cells;
  }

  private double[] doubles(int count) {
    ByteBuffer source = take(count, Double.BYTES);
    double[] cells = new double[count];
    source.asDoubleBuffer().get(cells);
    return cells;
  }

  private String string() {
    return new String(bytes(), UTF_8);
  }

  private byte[] bytes() {
    ByteBuffer source = take(buffer.getInt(), 1);
    byte[] bytes = new byte[source.remaining()];
    source.get(bytes);
    return bytes;
  }

  /** Steps over some items. It fails before a damaged count can size an array. */
  private ByteBuffer take(int count, int bytesEach) {
    ByteBuffer part = buffer.slice(buffer.position(), Math.multiplyExact(count, bytesEach));
    buffer.position(buffer.position() + part.remaining());
    return part.order(ByteOrder.LITTLE_ENDIAN);
  }
}
