package org.renderrds.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.study.ContactCodes;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * Turns a prior's rule into {@link PairWeights}. A study of up to about 1,500 has all its pairs
 * listed. A larger one lists each respondent's nearest in the forest and those whose codes match,
 * and the background takes the rest, so that the cost grows with n and not n².
 */
public final class PairListing {
  /** The budget of listed pairs: beyond it, each respondent lists budget / n, and at least 100. */
  public static final int DEFAULT_BUDGET = 1_200_000;

  private static final int LEAST_PER_RESPONDENT = 100;
  private static final int BACKGROUND_SAMPLE = 96;
  private static final int ROWS_PER_TASK = 32;

  private final Study study;
  private final WeightRule model;
  private final Workers workers;
  private final int[] capacity;

  /** For each respondent, the earlier ones with whom no hidden tie is to be inferred. */
  private final List<List<Integer>> closed = new ArrayList<>();

  /** For each respondent, the earlier ones whom the questionnaire singles out. */
  private final List<List<Integer>> matched = new ArrayList<>();

  private PairListing(Study study, Knowledge knowledge, WeightRule model, Workers workers) {
    this.study = study;
    this.model = model;
    this.workers = workers;
    // Recruits count, because the level's evidence needs the ties that they could have been.
    int[] free = knowledge.freeDegrees(study);
    capacity = IntStream.range(0, free.length).map(j -> free[j] + study.nRecruits(j)).toArray();
    for (int k = 0; k < study.size(); k++) {
      closed.add(new ArrayList<>(study.isSeed(k) ? List.of() : List.of(study.recruiter(k))));
      matched.add(new ArrayList<>());
    }
    Pairs matches = knowledge.questionnaire().codes().map(ContactCodes::matches).orElse(Pairs.NONE);
    for (int i = 0; i < matches.size(); i++) {
      matched.get(matches.second(i)).add(matches.first(i));
    }
    for (Pairs known : List.of(knowledge.ties(), knowledge.nonTies())) {
      for (int i = 0; i < known.size(); i++) {
        closed.get(known.second(i)).add(known.first(i));
      }
    }
  }

  /** Recruitments, known pairs and respondents with no contact to spare get the weight 0. */
  public static PairWeights of(
      Study study, Knowledge knowledge, WeightRule model, Workers workers, int budget) {
    PairListing listing = new PairListing(study, knowledge, model, workers);
    long n = study.size();
    boolean all = n * (n - 1) / 2 <= budget;
    int perRespondent = all ? study.size() : (int) Math.max(LEAST_PER_RESPONDENT, budget / n);
    PairWeights listed = listing.list(perRespondent);
    float[] weight = listing.weigh(listed);
    return listed.with(weight, all ? new double[study.size()] : listing.background(listed));
  }

  private PairWeights list(int perRespondent) {
    int n = study.size();
    int[][] rows = new int[n][0];
    workers.forEach(
        (n + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        task -> {
          TreeWalk walk = new TreeWalk(study);
          for (int k = task * ROWS_PER_TASK; k < Math.min(n, (task + 1) * ROWS_PER_TASK); k++) {
            if (capacity[k] > 0) {
              rows[k] = k <= perRespondent ? allBefore(k) : nearestBefore(k, perRespondent, walk);
            }
          }
        });
    int[] start = new int[n + 1];
    for (int k = 0; k < n; k++) {
      start[k + 1] = start[k] + rows[k].length;
    }
    int[] earlier = new int[start[n]];
    for (int k = 0; k < n; k++) {
      System.arraycopy(rows[k], 0, earlier, start[k], rows[k].length);
    }
    return new PairWeights(start, earlier, new float[0], new double[n]);
  }

  private int[] allBefore(int k) {
    int[] row = new int[k];
    int count = 0;
    for (int j = 0; j < k; j++) {
      if (capacity[j] > 0) {
        row[count++] = j;
      }
    }
    return Arrays.copyOf(row, count);
  }

  /** Closed pairs are listed too, or the background would give them a weight. */
  private int[] nearestBefore(int k, int most, TreeWalk walk) {
    IntStream.Builder row = IntStream.builder();
    closed.get(k).forEach(row::add);
    matched.get(k).forEach(row::add);
    walk.startAt(k);
    for (int count = 0; count < most && walk.advance(); ) {
      int j = walk.respondent();
      if (j < k && capacity[j] > 0) {
        count++;
        row.add(j);
      }
    }
    return row.build().sorted().distinct().toArray();
  }

  private float[] weigh(PairWeights listed) {
    int n = study.size();
    float[] weight = new float[listed.nListed()];
    workers.forEach(
        (n + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        task -> {
          WeightRule.Weigher weigher = model.newWeigher();
          int[] earlier = new int[WeightRule.BATCH];
          int[] later = new int[WeightRule.BATCH];
          float[] out = new float[WeightRule.BATCH];
          int k = task * ROWS_PER_TASK;
          int end = listed.start(Math.min(n, k + ROWS_PER_TASK));
          for (int from = listed.start(k); from < end; from += WeightRule.BATCH) {
            int count = Math.min(WeightRule.BATCH, end - from);
            for (int i = 0; i < count; i++) {
              while (from + i >= listed.start(k + 1)) {
                k++;
              }
              earlier[i] = listed.earlier(from + i);
              later[i] = k;
            }
            weigher.weigh(earlier, later, count, out);
            System.arraycopy(out, 0, weight, from, count);
          }
        });
    for (int k = 0; k < n; k++) {
      for (int j : closed.get(k)) {
        int pair = listed.find(j, k);
        if (pair >= 0) {
          weight[pair] = 0;
        }
      }
    }
    return weight;
  }

  /**
   * Factors whose products match each respondent's mean weight with a fixed sample of unlisted
   * partners. Partners count by their free degree, as they do in the expected number of ties.
   */
  private double[] background(PairWeights listed) {
    int n = study.size();
    double[] mean = new double[n];
    workers.forEach(
        (n + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        task -> {
          WeightRule.Weigher weigher = model.newWeigher();
          for (int j = task * ROWS_PER_TASK; j < Math.min(n, (task + 1) * ROWS_PER_TASK); j++) {
            mean[j] = capacity[j] > 0 ? meanUnlistedWeight(j, listed, weigher) : 0;
          }
        });
    double sum = 0;
    double total = 0;
    for (int j = 0; j < n; j++) {
      sum += capacity[j] * mean[j];
      total += mean[j] > 0 ? capacity[j] : 0;
    }
    double scale = sum > 0 ? Math.sqrt(total / sum) : 0;
    return Arrays.stream(mean).map(weight -> weight * scale).toArray();
  }

  private double meanUnlistedWeight(int j, PairWeights listed, WeightRule.Weigher weigher) {
    Rng rng = Rng.stream(0, j);
    int[] earlier = new int[BACKGROUND_SAMPLE];
    int[] later = new int[BACKGROUND_SAMPLE];
    int count = 0;
    for (int attempt = 0; attempt < BACKGROUND_SAMPLE; attempt++) {
      int k = rng.nextInt(study.size());
      earlier[count] = Math.min(j, k);
      later[count] = Math.max(j, k);
      if (k != j && capacity[k] > 0 && listed.find(earlier[count], later[count]) < 0) {
        count++;
      }
    }
    float[] weight = new float[count];
    weigher.weigh(earlier, later, count, weight);
    double sum = 0;
    double total = 0;
    for (int i = 0; i < count; i++) {
      int partner = earlier[i] + later[i] - j;
      sum += capacity[partner] * (double) weight[i];
      total += capacity[partner];
    }
    return count > 0 ? sum / total : 0;
  }
}
