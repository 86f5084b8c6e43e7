package org.renderrds.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What the page says of one kind of note. notes.txt has them all.
 *
 * @param touches the results that it puts in doubt
 * @param ifCommon whether it does so only where it concerns many respondents, as repairs do
 */
record NoteText(Set<Finding> touches, boolean ifCommon, String seen, String done, String toDo) {
  static final Map<String, NoteText> ALL = read();

  /** For a code of another release. Its message may quote the table, so that is not shown. */
  private static final NoteText UNKNOWN =
      new NoteText(
          EnumSet.complementOf(EnumSet.of(Finding.RECRUITMENT)),
          false,
          "A note that this RENDER does not know",
          "Its message says, in the fit's notes.",
          "Read it there.");

  static NoteText of(String code) {
    return ALL.getOrDefault(code, UNKNOWN);
  }

  /** {@code whom} ends the heading, and {@code more} is further {@link #item}s. */
  String html(boolean warns, String whom, String code, String more) {
    return "<div class=\"note"
        + (warns ? " warning" : "")
        + "\"><p><strong>"
        + Html.escape(seen + whom)
        + ".</strong> <code class=\"flag\">"
        + Html.escape(code)
        + "</code></p><dl>"
        + item("What was done", Html.advice(done))
        + item("What to do", Html.advice(toDo))
        + more
        + "</dl></div>\n";
  }

  static String item(String term, String html) {
    return html.isEmpty() ? "" : "<dt>" + term + "</dt><dd>" + html + "</dd>";
  }

  private static Map<String, NoteText> read() {
    Map<String, NoteText> texts = new LinkedHashMap<>();
    try {
      for (String block : ReportPage.resource("notes.txt").split("\\R\\R", -1)) {
        List<String> lines = block.lines().toList();
        if (!block.startsWith("#")) {
          List<String> head = Arrays.asList(lines.get(0).split(":? |:", 0));
          Set<Finding> touches = EnumSet.noneOf(Finding.class);
          head.stream()
              .skip(1)
              .filter(word -> !word.equals("if-common"))
              .forEach(word -> touches.add(Finding.valueOf(word.toUpperCase(Locale.ROOT))));
          texts.put(
              head.get(0),
              new NoteText(
                  touches, head.contains("if-common"), lines.get(1), lines.get(2), lines.get(3)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return texts;
  }
}
