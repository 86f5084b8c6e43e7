package org.renderrds.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.renderrds.core.Note;
import org.renderrds.read.notes.Words;
import org.renderrds.survey.OutcomeEstimate.Kind;

/** Puts the cautions on estimates into words. */
final class CautionNotes {
  private CautionNotes() {}

  /** For the rows of one outcome. */
  static List<Note> of(List<OutcomeEstimate> rows) {
    return Stream.of(aboutSeeds(rows), aboutFewPeople(rows)).flatMap(Optional::stream).toList();
  }

  static List<Note> aboutMissing(List<Variable> outcomes, Optional<Variable> groups) {
    List<Note> notes = new ArrayList<>();
    List<String> counts =
        outcomes.stream()
            .filter(outcome -> outcome.nMissing() > 0)
            .sorted(Comparator.comparingInt(Variable::nMissing).reversed())
            .map(outcome -> Words.quote(outcome.name()) + " (" + outcome.nMissing() + ")")
            .toList();
    if (!counts.isEmpty()) {
      notes.add(
          Note.aboutStudy(
              "outcome_missing",
              "Respondents with no value were left out of "
                  + Words.firstFew(counts)
                  + ". If they differ from the others, the estimate is biased. The column missing"
                  + " counts them."));
    }
    groups
        .filter(by -> by.nMissing() > 0)
        .map(
            by ->
                Words.quote(by.name())
                    + " is missing for "
                    + Words.count(by.nMissing(), "respondent")
                    + ". They count in the overall rows, and in no group.")
        .ifPresent(message -> notes.add(Note.aboutStudy("group_missing", message)));
    return notes;
  }

  private static Optional<Note> aboutSeeds(List<OutcomeEstimate> rows) {
    List<String> signs = new ArrayList<>();
    if (marked(rows, Caution.SHORT_CHAINS).findAny().isPresent()) {
      signs.add("the chains are too short to have forgotten where they began");
    }
    if (marked(rows, Caution.BOTTLENECK).findAny().isPresent()) {
      signs.add("the seeds' trees disagree");
    }
    if (marked(rows, Caution.DRIFT).findAny().isPresent()) {
      signs.add("it was still moving in the last third of the sample");
    }
    if (signs.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Note.aboutStudy(
            "depends_on_seeds",
            "The estimate of "
                + Words.quote(rows.get(0).diagnosis().outcome())
                + " still depends on the seeds: "
                + String.join(", and ", signs)
                + ". Other seeds could have given an answer outside the interval. Say so when you"
                + " report it."));
  }

  private static Optional<Note> aboutFewPeople(List<OutcomeEstimate> rows) {
    List<OutcomeEstimate> few =
        marked(rows, Caution.FEW_PEOPLE).filter(row -> row.kind() != Kind.DIFFERENCE).toList();
    if (few.isEmpty()) {
      return Optional.empty();
    }
    List<String> where =
        few.stream()
            .map(row -> row.kind() == Kind.OVERALL ? "the whole sample" : Words.quote(row.group()))
            .distinct()
            .toList();
    return Optional.of(
        Note.aboutStudy(
            "few_people",
            "An estimate of "
                + Words.quote(rows.get(0).diagnosis().outcome())
                + " rests on too few people in "
                + Words.firstFew(where)
                + ": under "
                + OutcomeRows.FEWEST_RESPONDENTS
                + " respondents, under "
                + OutcomeRows.FEWEST_WITH_VALUE
                + " with or without a value, or the worth of under "
                + OutcomeRows.LEAST_EFFECTIVE_SIZE
                + " independent ones. The column caution marks the rows. Report them as rough, or"
                + " merge small groups and rare values."));
  }

  private static Stream<OutcomeEstimate> marked(List<OutcomeEstimate> rows, Caution caution) {
    return rows.stream().filter(row -> row.cautions().contains(caution));
  }
}
