package org.renderrds.simulate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.study.Study;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * The example study: simulated afresh from a fixed seed, and laid out like a field table, with
 * dates, coupon codes, two traits and a test result. It describes no real person.
 */
public final class Example {
  private static final long SEED = 1;
  private static final int POPULATION = 2000;
  private static final int COUPONS = 3;

  /** No vowels, so no code reads as a word or as a number with an exponent. */
  private static final String CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ";

  private Example() {}

  static Network network() {
    return ClusteredNetwork.generate(
        POPULATION,
        ClusteredNetwork.DEFAULT_MEAN_DEGREE,
        ClusteredNetwork.DEFAULT_CLUSTERING,
        SEED,
        new Monitor());
  }

  static Simulation simulation(Network network) {
    SimulationSettings settings =
        SimulationSettings.builder(SEED)
            .n(200)
            .seedTimes(List.of(7.0, 7.0, 8.0, 10.0, 21.0))
            .coupons(COUPONS)
            .parameters(Map.of("shape", 1.5, "rate", 0.05))
            .heaping(Heaping.FINE)
            .roundToDays(true)
            .build();
    return Simulation.run(network, settings, new Monitor());
  }

  /** The true ties among the example's respondents, as {@link Simulation#edges}. */
  public static Table edges() {
    return simulation(network()).edges();
  }

  /** The recruitment table. Who recruited whom is given by coupon codes alone. */
  public static Table table(Questions questions) {
    Network network = network();
    Simulation simulation = simulation(network);
    Table plain = simulation.table();
    Rng rng = Streams.EXAMPLE.of(SEED);
    List<Column> columns = new ArrayList<>();
    columns.add(plain.column("id").orElseThrow().renamed("participant_id"));
    columns.add(plain.column("time").orElseThrow().renamed("interview_date"));
    columns.add(plain.column("degree").orElseThrow().renamed("network_size"));
    columns.addAll(couponColumns(simulation.study(), rng));
    int[] nodes = IntStream.range(0, plain.nRows()).map(simulation::node).toArray();
    columns.add(ExampleTraits.districts(network, nodes, rng));
    columns.add(ExampleTraits.ages(network, nodes, rng));
    Table asked = simulation.withAnswers(new Table(columns, plain.attributes()), questions);
    List<Column> all = new ArrayList<>(asked.columns());
    all.add(ExampleTraits.infections(network, nodes, rng));
    return new Table(all, asked.attributes());
  }

  private static List<Column> couponColumns(Study study, Rng rng) {
    int n = study.size();
    List<String> codes = distinctCodes(COUPONS * n, rng);
    @Nullable String[] redeemed = new String[n];
    for (int j = 0; j < n; j++) {
      int firstUsed = rng.nextInt(COUPONS);
      for (int i = 0; i < study.nRecruits(j); i++) {
        redeemed[study.recruit(j, i)] = codes.get((firstUsed + i) % COUPONS * n + j);
      }
    }
    List<Column> columns = new ArrayList<>();
    columns.add(Column.ofText("coupon_redeemed", Column.Type.TEXT, redeemed));
    for (int slot = 0; slot < COUPONS; slot++) {
      columns.add(Column.ofText("coupon_" + (slot + 1), codes.subList(slot * n, (slot + 1) * n)));
    }
    return columns;
  }

  /** Codes such as KT4821. */
  private static List<String> distinctCodes(int count, Rng rng) {
    Set<String> codes = new LinkedHashSet<>();
    while (codes.size() < count) {
      codes.add(letter(rng) + letter(rng) + (1000 + rng.nextInt(9000)));
    }
    return List.copyOf(codes);
  }

  private static String letter(Rng rng) {
    return String.valueOf(CODE_LETTERS.charAt(rng.nextInt(CODE_LETTERS.length())));
  }
}
