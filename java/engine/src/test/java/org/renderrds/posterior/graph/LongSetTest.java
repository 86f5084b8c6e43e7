package org.renderrds.posterior.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.renderrds.core.Rng;

class LongSetTest {
  @Test
  void agreesWithAHashSet() {
    LongSet set = new LongSet(0);
    Set<Long> reference = new HashSet<>();
    Rng rng = new Rng(1);
    for (int i = 0; i < 100_000; i++) {
      long key = 1L + rng.nextInt(1000) * 8130L + rng.nextInt(3);
      assertEquals(reference.contains(key), set.contains(key));
      if (reference.add(key)) {
        set.add(key);
      } else {
        reference.remove(key);
        set.remove(key);
      }
    }
  }
}
