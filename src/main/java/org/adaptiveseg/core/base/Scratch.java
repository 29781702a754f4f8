package org.adaptiveseg.core.base;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Where the steps of a job leave what the next ones need: in memory, or in a folder that several
 * processes can share.
 */
public final class Scratch {
  /** Writes an entry. */
  public interface Content {
    void writeTo(DataOutputStream out) throws IOException;
  }

  /** Null for memory. */
  private final Path folder;

  private final Map<String, byte[]> held = new ConcurrentHashMap<>();

  /** The folder may be null. */
  public Scratch(Path folder) {
    this.folder = folder;
  }

  /** The entry appears whole or not at all, so a step can be taken twice. */
  public void write(String name, Content content) throws IOException {
    if (folder == null) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      content.writeTo(new DataOutputStream(bytes));
      held.put(name, bytes.toByteArray());
      return;
    }
    AtomicFiles.write(
        folder.resolve(name),
        draft -> {
          try (DataOutputStream out =
              new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
            content.writeTo(out);
          }
        });
  }

  public DataInputStream open(String name) throws IOException {
    return open(name, 0);
  }

  /** From a byte on. */
  public DataInputStream open(String name, long from) throws IOException {
    if (folder == null) {
      byte[] bytes = held.get(name);
      return new DataInputStream(
          new ByteArrayInputStream(bytes, (int) from, bytes.length - (int) from));
    }
    return new DataInputStream(
        new BufferedInputStream(
            Channels.newInputStream(Files.newByteChannel(folder.resolve(name)).position(from))));
  }

  /** Keeps a value as an entry. */
  public void put(String name, Serializable value) throws IOException {
    write(
        name,
        out -> {
          ObjectOutputStream objects = new ObjectOutputStream(out);
          objects.writeObject(value);
          objects.flush();
        });
  }

  public <T> T get(String name, Class<T> type) throws IOException {
    return get(name, 0, type);
  }

  /** The value that starts at a byte of an entry. */
  public <T> T get(String name, long from, Class<T> type) throws IOException {
    try (DataInputStream in = open(name, from)) {
      return type.cast(new ObjectInputStream(in).readObject());
    } catch (ClassNotFoundException e) {
      throw new IOException("a temporary file is of another version.", e);
    }
  }

  public boolean has(String name) {
    return folder == null ? held.containsKey(name) : Files.exists(folder.resolve(name));
  }

  /** Null for memory. */
  public Path file(String name) throws IOException {
    return folder == null ? null : Files.createDirectories(folder).resolve(name);
  }

  /** Deletes the entries whose names start with this folder's name. */
  public void delete(String part) throws IOException {
    if (folder == null) held.keySet().removeIf(name -> name.startsWith(part + "/"));
    else AtomicFiles.delete(folder.resolve(part));
  }
}
