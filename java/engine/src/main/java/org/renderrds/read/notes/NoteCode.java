package org.renderrds.read.notes;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.renderrds.core.Note;

/** The code of each note on a table, in the order in which notes are listed. */
public enum NoteCode {
  ERROR_SIZE,
  ERROR_COLUMN,
  ERROR_OPTION,
  ERROR_ID_MISSING,
  ERROR_ID_DUPLICATE,
  ERROR_CODES_MERGED,
  ERROR_SELF_RECRUITMENT,
  ERROR_CYCLE,
  ERROR_COUPON_SHARED,
  ERROR_RECRUITERS,
  ERROR_DEGREE,
  ERROR_COUPONS,
  ERROR_TIME,
  ERROR_TIME_ORDER,
  ERROR_DATE_AMBIGUOUS,
  ERROR_STRICT,

  ROW_SKIPPED(Kind.REPAIR, "rows skipped that are no respondents"),
  ROWS_MERGED(Kind.REPAIR, "rows of other forms or events joined to their respondents"),
  RECRUITER_UNKNOWN(Kind.REPAIR, "recruiters not in the table"),
  COUPON_REUSED(Kind.REPAIR, "coupons redeemed more than once"),
  COUPON_FILLER(Kind.REPAIR, "a code that is no coupon, taken as blank"),
  COUPONS_EXCEEDED(Kind.REPAIR, "respondents with more recruits than coupons"),
  COUPONS_MISSING(Kind.REPAIR, "coupon counts filled in"),
  COUPON_EXPIRED(Kind.REPAIR, "coupons used after their expiry"),
  DEGREE_MISSING(Kind.REPAIR, "missing degrees imputed"),
  DEGREE_UNREADABLE(Kind.REPAIR, "unreadable degrees imputed"),
  DEGREE_ZERO(Kind.REPAIR, "zero degrees imputed"),
  DEGREE_ROUNDED(Kind.REPAIR, "degrees rounded"),
  DEGREE_RAISED(Kind.REPAIR, "degrees raised to the recruitment ties"),
  TIME_MISSING(Kind.REPAIR, "times missing"),
  TIME_UNREADABLE(Kind.REPAIR, "times unreadable"),
  TIME_OUTLIER(Kind.REPAIR, "times far outside the study"),
  TIME_BEFORE_RECRUITER(Kind.REPAIR, "times before the recruiter's"),
  TIME_AFTER_RECRUITS(Kind.REPAIR, "times after the recruits'"),

  TIME_SWAPPED(Kind.REPAIR, "dates whose day and month were swapped back"),
  SEVERAL_STUDIES(Kind.QUESTION, "signs of several studies in one table (see reconstruct_each)"),
  TIME_CALENDAR(Kind.QUESTION, "dates that seem to be in another calendar (see date_format)"),
  TIME_RANKS(Kind.QUESTION, "times that seem to be ranks"),
  TIME_SWAP_SUSPECTED(Kind.QUESTION, "dates whose day and month may be swapped"),
  SEVERAL_SHEETS(Kind.QUESTION, "the first of several sheets read (see sheet)"),
  NO_TIMES(Kind.DOUBT, "no times found, so none are used"),
  DEGREE_CODE(Kind.DOUBT, "degrees that look like a code for missing (see na_values)"),
  TIME_SUSPECT(Kind.DOUBT, "times kept though far from the rest"),
  TIME_NUMBERS(Kind.DOUBT, "times read as plain numbers that may be dates"),
  COUPON_UNKNOWN(Kind.DOUBT, "doubtful seeds, whose coupon nobody was issued"),
  COUPONS_UNREDEEMED(Kind.DOUBT, "a column of coupons that nobody redeemed (see coupons)"),
  COUPONS_ALL_REDEEMED(Kind.DOUBT, "only the coupons that came back are listed (pass coupons)"),
  COUPONS_MISMATCH(Kind.DOUBT, "counts of coupons unlike the codes listed"),
  SEED_MISMATCH(Kind.DOUBT, "respondents whose seed column contradicts the recruitments"),
  WAVE_MISMATCH(Kind.DOUBT, "respondents whose wave contradicts the recruitments"),
  COLUMN_RIVAL(Kind.DOUBT, "another column that may be the network size (pass degree)"),
  TIME_FILLED_IN(
      Kind.DOUBT, "dates that as.rds.data.frame may have filled in (pass the original dates)"),
  NUMBER_FORMAT(Kind.DOUBT, "numbers that can be read in two ways"),
  POPULATION_SIZE_IGNORED(Kind.DOUBT, "the table's population size not used"),
  ANSWERS_UNUSED(Kind.DOUBT, "answers on ties that could not be used"),
  HASH_FILLER(Kind.DOUBT, "hashes that recur too often, taken as missing"),
  ENROLLED_TWICE(Kind.DOUBT, "respondents who may have enrolled twice"),
  ENROLLED_UNREADABLE(Kind.DOUBT, "answers on contacts enrolled that are no counts"),
  ENROLLED_ABOVE_DEGREE(Kind.DOUBT, "more contacts enrolled than the degree"),
  FILE_ENCODING(Kind.DOUBT, "the file's encoding guessed"),
  FILE_NUL(Kind.DOUBT, "zero bytes left out of the file"),
  FILE_SHORT_ROWS(Kind.DOUBT, "lines with too few cells"),
  FILE_ROW_COUNT(Kind.DOUBT, "a row count unlike the file's header"),

  COUPONS_ASSUMED(Kind.REMARK, "coupons a person taken from the most recruits seen"),
  COUPON_SHARED(Kind.REMARK, "coupons issued twice, but never redeemed"),
  ENROLLED_WITH_RECRUITER(Kind.REMARK, "contacts enrolled taken to include the recruiter"),
  SERIAL_COUPONS(Kind.REMARK, "recruiters read from serial coupon numbers"),
  SEEDS_SELF_RECRUITED(Kind.REMARK, "seeds marked as their own recruiter"),
  COLUMNS_BY_VALUES(Kind.REMARK, "the id and the recruiter told apart by their values"),
  ID_IS_COUPON(Kind.REMARK, "the coupon redeemed serves as the id"),
  DATE_ORDER(Kind.REMARK, "day and month told apart by the order of recruitment"),
  TIME_DAY_COUNTS(Kind.REMARK, "numbers taken as a spreadsheet's dates"),
  TIME_RESOLUTION(Kind.REMARK, "times taken to stand for longer steps"),
  ROWS_EMPTY(Kind.REMARK, "empty rows skipped"),
  FILE_LINES_SKIPPED(Kind.REMARK, "titles or comments skipped"),
  FILE_ROW_NAMES(Kind.REMARK, "first cells taken as row names");

  enum Kind {
    /** Stops the reading. */
    ERROR,
    /** Changes the data or accepts a breach of the design: warns, and stops a strict reading. */
    REPAIR,
    /** Changes nothing in the recruitments, and warns. */
    DOUBT,
    /** A doubt on the table as a whole, whose message the warning gives in full. */
    QUESTION,
    /** Is only listed. */
    REMARK
  }

  final Kind kind;

  /** What the one warning, and the report, say of these notes. It quotes nothing of the table. */
  private final String summary;

  NoteCode() {
    this(Kind.ERROR, "");
  }

  NoteCode(Kind kind, String summary) {
    this.kind = kind;
    this.summary = summary;
  }

  public static NoteCode of(Note note) {
    return valueOf(note.code().toUpperCase(Locale.ROOT));
  }

  /** Empty for a code that is not about the table. */
  public static Optional<NoteCode> named(String text) {
    return Arrays.stream(values()).filter(code -> code.text().equals(text)).findFirst();
  }

  public String summary() {
    return summary;
  }

  public boolean warns() {
    return kind != Kind.ERROR && kind != Kind.REMARK;
  }

  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Note note(String message) {
    return Note.aboutStudy(text(), message);
  }

  /** Whether a note stops the reading. */
  public static boolean isError(Note note) {
    return note.code().startsWith("error_");
  }
}
