package org.renderrds.report;

import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.renderrds.result.CellText;
import org.renderrds.table.Column;

/** Pieces of a page. Each takes plain text, and escapes it. */
final class Html {
  static final Pattern OPTION = Pattern.compile("\\{([a-z_]+)}");

  private Html() {}

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  static String paragraph(String text) {
    return element("p", text);
  }

  static String warning(String text) {
    return "<p class=\"warning\"><strong>Warning.</strong> " + escape(text) + "</p>\n";
  }

  static String aside(String text) {
    return "<p class=\"small\">" + escape(text) + "</p>\n";
  }

  /** Our own text, in which an option in braces is spelt for the packages and for the shell. */
  static String advice(String text) {
    return OPTION
        .matcher(escape(text))
        .replaceAll(
            option ->
                "<code>$1</code> <span class=\"flag\">(shell: <code>--"
                    + option.group(1).replace('_', '-')
                    + "</code>)</span>");
  }

  /** {@code svg} is markup. */
  static String figure(String caption, String svg, String key) {
    return "<figure>" + element("figcaption", caption) + svg + aside(key) + "</figure>\n";
  }

  /** {@code figures} is markup. */
  static String charts(String figures) {
    return "<div class=\"charts\">" + figures + "</div>\n";
  }

  /** {@code body} is markup. */
  static String section(String id, String heading, String body) {
    return "<section id=\"" + id + "\">\n" + element("h2", heading) + body + "</section>\n";
  }

  static String list(List<String> items) {
    return items.stream()
        .map(item -> element("li", item))
        .collect(Collectors.joining("", "<ul>\n", "</ul>\n"));
  }

  /** Numbers are rounded, and stand to the right. */
  static String table(List<Column> columns) {
    return table(columns, row -> "");
  }

  /** {@code lastCell} gives a row's further cell, as HTML. */
  static String table(List<Column> columns, IntFunction<String> lastCell) {
    StringBuilder html = new StringBuilder("<div class=\"wide\"><table>\n<thead><tr>");
    columns.forEach(column -> html.append(cell("th", column, column.name())));
    html.append("</tr></thead>\n<tbody>\n");
    for (int row = 0; row < columns.get(0).size(); row++) {
      html.append("<tr>");
      for (Column column : columns) {
        html.append(
            cell(
                "td",
                column,
                column.type().isText()
                    ? CellText.of(column, row)
                    : CellText.rounded(column.number(row))));
      }
      html.append(lastCell.apply(row)).append("</tr>\n");
    }
    return html.append("</tbody></table></div>\n").toString();
  }

  private static String cell(String tag, Column column, String text) {
    String kind =
        !column.type().isText()
            ? " class=\"number\""
            : column.name().equals("meaning") ? " class=\"meaning\"" : "";
    return "<" + tag + kind + ">" + escape(text) + "</" + tag + ">";
  }

  static List<String> texts(Column column) {
    return IntStream.range(0, column.size()).mapToObj(row -> CellText.of(column, row)).toList();
  }
}
