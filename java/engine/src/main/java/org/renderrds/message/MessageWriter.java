package org.renderrds.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** Encodes a value in the message format of docs/development/bridge.md. */
public final class MessageWriter {
  /** Well within the longest array that Java can make. */
  private static final long MAX_BYTES = 1_500_000_000L;

  private ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);

  private MessageWriter() {}

  public static byte[] encode(Object value) {
    MessageWriter writer = new MessageWriter();
    writer.value(value);
    return Arrays.copyOf(writer.buffer.array(), writer.buffer.position());
  }

  static char code(Column.Type type) {
    return switch (type) {
      case TEXT -> 't';
      case CATEGORY -> 'c';
      case INTEGER -> 'i';
      case NUMBER -> 'n';
      case BOOLEAN -> 'b';
      case DATE -> 'd';
      case DATETIME -> 's';
    };
  }

  private void value(@Nullable Object value) {
    if (value == null) {
      tag('0');
    } else if (value instanceof Boolean flag) {
      tag(flag ? 'T' : 'F');
    } else if (value instanceof Number number) {
      tag('D').reserve(Double.BYTES).putDouble(number.doubleValue());
    } else if (value instanceof String text) {
      tag('S').string(text);
    } else if (value instanceof byte[] bytes) {
      tag('B').bytes(bytes);
    } else if (value instanceof List<?> list) {
      tag('L').count(list.size());
      for (Object item : list) {
        value(item);
      }
    } else if (value instanceof Map<?, ?> map) {
      tag('M').count(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        string(String.valueOf(entry.getKey()));
        value(entry.getValue());
      }
    } else if (value instanceof Table table) {
      frame(Frame.of(table), table.attributes());
    } else {
      frame((Frame) value, Map.of());
    }
  }

  private void frame(Frame frame, Map<String, String> attributes) {
    tag('X').count(frame.nRows()).count(frame.fields().size());
    for (Field field : frame.fields()) {
      string(field.name());
      if (field instanceof Field.Counts counts) {
        tag('k').ints(counts.cells());
      } else if (field instanceof Field.Respondents respondents) {
        tag('r').ints(respondents.cells());
      } else {
        column(((Field.Values) field).column());
      }
    }
    value(attributes);
  }

  private void column(Column column) {
    tag(code(column.type()));
    if (!column.type().isText()) {
      double[] cells = new double[column.size()];
      for (int row = 0; row < cells.length; row++) {
        cells[row] = column.number(row);
      }
      reserve((long) Double.BYTES * cells.length).asDoubleBuffer().put(cells);
      buffer.position(buffer.position() + Double.BYTES * cells.length);
      return;
    }
    Map<String, Integer> index = new LinkedHashMap<>();
    StringBuilder words = new StringBuilder();
    int[] cells = new int[column.size()];
    for (int row = 0; row < cells.length; row++) {
      String text = column.text(row);
      if (text != null && index.putIfAbsent(text, index.size()) == null) {
        words.append(withoutZeros(text)).append('\0');
      }
      cells[row] = index.getOrDefault(text, -1);
    }
    count(index.size()).bytes(words.toString().getBytes(UTF_8));
    ints(cells);
  }

  private MessageWriter tag(char tag) {
    reserve(1).put((byte) tag);
    return this;
  }

  private MessageWriter count(int count) {
    reserve(Integer.BYTES).putInt(count);
    return this;
  }

  private void string(String text) {
    bytes(withoutZeros(text).getBytes(UTF_8));
  }

  /** R's strings cannot hold a zero. */
  private static String withoutZeros(String text) {
    return text.replace('\0', '\uFFFD');
  }

  private void bytes(byte[] bytes) {
    count(bytes.length).reserve(bytes.length).put(bytes);
  }

  private void ints(int[] cells) {
    reserve((long) Integer.BYTES * cells.length).asIntBuffer().put(cells);
    buffer.position(buffer.position() + Integer.BYTES * cells.length);
  }

  private ByteBuffer reserve(long bytes) {
    if (buffer.remaining() < bytes) {
      long needed = buffer.position() + bytes;
      if (needed > MAX_BYTES) {
        throw new OutOfMemoryError("the reply is too large");
      }
      int capacity = (int) Math.min(MAX_BYTES, needed + needed / 2);
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }
}
