package org.renderrds.read.answers;

import static org.renderrds.study.ContactCodes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.read.recruitment.Respondents;
import org.renderrds.study.ContactCodes;

/** Leaves out the codes that would invent ties: fillers, and those of a second enrolment. */
final class HashScreen {
  /** A code with more holders says next to nothing of any, and would make too many matches. */
  private static final int MOST_HOLDERS = 40;

  /** A filler has more holders than so many, plus so many times those of the median code. */
  private static final int FILLER_HOLDERS = 3;

  private static final int FILLER_OVER_USUAL = 6;

  /** Or it stands twice in so many lists, and in a third of those that hold it. */
  private static final int FILLER_REPEATS = 5;

  /** Close friends with one code may share a contact or two. */
  private static final int SHARED_BY_ONE_PERSON = 3;

  private final int[] own;
  private final int[][] named;
  private final int nCodes;
  private final Respondents respondents;
  private final Problems problems;

  /** Takes over the arrays. A list may repeat a code. */
  HashScreen(int[] own, int[][] named, int nCodes, Respondents respondents, Problems problems) {
    this.own = own;
    this.named = named;
    this.nCodes = nCodes;
    this.respondents = respondents;
    this.problems = problems;
  }

  ContactCodes screened() {
    dropFillers();
    dropSecondEnrolments();
    return new ContactCodes(own, named);
  }

  private void dropFillers() {
    int[] holders = new int[nCodes];
    int[] lists = new int[nCodes];
    int[] repeats = new int[nCodes];
    Arrays.stream(own).filter(code -> code != NONE).forEach(code -> holders[code]++);
    for (int[] list : named) {
      int[] sorted = Arrays.stream(list).sorted().toArray();
      for (int i = 0; i < sorted.length; i++) {
        boolean first = i == 0 || sorted[i - 1] != sorted[i];
        lists[sorted[i]] += first ? 1 : 0;
        repeats[sorted[i]] += first && i + 1 < sorted.length && sorted[i + 1] == sorted[i] ? 1 : 0;
      }
    }
    int[] held = Arrays.stream(holders).filter(count -> count > 0).sorted().toArray();
    int usual = held.length == 0 ? 0 : held[held.length / 2];
    int most = Math.min(MOST_HOLDERS, FILLER_HOLDERS + FILLER_OVER_USUAL * usual);
    boolean[] filler = new boolean[nCodes];
    int nFillers = 0;
    int nCells = 0;
    for (int code = 0; code < nCodes; code++) {
      filler[code] =
          holders[code] > most
              || (repeats[code] >= FILLER_REPEATS && 3 * repeats[code] >= lists[code]);
      nFillers += filler[code] ? 1 : 0;
    }
    for (int j = 0; j < own.length; j++) {
      int[] kept = Arrays.stream(named[j]).filter(code -> !filler[code]).toArray();
      boolean isFiller = own[j] != NONE && filler[own[j]];
      nCells += named[j].length - kept.length + (isFiller ? 1 : 0);
      own[j] = isFiller ? NONE : own[j];
      named[j] = Arrays.stream(kept).distinct().toArray();
    }
    if (nFillers > 0) {
      problems.add(
          NoteCode.HASH_FILLER,
          "Taken as missing, since they recur too often to stand for people: "
              + Words.count(nFillers, "code")
              + " in "
              + Words.count(nCells, "cell")
              + " of the hashes. If they mean \"no answer\", make those cells empty.");
    }
  }

  private void dropSecondEnrolments() {
    Map<Integer, List<Integer>> holders = new HashMap<>();
    for (int k = 0; k < own.length; k++) {
      if (own[k] == NONE) {
        continue;
      }
      int later = k;
      List<Integer> earlier = holders.computeIfAbsent(own[k], code -> new ArrayList<>());
      earlier.stream()
          .filter(j -> isOnePerson(named[j], named[later]))
          .findFirst()
          .ifPresentOrElse(j -> dropSecond(j, later), () -> earlier.add(later));
    }
  }

  private static boolean isOnePerson(int[] first, int[] second) {
    long shared =
        Arrays.stream(first)
            .filter(code -> IntStream.of(second).anyMatch(other -> other == code))
            .count();
    return shared >= SHARED_BY_ONE_PERSON && 2 * shared > Math.min(first.length, second.length);
  }

  private void dropSecond(int first, int second) {
    own[second] = NONE;
    named[second] = new int[0];
    problems.add(
        NoteCode.ENROLLED_TWICE,
        respondents.id(second),
        "This respondent has the own hash of id "
            + Words.quote(respondents.id(first))
            + ", and names mostly the same contacts, so one person may have enrolled twice. Both"
            + " stay in the study, and this one's hashes are not used.");
  }
}
