package org.renderrds.operation;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The language that a user calls from, so that a message can give them a call to paste. */
public enum Language {
  PYTHON,
  R,
  SHELL,
  JAVA;

  /**
   * A call of {@code reconstruct}, or with {@code by} of {@code reconstruct_each}. The values are
   * text, numbers, booleans, or lists of them.
   */
  String call(String file, Map<String, Object> options) {
    List<String> parts =
        options.entrySet().stream()
            .map(entry -> argument(entry.getKey(), entry.getValue()))
            .toList();
    boolean each = options.containsKey("by");
    String name = !each ? "reconstruct" : this == JAVA ? "reconstructEach" : "reconstruct_each";
    return switch (this) {
      case PYTHON -> "render." + name + "(data, " + String.join(", ", parts) + ")";
      case R -> "render_" + name + "(data, " + String.join(", ", parts) + ")";
      case SHELL ->
          "render-rds reconstruct "
              + literal(file)
              + " "
              + String.join(" ", parts)
              + " --out results";
      case JAVA -> "render." + name + "(data, Map.of(" + String.join(", ", parts) + "))";
    };
  }

  private String argument(String name, Object value) {
    return switch (this) {
      case PYTHON -> name + "=" + literal(value);
      case R -> name + " = " + literal(value);
      case SHELL ->
          "--" + name.replace('_', '-') + (Boolean.TRUE.equals(value) ? "" : " " + literal(value));
      case JAVA -> literal(name) + ", " + literal(value);
    };
  }

  private String literal(Object value) {
    if (value instanceof List<?> list) {
      String items =
          list.stream().map(this::literal).collect(Collectors.joining(this == SHELL ? "," : ", "));
      return switch (this) {
        case PYTHON -> "[" + items + "]";
        case R -> "c(" + items + ")";
        case SHELL -> items;
        case JAVA -> "List.of(" + items + ")";
      };
    }
    if (value instanceof Boolean flag) {
      return switch (this) {
        case PYTHON -> flag ? "True" : "False";
        case R -> flag ? "TRUE" : "FALSE";
        case SHELL, JAVA -> flag.toString();
      };
    }
    return value instanceof String text ? quoted(text) : value.toString();
  }

  /** A column's name is the user's text, and must not become code when it is pasted. */
  private String quoted(String text) {
    if (this == SHELL) {
      String printable =
          text.replaceAll("\\p{Cc}", " "); // such a name is still found by its letters
      if (printable.matches("[\\w./-]+")) {
        return printable;
      }
      return File.separatorChar == '\\'
          ? quotedForWindows(printable)
          : "'" + printable.replace("'", "'\\''") + "'";
    }
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\p{Cc}", " ") + '"';
  }

  /**
   * cmd and PowerShell share double quotes but no escape, so what either would act on is blanked.
   */
  static String quotedForWindows(String text) {
    return '"' + text.replaceAll("[\"“”„`]|\\$(?=[\\p{L}\\w({$?^])|\\\\+$", " ") + '"';
  }
}
