package org.renderrds.operation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What an operation gives: named values, and warnings for the front end to raise. */
public record Reply(Map<String, ?> values, List<String> warnings) {
  public <T> T get(String name, Class<T> type) {
    return type.cast(Objects.requireNonNull(values.get(name), name));
  }

  /** A list of replies within this one, as of each study. */
  public List<Reply> replies(String name) {
    List<?> items = get(name, List.class);
    return items.stream().map(Reply.class::cast).toList();
  }

  /** The values and the warnings in one map. */
  public Map<String, Object> entries() {
    Map<String, Object> entries = new LinkedHashMap<>(values);
    entries.put("warnings", warnings);
    return entries;
  }
}
