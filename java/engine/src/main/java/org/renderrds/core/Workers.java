package org.renderrds.core;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Runs numbered tasks on a few threads. Tasks that write only to their own slots give results that
 * do not depend on the number of threads.
 */
public record Workers(int threads, Monitor monitor) {
  /** One thread, with no one watching. */
  public static Workers alone() {
    return new Workers(1, new Monitor());
  }

  /** One thread for each processor. */
  public static Workers all(Monitor monitor) {
    return new Workers(Runtime.getRuntime().availableProcessors(), monitor);
  }

  /** Runs tasks 0 to count - 1, waits for all, and rethrows the first failure. */
  public void forEach(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              monitor.checkCancelled();
              task.accept(i);
            }
          } catch (RuntimeException | Error e) {
            next.set(count);
            failure.compareAndSet(null, e);
          }
        };
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      Thread thread = new Thread(worker, "render-worker");
      thread.setDaemon(true);
      thread.start();
      others.add(thread);
    }
    worker.run();
    for (Thread thread : others) {
      await(thread);
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
  }

  /** The results of two jobs. */
  public record Both<A, B>(A first, B second) {}

  /** Runs two jobs, side by side if there are two threads. */
  public <A, B> Both<A, B> both(Supplier<A> first, Supplier<B> second) {
    List<A> firstResult = new ArrayList<>();
    List<B> secondResult = new ArrayList<>();
    forEach(
        2,
        job -> {
          if (job == 0) {
            firstResult.add(first.get());
          } else {
            secondResult.add(second.get());
          }
        });
    return new Both<>(firstResult.get(0), secondResult.get(0));
  }

  private void await(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      monitor.cancel();
      monitor.checkCancelled();
    }
  }
}
