package org.renderrds.read.columns;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a study was read from, by their names in the table. Null where none was used.
 *
 * @param recruiter null where the recruiters came from {@code redeemed} and {@code issued}
 * @param coupons the column that counts each respondent's coupons
 * @param hashes the column of own hashes, then those of the contacts'; or none
 */
public record UsedColumns(
    String id,
    @Nullable String recruiter,
    @Nullable String redeemed,
    List<String> issued,
    @Nullable String time,
    String degree,
    @Nullable String coupons,
    @Nullable String enrolled,
    List<String> hashes) {
  public UsedColumns {
    issued = List.copyOf(issued);
    hashes = List.copyOf(hashes);
  }
}
