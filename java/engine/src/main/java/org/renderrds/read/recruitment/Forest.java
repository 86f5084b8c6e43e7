package org.renderrds.read.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Column;

/** The recruitments, by the roster's numbers. A loop is reported and cut, so that checks go on. */
public final class Forest {
  private final int[] recruiter;
  private final int[] firstRecruit;
  private final int[] nextSibling;
  private final int[] nRecruits;
  private final int[] wave;
  private final int[] topDown;

  /** Makes the forest of recruiters that were read from the given column. */
  public Forest(int[] recruiters, Column source, Roster roster, Problems problems) {
    int n = recruiters.length;
    recruiter = recruiters.clone();
    cutLoops(source, roster, problems);
    firstRecruit = new int[n];
    nextSibling = new int[n];
    nRecruits = new int[n];
    wave = new int[n];
    topDown = new int[n];
    Arrays.fill(firstRecruit, Roster.NOBODY);
    int nPlaced = 0;
    for (int i = n - 1; i >= 0; i--) {
      if (isSeed(i)) {
        topDown[nPlaced++] = i;
      } else {
        nextSibling[i] = firstRecruit[recruiter[i]];
        firstRecruit[recruiter[i]] = i;
        nRecruits[recruiter[i]]++;
      }
    }
    for (int at = 0; at < n; at++) {
      int i = topDown[at];
      for (int k = firstRecruit[i]; k != Roster.NOBODY; k = nextSibling[k]) {
        wave[k] = wave[i] + 1;
        topDown[nPlaced++] = k;
      }
    }
  }

  public int size() {
    return recruiter.length;
  }

  public int recruiter(int i) {
    return recruiter[i];
  }

  public boolean isSeed(int i) {
    return recruiter[i] == Roster.NOBODY;
  }

  public int firstRecruit(int i) {
    return firstRecruit[i];
  }

  public int nextSibling(int i) {
    return nextSibling[i];
  }

  public int nRecruits(int i) {
    return nRecruits[i];
  }

  int nTies(int i) {
    return nRecruits[i] + (isSeed(i) ? 0 : 1);
  }

  int wave(int i) {
    return wave[i];
  }

  /** The respondent at a place in an order that has recruiters before their recruits. */
  public int topDown(int place) {
    return topDown[place];
  }

  /** The respondents by time, then wave, then id. Unknown times come last. */
  public int[] byTime(double[] time) {
    Integer[] order = new Integer[size()];
    Arrays.setAll(order, i -> i);
    Arrays.sort(
        order,
        (a, b) -> {
          int byTime = time[a] == time[b] ? 0 : Double.compare(time[a], time[b]);
          return byTime != 0 ? byTime : Integer.compare(wave[a], wave[b]);
        });
    int[] sorted = new int[order.length];
    Arrays.setAll(sorted, place -> order[place]);
    return sorted;
  }

  private void cutLoops(Column source, Roster roster, Problems problems) {
    List<String> selves = new ArrayList<>();
    List<String> cycles = new ArrayList<>();
    int[] walk = new int[size()];
    for (int start = 0; start < size(); start++) {
      int i = start;
      while (i != Roster.NOBODY && walk[i] == 0) {
        walk[i] = start + 1;
        i = recruiter[i];
      }
      if (i == Roster.NOBODY || walk[i] != start + 1) {
        continue;
      }
      List<String> members = new ArrayList<>(List.of(Words.quote(roster.id(i))));
      for (int k = recruiter[i]; k != i; k = recruiter[k]) {
        members.add(Words.quote(roster.id(k)));
      }
      if (members.size() == 1) {
        selves.add(members.get(0));
      } else {
        cycles.add("(" + Words.firstFew(members) + ")");
      }
      recruiter[i] = Roster.NOBODY;
    }
    if (!selves.isEmpty()) {
      problems.add(
          NoteCode.ERROR_SELF_RECRUITMENT,
          Words.column(source)
              + " has respondents who recruited themselves: id "
              + Words.firstFew(selves)
              + ". Correct the cell, or leave it blank for a seed.");
    }
    if (!cycles.isEmpty()) {
      problems.add(
          NoteCode.ERROR_CYCLE,
          Words.column(source)
              + " makes a cycle, in which each id was recruited by the next and the last by the first: "
              + Words.firstFew(cycles)
              + ". Correct one of their cells, or leave it blank for a seed.");
    }
  }
}
