package org.renderrds.read.notes;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.renderrds.table.Column;

/** Pieces of messages. None depends on the locale, and none grows with the table. */
public final class Words {
  private static final int EXAMPLES = 5;
  public static final int COLUMNS_LISTED = 40;
  private static final int LONGEST_QUOTE = 60;

  private Words() {}

  /** A user's text in quotes, cut short, and without characters that would steer a terminal. */
  public static String quote(@Nullable String text) {
    String whole = text == null ? "" : text;
    StringBuilder quoted = new StringBuilder("\"");
    int at = 0;
    while (at < whole.length() && at < LONGEST_QUOTE) {
      int c = whole.codePointAt(at);
      quoted.appendCodePoint(Character.isISOControl(c) ? ' ' : c);
      at += Character.charCount(c);
    }
    return quoted.append(at < whole.length() ? "...\"" : "\"").toString();
  }

  public static String number(long value) {
    StringBuilder digits = new StringBuilder(Long.toString(value));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** "1 row", "2 rows". */
  public static String count(int n, String noun) {
    return number(n) + " " + noun + (n == 1 ? "" : "s");
  }

  /** The first few items, and how many more there are. */
  public static String firstFew(Collection<String> items) {
    return first(items, EXAMPLES);
  }

  public static String names(List<Column> columns) {
    List<String> names = new ArrayList<>();
    for (Column column : columns) {
      names.add(quote(column.name()));
    }
    return first(names, COLUMNS_LISTED);
  }

  /** The opening of an error about one column. */
  public static String column(Column column) {
    return "Column " + quote(column.name());
  }

  private static String first(Collection<String> items, int most) {
    StringJoiner shown = new StringJoiner(", ");
    int nShown = 0;
    for (String item : items) {
      if (nShown++ == most) {
        return shown + " and " + number(items.size() - most) + " more";
      }
      shown.add(item);
    }
    return shown.toString();
  }

  /** A name in lower case, without spaces, punctuation or accents. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    for (int at = 0; at < plain.length(); at++) {
      if (Character.isLetterOrDigit(plain.charAt(at))) {
        key.append(plain.charAt(at));
      }
    }
    return key.toString();
  }
}
