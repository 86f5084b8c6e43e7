package org.renderrds.read.columns;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.CodeLists;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;

/** The codes in some columns, taken as coupons issued. It finds the column that redeems them. */
final class CouponLooks {
  /** Of the cells in columns of coupons, at least this share differ from all others. */
  private static final double LEAST_DISTINCT = 0.85;

  private static final int FEWEST_REDEEMED = 2;

  private final Map<String, Integer> holderRow = new HashMap<>();
  private final List<Column> issued;
  private int nCells;

  CouponLooks(List<Column> issued) {
    this.issued = issued;
    for (Column column : issued) {
      for (int row = 0; row < column.size(); row++) {
        String cell = Values.at(column, row);
        if (cell == null || CodeIndex.isFiller(cell)) {
          continue;
        }
        for (String code : issued.size() == 1 ? CodeLists.split(cell, true) : List.of(cell)) {
          holderRow.put(CodeIndex.outline(code), row);
          nCells++;
        }
      }
    }
  }

  /** Whether some cells hold several codes. */
  static boolean holdsLists(Column column) {
    return column.type().isText()
        && !Words.key(column.name()).contains("hash")
        && Values.of(column).stream()
            .limit(50)
            .anyMatch(cell -> CodeLists.split(cell, true).size() > 1);
  }

  /** Whether the codes are nearly all distinct, as coupons are and answers are not. */
  boolean areDistinct() {
    return holderRow.size() >= Math.max(FEWEST_REDEEMED, LEAST_DISTINCT * nCells);
  }

  /** The column in which most rows hold another row's code, each a different one. Else null. */
  @Nullable Column redeemedAmong(Collection<Column> candidates) {
    Column best = null;
    int most = FEWEST_REDEEMED - 1;
    for (Column column : candidates) {
      int count = issued.contains(column) || column.type().isDate() ? 0 : nRedeemed(column);
      if (count > most && 2 * count >= column.size()) {
        best = column;
        most = count;
      }
    }
    return best;
  }

  /** The different codes of other rows that the column holds. */
  int nRedeemed(Column column) {
    Set<String> found = new HashSet<>();
    for (int row = 0; row < column.size(); row++) {
      String cell = Values.at(column, row);
      String code = cell == null ? "" : CodeIndex.outline(cell);
      if (holderRow.getOrDefault(code, row) != row) {
        found.add(code);
      }
    }
    return found.size();
  }
}
