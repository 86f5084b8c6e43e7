package org.renderrds.read.cells;

import java.util.List;
import org.renderrds.read.notes.Words;

/** The months in English, Spanish, Portuguese, French and German, without their accents. */
final class MonthNames {
  private static final List<List<String>> NAMES =
      List.of(
          List.of("january", "enero", "janeiro", "janvier", "januar"),
          List.of("february", "febrero", "fevereiro", "fevrier", "februar"),
          List.of("march", "marzo", "marco", "mars", "marz", "mrz"),
          List.of("april", "abril", "avril"),
          List.of("may", "mayo", "maio", "mai"),
          List.of("june", "junio", "junho", "juin", "juni"),
          List.of("july", "julio", "julho", "juillet", "juli"),
          List.of("august", "agosto", "aout"),
          List.of("september", "septiembre", "setembro", "septembre"),
          List.of("october", "octubre", "outubro", "octobre", "oktober"),
          List.of("november", "noviembre", "novembro", "novembre"),
          List.of("december", "diciembre", "dezembro", "decembre", "dezember"));

  private MonthNames() {}

  /** The one month, from 1, whose name starts with these three letters or more; else 0. */
  static int number(String word) {
    String key = Words.key(word);
    int found = 0;
    for (int month = 1; month <= 12 && key.length() >= 3; month++) {
      for (String name : NAMES.get(month - 1)) {
        if (name.startsWith(key)) {
          if (found != 0 && found != month) {
            return 0;
          }
          found = month;
        }
      }
    }
    return found;
  }
}
