package org.renderrds.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.core.Rng;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;

/**
 * The questions on ties that a simulated survey asks.
 *
 * @param asked any of {@link #HASHES} and {@link #ENROLLED}
 * @param nContacts the most contacts whose hashes a respondent gives, picked at random
 * @param nCodes the number of hashes, all equally common
 * @param recall the chance that a contact's hash is right; else it is any hash
 * @param share the mean chance of knowing that a contact has taken part
 */
public record Questions(Set<String> asked, int nContacts, int nCodes, double recall, double share) {
  public static final String HASHES = "hashes";
  public static final String ENROLLED = "enrolled";

  /** None asked, and the defaults for when they are. */
  public static final Questions NONE = new Questions(Set.of(), 5, 10_000, 0.8, 0.7);

  private static final int MOST_CONTACTS = 50;
  private static final double NO_ANSWER = 0.08;

  /** People's chances of knowing are beta, and its two parameters add up to this. */
  private static final double CONCENTRATION = 5;

  /** The chance of counting one person too many. */
  private static final double GUESS = 0.2;

  public Questions {
    asked = Set.copyOf(asked);
    require(Set.of(HASHES, ENROLLED).containsAll(asked), "ask", "\"hashes\", \"enrolled\" or both");
    require(
        nContacts >= 1 && nContacts <= MOST_CONTACTS,
        "hash_contacts",
        "from 1 to " + MOST_CONTACTS);
    require(nCodes >= 1, "hash_codes", "1 or more");
    require(recall >= 0 && recall <= 1, "hash_recall", "from 0 to 1");
    require(share >= 0 && share <= 1, "enrolled_share", "from 0 to 1");
  }

  private static void require(boolean valid, String option, String expected) {
    if (!valid) {
      throw new InputException(option + " must be " + expected + ".");
    }
  }

  /** The answers of the respondents at these nodes, in order of entry. */
  List<Column> answers(Network network, int[] nodes, Pairs hiddenTies, long seed) {
    List<Column> columns = new ArrayList<>();
    if (asked.contains(ENROLLED)) {
      columns.add(enrolled(nodes.length, hiddenTies, Streams.ENROLLED.of(seed)));
    }
    if (asked.contains(HASHES)) {
      columns.addAll(hashes(network, nodes, Streams.HASHES.of(seed)));
    }
    return columns;
  }

  private Column enrolled(int n, Pairs hiddenTies, Rng rng) {
    double[] aware = IntStream.range(0, n).mapToDouble(j -> awareness(rng)).toArray();
    double[] answer = new double[n];
    for (int i = 0; i < hiddenTies.size(); i++) {
      answer[hiddenTies.second(i)] += rng.nextDouble() < aware[hiddenTies.second(i)] ? 1 : 0;
    }
    for (int j = 0; j < n; j++) {
      answer[j] += rng.nextDouble() < GUESS ? 1 : 0;
      answer[j] = rng.nextDouble() < NO_ANSWER ? Double.NaN : answer[j];
    }
    return Column.ofNumbers("contacts_enrolled", Column.Type.INTEGER, answer);
  }

  private double awareness(Rng rng) {
    if (share == 0 || share == 1) {
      return share;
    }
    double knows = rng.nextGamma(CONCENTRATION * share);
    return knows / (knows + rng.nextGamma(CONCENTRATION * (1 - share)));
  }

  private List<Column> hashes(Network network, int[] nodes, Rng rng) {
    int[] code = IntStream.range(0, network.size()).map(node -> rng.nextInt(nCodes)).toArray();
    @Nullable String[][] named = new String[nContacts][nodes.length];
    for (int j = 0; j < nodes.length; j++) {
      int[] left = IntStream.range(0, network.degree(nodes[j])).toArray();
      int count = rng.nextDouble() < NO_ANSWER ? 0 : Math.min(nContacts, left.length);
      for (int slot = 0; slot < count; slot++) {
        int pick = slot + rng.nextInt(left.length - slot);
        int contact = network.neighbour(nodes[j], left[pick]);
        left[pick] = left[slot];
        named[slot][j] = text(rng.nextDouble() < recall ? code[contact] : rng.nextInt(nCodes));
      }
    }
    List<Column> columns = new ArrayList<>();
    columns.add(
        Column.ofText(
            "own_hash", Arrays.stream(nodes).mapToObj(node -> text(code[node])).toList()));
    for (int slot = 0; slot < nContacts; slot++) {
      columns.add(Column.ofText("contact_hash" + (slot + 1), Column.Type.TEXT, named[slot]));
    }
    return columns;
  }

  /** The letter keeps a spreadsheet from reading it as a number. */
  private static String text(int code) {
    return "K" + code;
  }
}
