package org.renderrds.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * A random study of 60 people with three seeds and three coupons each, to write in many layouts.
 */
final class Survey {
  static final int N = 60;
  static final int SEEDS = 3;

  final int[] recruiter = new int[N];

  /** Which of the recruiter's coupons each brought. */
  final int[] slot = new int[N];

  private final List<Integer> codes;
  private final int[] degree;

  Survey(long seed) {
    Random random = new Random(seed);
    codes = random.ints(20_000, 70_000).distinct().limit(3L * N).boxed().toList();
    degree = IntStream.range(0, N).map(i -> 4 + (int) Math.exp(4 * random.nextDouble())).toArray();
    List<Integer> open = new ArrayList<>();
    for (int i = 0; i < N; i++) {
      int coupon = i < SEEDS ? -3 : open.remove(random.nextInt(open.size()));
      recruiter[i] = coupon / 3;
      slot[i] = coupon % 3;
      open.addAll(List.of(3 * i, 3 * i + 1, 3 * i + 2));
    }
  }

  static Column column(String name, IntFunction<Object> cell) {
    return Column.ofText(name, IntStream.range(0, N).mapToObj(cell).map(String::valueOf).toList());
  }

  static String id(int i) {
    return "P" + i;
  }

  String recruiterId(int i) {
    return i < SEEDS ? "" : id(recruiter[i]);
  }

  String issued(int i, int which) {
    return codes.get(3 * i + which).toString();
  }

  String redeemed(int i) {
    return i < SEEDS ? "" : issued(recruiter[i], slot[i]);
  }

  boolean wasUsed(int i, int which) {
    return IntStream.range(SEEDS, N).anyMatch(k -> recruiter[k] == i && slot[k] == which);
  }

  int wave(int i) {
    return i < SEEDS ? 0 : 1 + wave(recruiter[i]);
  }

  int seed(int i) {
    return i < SEEDS ? i : seed(recruiter[i]);
  }

  Column degrees(String name) {
    return column(name, i -> degree[i]);
  }

  static Column dates(String name) {
    return column(name, i -> Fixtures.START.plusDays(i));
  }

  /** The id, the degree and the date under their usual names, and then these. */
  Table with(Column... others) {
    Table table = Table.of(column("id", Survey::id), degrees("degree"), dates("date"));
    for (Column other : others) {
      table = Fixtures.with(table, other);
    }
    return table;
  }

  /** With own_coupon and coupon1 to coupon3, unless these replace them. */
  Table withCoupons(Column... others) {
    List<Column> all = new ArrayList<>(List.of(column("own_coupon", this::redeemed)));
    IntStream.range(0, 3).forEach(k -> all.add(column("coupon" + (k + 1), i -> issued(i, k))));
    all.addAll(List.of(others));
    return with(all.toArray(new Column[0]));
  }

  List<String> recruitments() {
    return IntStream.range(SEEDS, N).mapToObj(i -> recruiterId(i) + ">" + id(i)).sorted().toList();
  }
}
