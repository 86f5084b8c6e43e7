package org.renderrds.core;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a few threads. Tasks that write only to their own slots give results that
 * do not depend on the number of threads. A task may run tasks of its own, which take whatever
 * threads are idle. No thread outlives the call that started it.
 */
public final class Workers {
  private final Monitor monitor;

  /** One permit for each thread that could be at work, and is not. */
  private final Semaphore idle;

  /** The batches that may have tasks waiting. */
  private final Queue<Batch> open;

  public Workers(int threads, Monitor monitor) {
    this(new Semaphore(threads - 1), new ConcurrentLinkedQueue<>(), monitor);
  }

  private Workers(Semaphore idle, Queue<Batch> open, Monitor monitor) {
    this.idle = idle;
    this.open = open;
    this.monitor = monitor;
  }

  /** One thread, with no one watching. */
  public static Workers alone() {
    return new Workers(1, new Monitor());
  }

  /** One thread for each processor. */
  public static Workers all(Monitor monitor) {
    return upTo(Integer.MAX_VALUE, monitor);
  }

  /** So many threads, but no more than there are processors. */
  public static Workers upTo(int threads, Monitor monitor) {
    return new Workers(Math.min(threads, Runtime.getRuntime().availableProcessors()), monitor);
  }

  /** The same threads, for a task that reports to a monitor of its own. */
  public Workers with(Monitor other) {
    return new Workers(idle, open, other);
  }

  public Monitor monitor() {
    return monitor;
  }

  /** Runs tasks 0 to count - 1, waits for all, and rethrows the first failure. */
  public void forEach(int count, IntConsumer task) {
    Batch batch = new Batch(count, task);
    open.add(batch);
    batch.work();
    open.remove(batch);
    Thread helper = batch.nextHelper();
    if (helper != null) {
      becomeIdle();
      for (; helper != null; helper = batch.nextHelper()) {
        await(helper);
      }
      idle.acquireUninterruptibly();
    }
    if (batch.failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (batch.failure.get() instanceof Error error) {
      throw error;
    }
  }

  /** This thread's place goes to any batch with a task waiting. */
  private void becomeIdle() {
    idle.release();
    open.forEach(Batch::seekHelp);
  }

  private final class Batch {
    final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final Queue<Thread> helpers = new ArrayDeque<>();
    private final AtomicInteger next = new AtomicInteger();
    private final int count;
    private final IntConsumer task;

    Batch(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    void work() {
      try {
        for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
          monitor.checkCancelled();
          seekHelp();
          task.accept(i);
        }
      } catch (RuntimeException | Error e) {
        next.set(count);
        failure.compareAndSet(null, e);
      }
    }

    /** Shares a lock with {@link #nextHelper}, so that no helper starts unseen. */
    synchronized void seekHelp() {
      if (next.get() < count && idle.tryAcquire()) {
        Thread helper =
            new Thread(
                () -> {
                  work();
                  becomeIdle();
                },
                "render-worker");
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
    }

    synchronized @Nullable Thread nextHelper() {
      return helpers.poll();
    }
  }

  /** Finds some values side by side, starting on them in order. */
  public void finish(Later<?>... values) {
    forEach(values.length, i -> values[i].get());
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
