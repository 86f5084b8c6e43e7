package org.renderrds.result;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.renderrds.table.Column;

/**
 * Writes a fit's graph as GraphML, for Gephi, igraph and networkx.
 *
 * <p>The graph is directed, as some readers refuse a mixed one; only a recruitment's direction
 * means anything. The XML is written here because a trimmed Java runtime may lack java.xml.
 */
public final class GraphMlFile {
  private GraphMlFile() {}

  public static void write(Result result, Path path) {
    AtomicFile.write(path, out -> write(result, out));
  }

  private static void write(Result result, Writer out) throws IOException {
    Frame edges = result.frame("edges");
    List<Column> ofNodes = result.table("nodes").columns();
    List<Column> ofEdges = List.of(edges.values("type"), edges.values("probability"));
    out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.write("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    declare(out, "node", ofNodes);
    declare(out, "edge", ofEdges);
    out.write("  <graph edgedefault=\"directed\">\n");
    for (int row = 0; row < result.ids().size(); row++) {
      out.write("    <node id=\"n" + row + "\">");
      data(out, "node", ofNodes, row);
      out.write("</node>\n");
    }
    int[] from = edges.respondents("from");
    int[] to = edges.respondents("to");
    for (int row = 0; row < from.length; row++) {
      out.write("    <edge source=\"n" + from[row] + "\" target=\"n" + to[row] + "\">");
      data(out, "edge", ofEdges, row);
      out.write("</edge>\n");
    }
    out.write("  </graph>\n</graphml>\n");
  }

  private static void declare(Writer out, String owner, List<Column> columns) throws IOException {
    for (int i = 0; i < columns.size(); i++) {
      String type =
          switch (columns.get(i).type()) {
            case INTEGER -> "long";
            case NUMBER -> "double";
            case BOOLEAN -> "boolean";
            case TEXT, CATEGORY, DATE, DATETIME -> "string";
          };
      out.write("  <key id=\"" + owner + i + "\" for=\"" + owner + "\" attr.name=\"");
      out.write(escape(columns.get(i).name()) + "\" attr.type=\"" + type + "\"/>\n");
    }
  }

  private static void data(Writer out, String owner, List<Column> columns, int row)
      throws IOException {
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      if (!column.isMissing(row)) {
        String text =
            switch (column.type()) {
              case BOOLEAN -> Boolean.toString(column.number(row) != 0);
              case NUMBER -> Double.toString(column.number(row));
              default -> escape(CellText.of(column, row));
            };
        out.write("<data key=\"" + owner + i + "\">" + text + "</data>");
      }
    }
  }

  /** XML 1.0 cannot hold most control characters, even as references; they become U+FFFD. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("<>&\"\t\n\r".indexOf(c) >= 0) {
        escaped.append("&#").append((int) c).append(';');
      } else {
        escaped.append(c < ' ' || c > '\uFFFD' ? '\uFFFD' : c);
      }
    }
    return escaped.toString();
  }
}
