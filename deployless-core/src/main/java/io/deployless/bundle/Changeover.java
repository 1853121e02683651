package io.deployless.bundle;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;

/** The renames that put a finished build in place of the previous one: all of them, or none. */
final class Changeover {
  private final Path discarded;
  private final List<Move> moves = new ArrayList<>();

  private record Move(Path from, Path to) {}

  /** Takes a folder, on the same file system, for whatever is replaced or removed. */
  Changeover(Path discarded) {
    this.discarded = discarded;
  }

  void replace(Path place, Path staged) {
    remove(place);
    moves.add(new Move(staged, place));
  }

  void remove(Path place) {
    if (Folders.exists(place)) {
      moves.add(new Move(place, discarded.resolve(Integer.toString(moves.size()))));
    }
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
    int made = 0;
    try {
      for (; made < moves.size(); made++) {
        move(moves.get(made).from(), moves.get(made).to());
      }
    } catch (IOException e) {
      while (--made >= 0) {
        move(moves.get(made).to(), moves.get(made).from());
      }
      throw e;
    }
  }

  private static void move(Path from, Path to) throws IOException {
    Files.createDirectories(Objects.requireNonNull(to.getParent()));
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
