package org.renderrds.read.columns;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;

/** Survey tools put a question's group before its name, and add columns of their own. */
final class GroupedNames {
  private static final Pattern ADDED_BY_TOOL = Pattern.compile("X?_(id|uuid|index)");
  private static final Pattern SIGN_OF_TOOL =
      Pattern.compile(".*(instanceid|submission(date|time))");

  /** With no other sign of a tool, a word before a dot or a dash is a group if so many share it. */
  private static final int FEWEST_IN_GROUP = 3;

  private GroupedNames() {}

  /** Each column's {@link Words#key}, without its group unless the whole name is a role's. */
  static Map<Column, String> keys(List<Column> columns) {
    Map<Column, String> keys = new LinkedHashMap<>();
    columns.forEach(column -> keys.put(column, Words.key(column.name())));
    boolean fromTool = keys.values().stream().anyMatch(key -> SIGN_OF_TOOL.matcher(key).matches());
    Map<String, Integer> groupSizes = new HashMap<>();
    columns.forEach(column -> groupSizes.merge(column.name().split("[-.]", 2)[0], 1, Integer::sum));
    keys.replaceAll(
        (column, key) -> {
          String[] parts = column.name().split("[-.]", 2);
          String leaf = column.name().replaceFirst("(?s).*[/:]", "");
          if (leaf.equals(column.name())
              && parts.length == 2
              && (fromTool || groupSizes.getOrDefault(parts[0], 0) >= FEWEST_IN_GROUP)) {
            leaf = parts[1].replaceFirst("(?s).*[-.](?=\\p{L}{2})", "");
          }
          return namesARole(key) || !namesARole(Words.key(leaf)) ? key : Words.key(leaf);
        });
    if (keys.entrySet().stream()
        .anyMatch(each -> !isAdded(each.getKey()) && isId(each.getValue()))) {
      keys.replaceAll((column, key) -> isAdded(column) ? "" : key);
    }
    return keys;
  }

  private static boolean isAdded(Column column) {
    return ADDED_BY_TOOL.matcher(column.name()).matches();
  }

  private static boolean isId(String key) {
    return Role.ID.isNamed(key, true);
  }

  private static boolean namesARole(String key) {
    String stem = ColumnFinder.stem(key);
    return Arrays.stream(Role.values())
        .anyMatch(
            role -> {
              String name = role == Role.ISSUED ? stem : key;
              return role.isNamed(name, true) || role.isNamed(name, false);
            });
  }
}
