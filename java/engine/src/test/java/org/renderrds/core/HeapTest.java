package org.renderrds.core;

import static org.junit.jupiter.api.Assertions.assertNull;

import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Test;

class HeapTest {
  @Test
  void muchGarbageIsCollected() {
    System.gc();
    Heap.collectIfGrown();
    long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    WeakReference<long[]> garbage = new WeakReference<>(new long[(int) (used / 4 + (20 << 20))]);
    Heap.collectIfGrown();
    assertNull(garbage.get());
  }
}
