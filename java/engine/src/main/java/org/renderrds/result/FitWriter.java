package org.renderrds.result;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Monitor;
import org.renderrds.table.Column;

/** Saves a fit in the JSON format of docs/reference/saved-fits.md. */
public final class FitWriter {
  static final String FORMAT = "render-fit";
  static final String COUNT = "count";
  static final String RESPONDENT = "respondent";

  private FitWriter() {}

  public static void write(Result result, Path path, Monitor monitor) {
    AtomicFile.write(path, out -> write(result, out, monitor));
  }

  private static void write(Result result, Writer out, Monitor monitor) throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.beginObject();
    json.name("format").value(FORMAT).name("version").value(Result.VERSION);
    json.name("summary").value(result.summary());
    writeValue(json.name("settings"), result.settings());
    writeValue(json.name("sources"), result.sources());
    json.name("tables").beginObject();
    for (Map.Entry<String, Frame> table : result.frames().entrySet()) {
      json.name(table.getKey()).beginArray();
      for (Field field : table.getValue().fields()) {
        monitor.checkCancelled();
        writeField(json, field);
      }
      json.endArray();
    }
    json.endObject().endObject();
    out.write('\n');
  }

  private static void writeField(JsonWriter json, Field field) throws IOException {
    json.beginObject().name("name").value(field.name()).name("type");
    if (field instanceof Field.Counts counts) {
      writeWhole(json.value(COUNT), counts.cells());
    } else if (field instanceof Field.Respondents respondents) {
      writeWhole(json.value(RESPONDENT), respondents.cells());
    } else {
      Column column = ((Field.Values) field).column();
      json.value(column.type().name().toLowerCase(Locale.ROOT)).name("values").beginArray();
      for (int row = 0; row < column.size(); row++) {
        if (column.type().isText()) {
          json.value(column.text(row));
        } else {
          writeNumber(json, column.number(row));
        }
      }
      json.endArray();
    }
    json.endObject();
  }

  private static void writeWhole(JsonWriter json, int[] cells) throws IOException {
    json.name("values").beginArray();
    for (int cell : cells) {
      json.value(cell);
    }
    json.endArray();
  }

  private static void writeNumber(JsonWriter json, double value) throws IOException {
    if (Double.isNaN(value)) {
      json.nullValue();
    } else if (Double.isInfinite(value)) {
      json.value(Double.toString(value));
    } else if (CellText.isWhole(value) && Double.compare(value, -0.0) != 0) {
      json.value((long) value);
    } else {
      json.value(value);
    }
  }

  private static void writeValue(JsonWriter json, @Nullable Object value) throws IOException {
    if (value == null) {
      json.nullValue();
    } else if (value instanceof Map<?, ?> map) {
      json.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        writeValue(json.name(String.valueOf(entry.getKey())), entry.getValue());
      }
      json.endObject();
    } else if (value instanceof List<?> list) {
      json.beginArray();
      for (Object item : list) {
        writeValue(json, item);
      }
      json.endArray();
    } else if (value instanceof Number number) {
      writeNumber(json, number.doubleValue());
    } else if (value instanceof Boolean flag) {
      json.value(flag.booleanValue());
    } else {
      json.value((String) value);
    }
  }
}
