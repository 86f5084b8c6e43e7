package org.renderrds.read.recruitment;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.read.cells.CodeIndex;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.read.notes.Problems;
import org.renderrds.read.notes.Words;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** Columns of seeds and waves, which say a second time what the recruitments say. */
public final class StatedChain {
  private static final Pattern SEED =
      Pattern.compile(
          "(rds|is|isa)?(seed|semilla|semente)(flag|status|yn|ind|indicator|id|no|num|number|code)?|sid");
  private static final Pattern WAVE =
      Pattern.compile("(rds|recruit|recruitment)?(wave|ola|onda)(no|num|number)?");

  /** A column that contradicts more of the rows than this means something else. */
  private static final double MOST_WRONG = 0.3;

  /** The respondents whom a column contradicts, each with what it says of them. */
  private record Finding(NoteCode code, Column column, Map<Integer, String> wrong) {}

  private final Roster roster;
  private final Forest forest;
  private final List<Finding> findings;

  public StatedChain(List<Column> others, Roster roster, Forest forest) {
    this.roster = roster;
    this.forest = forest;
    findings =
        others.stream()
            .flatMap(this::examine)
            .filter(finding -> finding.wrong().size() <= MOST_WRONG * roster.size())
            .toList();
  }

  private Stream<Finding> examine(Column whole) {
    String key = Words.key(whole.name().replaceFirst("(?s).*/", ""));
    boolean ofWaves = WAVE.matcher(key).matches();
    if (!ofWaves && !SEED.matcher(key).matches()) {
      return Stream.empty();
    }
    Column column = roster.select(whole);
    List<String> cells =
        IntStream.range(0, roster.size())
            .mapToObj(
                i ->
                    CodeIndex.withoutFloatDress(
                        Objects.requireNonNullElse(Cells.value(column, i), "")))
            .toList();
    if (new HashSet<>(cells).size() < 2) {
      return Stream.empty();
    }
    return ofWaves
        ? Stream.of(new Finding(NoteCode.WAVE_MISMATCH, column, againstWaves(cells)))
        : Stream.of(againstFlags(cells), againstTrees(cells))
            .min(Comparator.comparingInt(Map::size))
            .map(wrong -> new Finding(NoteCode.SEED_MISMATCH, column, wrong))
            .stream();
  }

  /** Each is compared with their recruiter alone, so that one fault is noted once. */
  private Map<Integer, String> againstWaves(List<String> cells) {
    double[] waves =
        cells.stream().mapToDouble(cell -> Numbers.parse(cell.replaceFirst("^\\D*", ""))).toArray();
    double first =
        IntStream.range(0, waves.length)
            .filter(forest::isSeed)
            .mapToDouble(i -> waves[i])
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    Map<Integer, String> wrong = new TreeMap<>();
    for (int i = 0; i < waves.length; i++) {
      double due = forest.isSeed(i) ? first : waves[forest.recruiter(i)] + 1;
      if (Math.abs(waves[i] - due) > 0) {
        wrong.put(
            i,
            "puts this respondent in wave "
                + Cells.text(waves[i])
                + ", but the recruitments in wave "
                + Cells.text(due));
      }
    }
    return wrong;
  }

  /** The commonest value marks the recruits, whether it is 0, 2, "no" or a blank. */
  private Map<Integer, String> againstFlags(List<String> cells) {
    Map<String, Integer> counts = new TreeMap<>();
    IntStream.range(0, cells.size())
        .filter(i -> !forest.isSeed(i))
        .forEach(i -> counts.merge(cells.get(i), 1, Integer::sum));
    String ofRecruits =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse("");
    Map<Integer, String> wrong = new TreeMap<>();
    for (int i = 0; i < cells.size(); i++) {
      boolean known = ofRecruits.isEmpty() || !cells.get(i).isEmpty();
      if (known && cells.get(i).equals(ofRecruits) == forest.isSeed(i)) {
        wrong.put(
            i,
            forest.isSeed(i)
                ? "says that this respondent is no seed, but they have no recruiter"
                : "marks this respondent as a seed, but they have a recruiter");
      }
    }
    return wrong;
  }

  /** Each tree has a value of its own. Of seeds who share one, the one whose id it is is true. */
  private Map<Integer, String> againstTrees(List<String> cells) {
    Map<String, Integer> nSeeds = new HashMap<>();
    IntStream.range(0, cells.size())
        .filter(forest::isSeed)
        .forEach(i -> nSeeds.merge(cells.get(i), 1, Integer::sum));
    Map<Integer, String> wrong = new TreeMap<>();
    for (int i = 0; i < cells.size(); i++) {
      String own = cells.get(i);
      String above = forest.isSeed(i) ? "" : cells.get(forest.recruiter(i));
      if (forest.isSeed(i) && nSeeds.getOrDefault(own, 0) > 1 && !own.equals(roster.id(i))) {
        wrong.put(i, "gives this respondent the same seed as another, but neither has a recruiter");
      } else if (!forest.isSeed(i) && !own.equals(above) && (own.isEmpty() == above.isEmpty())) {
        wrong.put(i, "gives this respondent another seed than their recruiter");
      }
    }
    // Were the values flags, nearly all recruits would share one with no seed.
    Set<String> ofSeeds = nSeeds.keySet();
    IntStream.range(0, cells.size())
        .filter(i -> !ofSeeds.contains(cells.get(i)))
        .forEach(i -> wrong.putIfAbsent(i, "names a seed who is none"));
    return wrong;
  }

  boolean exists() {
    return !findings.isEmpty();
  }

  boolean contradicts(int respondent) {
    return findings.stream().anyMatch(finding -> finding.wrong().containsKey(respondent));
  }

  /** Passes over the respondents whose fault has a note already. */
  public void noteMismatches(Set<Integer> noted, Problems problems) {
    for (Finding finding : findings) {
      finding
          .wrong()
          .forEach(
              (i, what) -> {
                if (!noted.contains(i)) {
                  problems.add(
                      finding.code(),
                      roster.id(i),
                      Words.column(finding.column())
                          + " "
                          + what
                          + ". The recruitments were used. Correct whichever is wrong.");
                }
              });
    }
  }
}
