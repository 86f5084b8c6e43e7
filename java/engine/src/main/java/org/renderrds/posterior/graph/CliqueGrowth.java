package org.renderrds.posterior.graph;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.prior.Layer;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Study;

/**
 * Draws which recruitments lie in one of the {@link Cliques}. Each starts alone, and goes by its
 * recruit's number. In each pass, one merges with its recruiter's or its elder sibling's, by the
 * chance of staying in a community, until the cliques hold enough pairs.
 *
 * <p>A recruitment has room for the smaller of its two true degrees, as the answers scale them, and
 * a clique for the geometric mean over its recruitments. A merger must fit a multiple of the room
 * of both, which rises from pass to pass. So those of high degree form the larger cliques.
 */
final class CliqueGrowth {
  /** Stated prior: that multiple rises by a factor of √2, from the first to the last. */
  private static final double FIRST_MULTIPLE = 1.0 / 32;

  private static final double LAST_MULTIPLE = 4;

  private final int[] mergedInto;
  private final int[] size;
  private final double[] sumOfLogRoom;
  private long nPairs;

  private CliqueGrowth(NetworkPrior prior, Latent latent) {
    Study study = prior.study();
    double[] logDegree = new double[study.size()];
    for (int j = 0; j < logDegree.length; j++) {
      double factor = latent.factor()[j] * latent.factorAsLater()[j];
      logDegree[j] = Elementary.log(prior.degree().applyAsDouble(j) * factor);
    }
    mergedInto = IntStream.range(0, study.size()).toArray();
    size = new int[study.size()];
    Arrays.fill(size, 1);
    sumOfLogRoom = new double[study.size()];
    Arrays.setAll(
        sumOfLogRoom,
        k -> study.isSeed(k) ? 0 : Math.min(logDegree[k], logDegree[study.recruiter(k)]));
  }

  /** For each recruit, the first recruit of their clique. A seed has their own number. */
  static int[] draw(int ties, NetworkPrior prior, NetworkParameters at, Latent latent, Rng rng) {
    Study study = prior.study();
    Layer.Staying staying = prior.staying(1, at);
    int[] later = new int[2 * study.size()];
    int[] earlier = new int[later.length];
    int count = 0;
    for (int j = 0; j < study.size(); j++) {
      for (int i = 0; i < study.nRecruits(j); i++) {
        if (!study.isSeed(j)) {
          later[count] = study.recruit(j, i);
          earlier[count++] = j;
        }
        if (i > 0) {
          later[count] = study.recruit(j, i);
          earlier[count++] = study.recruit(j, i - 1);
        }
      }
    }
    CliqueGrowth growth = new CliqueGrowth(prior, latent);
    int[] order = IntStream.range(0, count).toArray();
    for (double multiple = FIRST_MULTIPLE;
        multiple < 1.01 * LAST_MULTIPLE && growth.nPairs < ties;
        multiple *= Math.sqrt(2)) {
      for (int i = 0; i < count && growth.nPairs < ties; i++) {
        int pick = i + rng.nextInt(count - i);
        int link = order[pick];
        order[pick] = order[i];
        order[i] = link;
        if (rng.nextDouble() < staying.chance(later[link])) {
          growth.merge(growth.root(later[link]), growth.root(earlier[link]), multiple);
        }
      }
    }
    return IntStream.range(0, study.size()).map(growth::root).toArray();
  }

  /** A triangle always fits. The two have one person in common, so the new pairs are a product. */
  private void merge(int one, int other, double multiple) {
    if (one != other
        && size[one] + size[other] <= Math.max(2, multiple * Math.min(room(one), room(other)))) {
      int first = Math.min(one, other);
      int second = Math.max(one, other);
      nPairs += (long) size[first] * size[second];
      size[first] += size[second];
      sumOfLogRoom[first] += sumOfLogRoom[second];
      mergedInto[second] = first;
    }
  }

  private double room(int clique) {
    return Elementary.exp(sumOfLogRoom[clique] / size[clique]);
  }

  private int root(int k) {
    int root = k;
    while (mergedInto[root] != root) {
      mergedInto[root] = mergedInto[mergedInto[root]];
      root = mergedInto[root];
    }
    return root;
  }
}
