package io.deployless.bundle;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;

/** Lets one thread of one process at a time change a build folder. */
public final class OutputLock implements AutoCloseable {
  /** File locks belong to a process, so its threads take turns here first. */
  private static final Map<Path, ReentrantLock> TURNS = new ConcurrentHashMap<>();

  private final Path file;
  private final ReentrantLock turn;
  private final FileChannel channel;

  private OutputLock(Path file, ReentrantLock turn, FileChannel channel) {
    this.file = file;
    this.turn = turn;
    this.channel = channel;
  }

  /** Waits for the lock on a file, given by its real path, and makes its folders. */
  public static OutputLock acquire(Path file) throws IOException {
    ReentrantLock turn = TURNS.computeIfAbsent(file, key -> new ReentrantLock());
    turn.lock();
    Optional<FileChannel> channel = Optional.empty();
    try {
      while (channel.isEmpty()) {
        channel = lock(file);
      }
      return new OutputLock(file, turn, channel.get());
    } finally {
      if (channel.isEmpty()) {
        turn.unlock();
      }
    }
  }

  /** Empty if the file was discarded meanwhile, which leaves a byte in it for those who wait. */
  private static Optional<FileChannel> lock(Path file) throws IOException {
    FileChannel channel;
    try {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
    boolean held = false;
    try {
      channel.lock();
      held = channel.size() == 0 || (Files.exists(file) && Files.size(file) > 0);
      return held ? Optional.of(channel) : Optional.empty();
    } finally {
      if (!held) {
        channel.close();
      }
    }
  }

  /** Removes the lock's file. Nothing else may be written before the lock is closed. */
  public void discard() throws IOException {
    Files.delete(file);
    channel.write(ByteBuffer.allocate(1));
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      turn.unlock();
    }
  }
}
