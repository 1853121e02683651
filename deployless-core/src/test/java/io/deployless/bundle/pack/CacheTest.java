package io.deployless.bundle.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  private static final String KEY = new Digest().add("key").hex();

  @TempDir Path folder;

  @Test
  void aFillThatFailsLeavesNoEntry() throws IOException {
    Cache.Filler failing =
        entry -> {
          Files.writeString(entry.resolve("half"), "");
          throw new IOException("the disk is full");
        };

    assertThatThrownBy(() -> cache().get(KEY, failing)).hasMessage("the disk is full");

    assertThat(cache().find(KEY)).isEmpty();
    assertThat(cache().get(KEY, entry -> {})).isEmptyDirectory();
  }

  @Test
  void aBuildThatIsKilledWhileFillingHoldsUpNoOther() throws Exception {
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                CacheTest.class.getName(),
                folder.toString())
            .start();
    try {
      assertThat(other.inputReader().readLine()).isEqualTo("filling");
      assertThat(cache().find(KEY)).isEmpty();
    } finally {
      other.destroyForcibly();
    }

    assertThat(cache().get(KEY, entry -> {})).isEmptyDirectory();
  }

  @Test
  void pruningKeepsWhatIsInUse() throws IOException {
    Path unused = cache().get(new Digest().add("other").hex(), entry -> {});
    Path used = cache().get(KEY, entry -> {});
    Path abandoned = Files.createDirectory(cache().root().resolve("work/abandoned"));
    for (Path old : List.of(unused, used, abandoned)) {
      Files.setLastModifiedTime(old, FileTime.from(Instant.now().minus(Cache.KEPT.plusDays(1))));
    }

    assertThat(cache().find(KEY)).contains(used);
    cache().prune();

    assertThat(List.of(unused, used, abandoned)).filteredOn(Files::exists).containsExactly(used);
  }

  /** Starts to fill the entry, and waits to be killed. */
  public static void main(String[] arguments) throws IOException {
    Cache.of(new Host(Map.of(Cache.VARIABLE, arguments[0])))
        .get(
            KEY,
            entry -> {
              Files.writeString(entry.resolve("half"), "");
              System.out.println("filling");
              throw new IOException("ended by " + System.in.read());
            });
  }

  private Cache cache() {
    return Cache.of(new Host(Map.of(Cache.VARIABLE, folder.toString())));
  }
}
