package org.renderrds.read.answers;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.renderrds.core.InputException;
import org.renderrds.read.columns.AnswerOptions;
import org.renderrds.read.columns.AnswerOptions.Choice;
import org.renderrds.read.columns.ColumnFinder;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * The columns of the answers on ties. A fit does not need them, so trouble is an error only where
 * the user named one, and otherwise a warning.
 */
public final class AnswerColumns {
  private static final String HASH = "(hash(ed)?(id|code)?)";
  private static final String CONTACT = "(friend|contact|peer|alter|nominee|neighbou?r)s?";
  private static final String SLOT = "(\\d{1,3}[a-z]?|[a-j])";
  private static final String SELF = "(subject|own|self|ego|my|respondent|participant|pi)";
  private static final String ENROLLED =
      "(already)?(enroll?ed|participated|takenpart|interviewed|instudy)";

  private static final Pattern OWN_NAME = Pattern.compile(SELF + HASH + "|" + HASH + SELF + "?");
  private static final Pattern CONTACTS_NAME =
      Pattern.compile(
          String.join(
              "|",
              CONTACT + HASH + "(es|s|" + SLOT + ")?",
              CONTACT + SLOT + HASH,
              HASH + CONTACT + SLOT + "?",
              "pnspeer\\d{1,2}a?"));
  private static final Pattern ENROLLED_NAME =
      Pattern.compile(
          "(n|num)?((" + CONTACT + "|known?)" + ENROLLED + "|" + ENROLLED + CONTACT + ")");

  /** One column, or none. */
  public final List<Column> enrolled;

  /** One column and some, or none of either. */
  public final List<Column> own;

  public final List<Column> contacts;

  private final Table table;
  private final List<Column> taken;
  private final Problems problems;

  /** {@code taken} are the columns that have other roles. */
  public AnswerColumns(Table table, AnswerOptions options, List<Column> taken, Problems problems) {
    this.table = table;
    this.taken = taken;
    this.problems = problems;
    List<Column> counts = find(options.enrolled(), "contacts_enrolled", ENROLLED_NAME);
    if (counts.size() > 1) {
      problems.add(NoteCode.ANSWERS_UNUSED, ambiguity(counts, "contacts_enrolled"));
    }
    enrolled = counts.size() == 1 ? counts : List.of();

    List<Column> ofSelf = find(options.ownHash(), "own_hash", OWN_NAME);
    List<Column> ofOthers = find(options.contactHashes(), "contact_hashes", CONTACTS_NAME);
    boolean usable = canMatch(options, ofSelf, ofOthers);
    own = usable ? ofSelf : List.of();
    contacts = usable ? ofOthers : List.of();
  }

  private boolean canMatch(AnswerOptions options, List<Column> ofSelf, List<Column> ofOthers) {
    boolean named = options.ownHash().isNamed() || options.contactHashes().isNamed();
    boolean off = options.ownHash().off() || options.contactHashes().off();
    if (problems.hasErrors() || off || (!named && ofOthers.isEmpty())) {
      return false;
    }
    if (ofSelf.size() == 1 && !ofOthers.isEmpty() && !ofOthers.contains(ofSelf.get(0))) {
      return true;
    }
    problems.add(
        named ? NoteCode.ERROR_COLUMN : NoteCode.ANSWERS_UNUSED,
        ofSelf.size() > 1
            ? ambiguity(ofSelf, "own_hash")
            : "Hashes can be matched only with one column of each respondent's own, and other"
                + " columns of their contacts'. Pass own_hash= and contact_hashes= with their names,"
                + " or set contact_hashes to false. The columns are: "
                + Words.names(table.columns())
                + ".");
    return false;
  }

  private static String ambiguity(List<Column> found, String option) {
    return "More than one column could be "
        + option
        + ": "
        + Words.names(found)
        + ". Pass "
        + option
        + "= to choose, or set it to false.";
  }

  private List<Column> find(Choice choice, String option, Pattern names) {
    if (!choice.isNamed()) {
      return table.columns().stream()
          .filter(column -> !choice.off() && !taken.contains(column))
          .filter(column -> names.matcher(Words.key(column.name())).matches())
          .filter(column -> !Cells.isEmpty(column))
          .toList();
    }
    List<Column> found = new ArrayList<>();
    for (String name : choice.names()) {
      try {
        found.add(ColumnFinder.lookUp(table, name, option));
      } catch (InputException e) {
        problems.add(NoteCode.ERROR_COLUMN, String.valueOf(e.getMessage()));
      }
    }
    return found.stream().distinct().toList();
  }
}
