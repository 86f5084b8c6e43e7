package org.renderrds.result;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.table.Column;

/** Loads a fit that {@link FitWriter} saved, in this release or any earlier one. */
public final class FitReader {
  private FitReader() {}

  public static Result read(Path path, Monitor monitor) {
    if (!Files.isRegularFile(path)) {
      throw new InputException(
          Files.isDirectory(path)
              ? path + " is a folder. Give the saved file, such as fit.json in it."
              : "There is no file " + path + ".");
    }
    Result.checkVersion(version(path), path.toString());
    try (JsonReader json = open(path)) {
      return readFit(json, monitor);
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      monitor.checkCancelled(); // a cancellation is an IllegalStateException too
      throw damaged(path, e);
    }
  }

  /** A pass of its own, so that nothing else in a newer file is ever interpreted. */
  private static int version(Path path) {
    boolean ours = false;
    int version = 0;
    try (JsonReader json = open(path)) {
      json.beginObject();
      while (!(ours && version > 0) && json.hasNext()) {
        switch (json.nextName()) {
          case "format" -> ours = json.nextString().equals(FitWriter.FORMAT);
          case "version" -> version = json.nextInt();
          default -> json.skipValue();
        }
      }
    } catch (AccessDeniedException e) {
      throw new InputException("Cannot read " + path + ": permission denied.", e);
    } catch (CharacterCodingException | IllegalArgumentException | IllegalStateException e) {
      throw foreign(path);
    } catch (IOException e) {
      throw ours || e instanceof EOFException ? damaged(path, e) : foreign(path);
    }
    if (!ours || version < 1) {
      throw foreign(path);
    }
    return version;
  }

  private static InputException foreign(Path path) {
    return new InputException(
        path
            + " is not a saved RENDER fit, or is damaged. Give a file made by save, or the shell"
            + " command's fit.json.");
  }

  private static InputException damaged(Path path, Exception cause) {
    return new InputException(
        path + " is cut off or damaged. Copy it again, or save the fit again.", cause);
  }

  private static JsonReader open(Path path) throws IOException {
    JsonReader json = new JsonReader(Files.newBufferedReader(path));
    json.setStrictness(Strictness.STRICT);
    return json;
  }

  private static Result readFit(JsonReader json, Monitor monitor) throws IOException {
    String summary = null;
    Map<String, ?> settings = null;
    List<Integer> sources = List.of();
    Map<String, Frame> frames = new LinkedHashMap<>();
    json.beginObject();
    while (json.hasNext()) {
      switch (json.nextName()) {
        case "summary" -> summary = json.nextString();
        case "settings" -> settings = readMap(json);
        case "sources" -> sources = IntStream.of(readWhole(json)).boxed().toList();
        case "tables" -> {
          json.beginObject();
          while (json.hasNext()) {
            frames.put(json.nextName(), readFrame(json, monitor));
          }
          json.endObject();
        }
        default -> json.skipValue();
      }
    }
    json.endObject();
    if (summary == null || settings == null || json.peek() != JsonToken.END_DOCUMENT) {
      throw new IllegalArgumentException("no summary or settings, or text after the fit");
    }
    return new Result(summary, settings, frames, sources);
  }

  private static Frame readFrame(JsonReader json, Monitor monitor) throws IOException {
    List<Field> fields = new ArrayList<>();
    json.beginArray();
    while (json.hasNext()) {
      monitor.checkCancelled();
      json.beginObject();
      String name = entry(json, "name").nextString();
      String type = entry(json, "type").nextString();
      entry(json, "values");
      fields.add(
          switch (type) {
            case FitWriter.COUNT -> new Field.Counts(name, readWhole(json));
            case FitWriter.RESPONDENT -> new Field.Respondents(name, readWhole(json));
            default ->
                new Field.Values(
                    readColumn(json, name, Column.Type.valueOf(type.toUpperCase(Locale.ROOT))));
          });
      json.endObject();
    }
    json.endArray();
    return new Frame(fields);
  }

  private static JsonReader entry(JsonReader json, String name) throws IOException {
    if (!json.nextName().equals(name)) {
      throw new IllegalArgumentException("expected " + name);
    }
    return json;
  }

  private static int[] readWhole(JsonReader json) throws IOException {
    IntStream.Builder cells = IntStream.builder();
    json.beginArray();
    while (json.hasNext()) {
      cells.add(json.nextInt());
    }
    json.endArray();
    return cells.build().toArray();
  }

  private static Column readColumn(JsonReader json, String name, Column.Type type)
      throws IOException {
    List<@Nullable String> texts = new ArrayList<>();
    DoubleStream.Builder numbers = DoubleStream.builder();
    json.beginArray();
    while (json.hasNext()) {
      String cell = null;
      if (json.peek() == JsonToken.NULL) {
        json.nextNull();
      } else {
        cell = json.nextString();
      }
      if (type.isText()) {
        texts.add(cell);
      } else {
        numbers.add(cell == null ? Double.NaN : Double.parseDouble(cell));
      }
    }
    json.endArray();
    return type.isText()
        ? Column.ofText(name, type, texts.toArray(new String[0]))
        : Column.ofNumbers(name, type, numbers.build().toArray());
  }

  private static Map<String, ?> readMap(JsonReader json) throws IOException {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    json.beginObject();
    while (json.hasNext()) {
      map.put(json.nextName(), readValue(json));
    }
    json.endObject();
    return map;
  }

  private static @Nullable Object readValue(JsonReader json) throws IOException {
    return switch (json.peek()) {
      case BEGIN_OBJECT -> readMap(json);
      case BEGIN_ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
          list.add(readValue(json));
        }
        json.endArray();
        yield list;
      }
      case NUMBER -> json.nextDouble();
      case BOOLEAN -> json.nextBoolean();
      case NULL -> {
        json.nextNull();
        yield null;
      }
      default -> json.nextString();
    };
  }
}
