package io.deployless.local;

/** The server's threads, none of which keeps the JVM alive. */
final class Threads {
  private Threads() {}

  static Thread create(Runnable work) {
    Thread thread = new Thread(work, "deployless-serve");
    thread.setDaemon(true);
    return thread;
  }

  static Thread start(Runnable work) {
    Thread thread = create(work);
    thread.start();
    return thread;
  }
}
