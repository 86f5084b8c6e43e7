package org.renderrds.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.renderrds.report.Trait.Kind;

/**
 * A column, reduced to a few classes. Each has {@link Trait#FEWEST} people or more, and so has what
 * is left over. Where that would be fewer, they join a class, and its label says so.
 *
 * @param ordered whether the classes run from low to high
 * @param classes for each respondent in the picture: an index into the labels, or {@link #OTHER}
 * @param blended the few of them who have a rare value, and joined a class so as not to stand out
 */
record Colouring(
    String name,
    boolean ordered,
    List<String> labels,
    List<Integer> classes,
    Set<Integer> blended) {
  static final int MOST_CLASSES = 7;

  private static final int OTHER = -1;
  private static final Pattern DIGITS = Pattern.compile("\\d{1,15}");

  /** Empty if the rows cannot be split in two. */
  static Optional<Colouring> of(Trait trait, int[] rows) {
    if (trait.kind() == Kind.CODES) {
      return Optional.empty();
    }
    Colouring colouring =
        trait.kind() == Kind.CATEGORIES ? byCategories(trait, rows) : byBands(trait, rows);
    return Optional.of(colouring).filter(made -> Set.copyOf(made.classes).size() > 1);
  }

  private static Colouring byBands(Trait trait, int[] rows) {
    double[] numbers = Arrays.stream(rows).mapToDouble(row -> trait.numbers()[row]).toArray();
    double[] sorted = Arrays.stream(numbers).filter(Double::isFinite).sorted().toArray();
    Optional<Bands> found =
        Optional.of(sorted)
            .filter(known -> known.length > 0)
            .map(known -> Bands.of(known, trait.kind() == Kind.DATES))
            .filter(bands -> !bands.ends().isEmpty());
    if (found.isEmpty()) {
      return new Colouring(trait.name(), true, List.of(), List.of(), Set.of());
    }
    Bands bands = found.get();
    List<String> labels = new ArrayList<>(bands.labels());
    int ofMissing =
        Trait.areFew(rows.length - sorted.length)
            ? bands.classOf(sorted[sorted.length / 2])
            : OTHER;
    if (ofMissing != OTHER) {
      labels.set(ofMissing, labels.get(ofMissing) + ", or missing");
    }
    List<Integer> classes =
        Arrays.stream(numbers)
            .mapToObj(number -> Double.isFinite(number) ? bands.classOf(number) : ofMissing)
            .toList();
    List<String> cells = Arrays.stream(rows).mapToObj(trait.cells()::get).toList();
    boolean areCoded = Codes.counts(cells).size() <= MOST_CLASSES;
    return new Colouring(trait.name(), true, labels, classes, areCoded ? rare(cells) : Set.of());
  }

  private static Colouring byCategories(Trait trait, int[] rows) {
    List<String> cells = Arrays.stream(rows).mapToObj(trait.cells()::get).toList();
    List<String> named = CommonValues.of(cells, trait.secrets(), MOST_CLASSES);
    if (Trait.areFew(cells.stream().filter(cell -> !named.contains(cell)).count())
        && !named.isEmpty()) {
      named.remove(named.size() - 1);
    }
    // The common value that shelters a few others is nearly all of their class, and may name it.
    List<String> shelters =
        Codes.counts(cells).entrySet().stream()
            .filter(each -> each.getValue() >= Trait.FEWEST && !named.contains(each.getKey()))
            .map(Map.Entry::getKey)
            .toList();
    named.sort(Comparator.comparing(Colouring::sortKey));
    List<String> labels = new ArrayList<>(named);
    boolean sheltered =
        named.size() < MOST_CLASSES
            && shelters.size() == 1
            && Collections.disjoint(shelters, trait.secrets());
    if (sheltered) {
      labels.add(shelters.get(0) + ", other or missing");
    }
    List<Integer> classes =
        cells.stream()
            .map(
                cell ->
                    named.contains(cell) ? named.indexOf(cell) : sheltered ? named.size() : OTHER)
            .toList();
    return new Colouring(trait.name(), false, labels, classes, rare(cells));
  }

  /** Those with a rare value, if they are too few to hide among each other. */
  private static Set<Integer> rare(List<String> cells) {
    Map<String, Long> counts = Codes.counts(cells);
    Set<Integer> rare =
        where(cells.size(), i -> Trait.areFew(counts.getOrDefault(cells.get(i), 0L)));
    return Trait.areFew(rare.size()) ? rare : Set.of();
  }

  /** So that "<5" comes before "5-9", and that before "10-14". */
  private static String sortKey(String label) {
    return DIGITS
        .matcher(label.replaceFirst("^[<>=≤≥ ]+", ""))
        .replaceAll(number -> "0".repeat(15 - number.group().length()) + number.group());
  }

  /**
   * Whether a reader who set the two side by side would find a few people: the only ones in whom
   * two classes differ, or some who were blended in.
   */
  boolean exposesWith(Colouring other) {
    for (int own : Set.copyOf(classes)) {
      for (int theirs : Set.copyOf(other.classes)) {
        IntPredicate inOwn = i -> classes.get(i) == own;
        IntPredicate inTheirs = i -> other.classes.get(i) == theirs;
        Set<Integer> both = where(classes.size(), inOwn.and(inTheirs));
        int nApart = where(classes.size(), inOwn.or(inTheirs)).size() - both.size();
        if ((Trait.areFew(nApart) && (own != OTHER || theirs != OTHER))
            || (Trait.areFew(both.size())
                && (blended.containsAll(both) || other.blended.containsAll(both)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static Set<Integer> where(int size, IntPredicate test) {
    return IntStream.range(0, size).filter(test).boxed().collect(Collectors.toSet());
  }
}
