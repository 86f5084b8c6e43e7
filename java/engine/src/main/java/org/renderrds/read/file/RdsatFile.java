package org.renderrds.read.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.renderrds.core.InputException;
import org.renderrds.core.Note;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.Limits;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Table;

/**
 * The format of the RDS Analysis Tool. After a line "RDS" comes one with the number of rows, the
 * number of coupon columns, the symbol for a missing value, and the names of the extra columns. A
 * row has the id, the degree, the coupon redeemed, the coupons issued, and the extras.
 */
final class RdsatFile {
  private static final Pattern OPENING =
      Pattern.compile(
          "[\\s\"]*+RDS[\\s\",;]++(?=\\d++[ \t\",;]++\\d++[ \t\",;])", Pattern.CASE_INSENSITIVE);
  private static final String ID = "id";
  private static final String DEGREE = "network.size";

  private RdsatFile() {}

  static boolean matches(String text) {
    return OPENING.matcher(text).lookingAt();
  }

  static Table read(String text, char separator, List<Note> notes) {
    Records records = new Records(text, separator);
    // The header's own separator may differ from the rows', and it may share the first line.
    List<String> header = new ArrayList<>();
    while (header.size() < 2 && records.next()) {
      for (String cell : records.cells()) {
        if (!Cells.trim(cell).isEmpty()) {
          header.addAll(
              records.cells().size() == 1
                  ? List.of(Cells.trim(cell).split("[\\s,;]+"))
                  : List.of(Cells.trim(cell)));
        }
      }
    }
    double nCoupons = header.size() < 4 ? Double.NaN : Numbers.parse(header.get(2));
    if (!Cells.isWhole(nCoupons) || nCoupons > Limits.MAX_COLUMNS) {
      throw new InputException(
          "The file starts as an RDSAT file, but its second line does not give the number of rows, the number of coupons and the symbol for a missing value.");
    }
    List<String> names = new ArrayList<>(List.of(ID, DEGREE, "own.coupon"));
    for (int coupon = 1; coupon <= nCoupons; coupon++) {
      names.add("coupon." + coupon);
    }
    names.addAll(header.subList(4, header.size()));
    TableBody body = new TableBody(names, separator, header.get(3));
    while (records.next()) {
      body.add(records);
      Limits.checkShape(body.nRows(), 1);
    }
    if (Numbers.parse(header.get(1)) != body.nRows()) {
      notes.add(
          NoteCode.FILE_ROW_COUNT.note(
              "The RDSAT header gives "
                  + Words.quote(header.get(1))
                  + " rows, but the file has "
                  + body.nRows()
                  + ". Check that nothing was cut off."));
    }
    return new Table(body.finish(notes), Map.of("id", ID, "network.size.variable", DEGREE), notes);
  }
}
