package org.renderrds.bridge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.message.MessageReader;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;

/** A fit as the entries of a reply, and back from the bytes of that reply. */
final class FitMessage {
  private FitMessage() {}

  static Map<String, Object> entries(Result result) {
    List<@Nullable Integer> sources = new ArrayList<>();
    for (Integer source : result.sources()) {
      sources.add(source == Result.COMPUTED ? null : source);
    }
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("version", Result.VERSION);
    entries.put("summary", result.summary());
    entries.put("settings", result.settings());
    entries.put("sources", sources);
    entries.putAll(result.frames());
    return entries;
  }

  static Result decode(byte[] message) {
    try {
      Map<String, @Nullable Object> entries = MessageReader.reply(message);
      Result.checkVersion(entry(entries, "version", Double.class), "This fit");
      Map<String, Frame> frames = new LinkedHashMap<>();
      for (Map.Entry<String, @Nullable Object> entry : entries.entrySet()) {
        if (entry.getValue() instanceof Frame frame) {
          frames.put(entry.getKey(), frame);
        }
      }
      List<Integer> sources = new ArrayList<>();
      for (Object source : entry(entries, "sources", List.class)) {
        sources.add(source instanceof Double index ? index.intValue() : Result.COMPUTED);
      }
      @SuppressWarnings("unchecked") // the reader makes no other kind of map
      Map<String, ?> settings = entry(entries, "settings", Map.class);
      return new Result(entry(entries, "summary", String.class), settings, frames, sources);
    } catch (InputException newer) {
      throw newer;
    } catch (RuntimeException e) {
      throw new InputException("This fit is damaged. Load it again, or fit again.", e);
    }
  }

  private static <T> T entry(Map<String, @Nullable Object> entries, String name, Class<T> type) {
    return type.cast(Objects.requireNonNull(entries.get(name), name));
  }
}
