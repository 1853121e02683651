package io.deployless.bundle;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;

/** The renames that put a finished build in place of the previous one: all of them, or none. */
final class Changeover {
  private final Path discarded;
  private final List<Move> moves = new ArrayList<>();

  private record Move(Path from, Path to, boolean isRemoval) {}

  /** Takes a folder, on the same file system, for whatever is replaced or removed. */
  Changeover(Path discarded) {
    this.discarded = discarded;
  }

  void add(Path place, Path staged) {
    moves.add(new Move(staged, place, false));
  }

  /** Removes whatever is at a place when its turn comes. */
  void remove(Path place) {
    moves.add(new Move(place, discarded.resolve(Integer.toString(moves.size())), true));
  }

  /** Makes the renames. A JVM that is told to exit meanwhile waits for them. */
  void apply() throws IOException {
    if (moves.isEmpty()) {
      return;
    }
    Files.createDirectories(discarded);
    Semaphore done = new Semaphore(0);
    Thread waiter = new Thread(done::acquireUninterruptibly, "deployless-changeover");
    try {
      Runtime.getRuntime().addShutdownHook(waiter);
    } catch (IllegalStateException e) {
      throw new IOException("the build was interrupted", e);
    }
    try {
      moveAll();
    } finally {
      done.release();
      forget(waiter);
    }
  }

  private void moveAll() throws IOException {
    Deque<Move> made = new ArrayDeque<>();
    try {
      for (Move move : moves) {
        if (!move.isRemoval() || Folders.exists(move.from())) {
          move(move.from(), move.to());
          made.push(move);
        }
      }
    } catch (IOException e) {
      for (Move move : made) {
        move(move.to(), move.from());
      }
      throw e;
    }
  }

  private static void move(Path from, Path to) throws IOException {
    Path folder = Objects.requireNonNull(to.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException e) {
      // A template that is written to another file system.
      Files.move(from, to);
    }
  }

  private static boolean forget(Thread hook) {
    try {
      return Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      return false;
    }
  }
}
