package org.renderrds.read.answers;

import static org.renderrds.study.Questionnaire.NO_ANSWER;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.renderrds.read.cells.MissingValues;
import org.renderrds.read.cells.NumberColumn;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Respondents;
import org.renderrds.study.Study;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Reads how many of each respondent's contacts had already taken part. */
public final class EnrolledColumn {
  /** Recruiters were counted if so many recruits answer 1, and so many times as many as 0. */
  private static final int FEWEST_ONES = 10;

  private static final int ONES_PER_ZERO = 8;

  /** No study is large enough for a larger answer to be a count. */
  private static final int LARGEST = 500;

  private EnrolledColumn() {}

  /** By order of entry; empty if the column holds no counts. */
  public static List<Integer> read(
      Column whole,
      boolean named,
      Study study,
      Respondents respondents,
      MissingValues missing,
      Problems problems) {
    Column column = respondents.select(whole);
    NumberColumn numbers = new NumberColumn(column, missing);
    if (numbers.nRead() <= numbers.unreadable.size()
        || column.type().isDate()
        || column.type() == Column.Type.BOOLEAN) {
      problems.add(
          named ? NoteCode.ERROR_COLUMN : NoteCode.ANSWERS_UNUSED,
          Words.column(column)
              + " mostly holds no counts, so it cannot be contacts_enrolled. Name a column of"
              + " numbers, or set contacts_enrolled to false.");
      return List.of();
    }
    Set<Integer> unreadable = new HashSet<>(numbers.unreadable);
    int[] answers = new int[study.size()];
    for (int j = 0; j < answers.length; j++) {
      double value = numbers.values[j];
      boolean isCount =
          Cells.isWhole(value)
              && value >= 0
              && value <= LARGEST
              && !(value > study.degree(j) && Numbers.looksLikeCode(value));
      answers[j] = isCount ? (int) value : NO_ANSWER;
      if (!isCount && (unreadable.contains(j) || !Double.isNaN(value))) {
        problems.add(
            NoteCode.ENROLLED_UNREADABLE,
            respondents.id(j),
            Words.quote(Cells.text(column, j))
                + " is no count of contacts enrolled, and was taken as no answer.");
      }
    }
    takeOffRecruiters(answers, study, problems);
    for (int j = 0; j < answers.length; j++) {
      if (answers[j] > study.degree(j)) {
        problems.add(
            NoteCode.ENROLLED_ABOVE_DEGREE,
            respondents.id(j),
            Words.count(answers[j], "contact")
                + " enrolled is more than the degree of "
                + study.degree(j)
                + ", and was taken as that.");
      }
    }
    return Arrays.stream(answers).boxed().toList();
  }

  private static void takeOffRecruiters(int[] answers, Study study, Problems problems) {
    int[] recruits = IntStream.range(0, answers.length).filter(j -> !study.isSeed(j)).toArray();
    long zeros = Arrays.stream(recruits).filter(j -> answers[j] == 0).count();
    long ones = Arrays.stream(recruits).filter(j -> answers[j] == 1).count();
    if (ones >= FEWEST_ONES && ones >= ONES_PER_ZERO * zeros) {
      Arrays.stream(recruits).filter(j -> answers[j] > 0).forEach(j -> answers[j]--);
      problems.add(
          NoteCode.ENROLLED_WITH_RECRUITER,
          "Hardly any recruit says that no contact had taken part, so the answers were taken to"
              + " count the recruiter, and 1 was taken off each recruit's.");
    }
  }
}
