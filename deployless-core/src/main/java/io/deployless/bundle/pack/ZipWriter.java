package io.deployless.bundle.pack;

import io.deployless.bundle.Parallel;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Writes zips whose bytes depend on their files' paths and contents alone. */
final class ZipWriter {
  private static final LocalDateTime DATE = LocalDateTime.of(1980, 2, 1, 12, 0);
  private static final int FILE = 0100644;
  private static final int PROGRAM = 0100755;

  /** Above this size the best compression takes several times as long. */
  private static final int LARGE = 1 << 17;

  private record Deflated(ByteBuffer bytes, long size, long crc, boolean program) {}

  private final Map<Content, Deflated> deflated = new HashMap<>();

  /** Compresses each of the files that the zips will hold, once. */
  ZipWriter(Collection<Content> contents) throws IOException {
    List<Content> distinct = contents.stream().distinct().toList();
    List<Deflated> results = Parallel.map(distinct, ZipWriter::deflate);
    for (int i = 0; i < distinct.size(); i++) {
      deflated.put(distinct.get(i), results.get(i));
    }
  }

  /** Writes one zip, and returns its size when unzipped. */
  long write(Collection<Content> contents, Path file) throws IOException {
    SortedMap<String, Deflated> entries = new TreeMap<>();
    contents.forEach(content -> entries.put(content.path(), deflated.get(content)));
    long time = DATE.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli();
    try (ZipArchiveOutputStream zip =
        new ZipArchiveOutputStream(
            new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
      for (Map.Entry<String, Deflated> each : entries.entrySet()) {
        Deflated data = each.getValue();
        ZipArchiveEntry entry = new ZipArchiveEntry(each.getKey());
        entry.setTime(time);
        entry.setUnixMode(data.program() ? PROGRAM : FILE);
        entry.setMethod(ZipArchiveEntry.DEFLATED);
        entry.setSize(data.size());
        entry.setCompressedSize(data.bytes().capacity());
        entry.setCrc(data.crc());
        zip.addRawArchiveEntry(entry, new ByteArrayInputStream(data.bytes().array()));
      }
    }
    return entries.values().stream().mapToLong(Deflated::size).sum();
  }

  private static Deflated deflate(Content content) throws IOException {
    boolean large = content.entry().size() > LARGE;
    Deflater deflater =
        new Deflater(large ? Deflater.DEFAULT_COMPRESSION : Deflater.BEST_COMPRESSION, true);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CheckedInputStream in = new CheckedInputStream(content.open(), new CRC32())) {
      DeflaterOutputStream out = new DeflaterOutputStream(bytes, deflater, 1 << 13);
      byte[] head = in.readNBytes(4);
      out.write(head);
      long size = head.length + in.transferTo(out);
      out.finish();
      return new Deflated(
          ByteBuffer.wrap(bytes.toByteArray()),
          size,
          in.getChecksum().getValue(),
          Content.isProgram(head));
    } finally {
      deflater.end();
    }
  }
}
