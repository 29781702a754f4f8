package org.adaptiveseg.io.zarr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Cache;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.Unsupported;

/** One array of Zarr 2 or 3: its header, and its chunks as they are asked for. */
final class ZarrArray {
  private static final double LARGEST_CHUNK = 1 << 30;
  private static final int MOST_IN_SHARD = 1 << 22;

  final int[] shape;

  /** In a shard, the inner chunk. */
  int[] chunk;

  /** In samples, within a chunk. */
  final int[] strides;

  int bits;
  int format;
  final double fill;
  ChunkCodecs codecs = new ChunkCodecs();

  private final StoreFolder store;
  private final String path;
  private String keyStart = "";
  private String separator;

  /** The axes as they lie in a chunk, slowest first. */
  private int[] order;

  /** The chunks along each axis of a shard; null if there are no shards. */
  private int[] perShard;

  private ChunkCodecs indexCodecs;
  private boolean indexAtStart;
  private final Cache<ByteBuffer> indices = new Cache<>(2);

  ZarrArray(StoreFolder store, String path) throws IOException {
    this.store = store;
    this.path = path;
    Json third = store.json(path, Stores.NODE);
    Json header = third.or(store.json(path, ".zarray"));
    shape = header.get("shape").sizes(1);
    if (shape.length < 2 || shape.length > 5) throw header.get("shape").wrong();
    order = IntStream.range(0, shape.length).toArray();
    if (third.exists()) readThird(header);
    else readSecond(header);
    if (chunk.length != shape.length) throw header.get("chunks").wrong();
    if (Arrays.stream(chunk).asDoubleStream().reduce(bits / 8.0, (a, b) -> a * b) > LARGEST_CHUNK)
      throw Bytes.damaged(
          "its header claims chunks of " + Arrays.toString(chunk) + ", which is more than 1 GiB");
    strides = new int[shape.length];
    for (int i = shape.length - 1, stride = 1; i >= 0; stride *= chunk[order[i--]])
      strides[order[i]] = stride;
    fill = fillValue(header.get("fill_value"));
  }

  private void readSecond(Json header) throws IOException {
    chunk = header.get("chunks").sizes(1);
    separator = separator(header.get("dimension_separator"), ".");
    String type = header.get("dtype").isText() ? header.get("dtype").text("") : "structured";
    Matcher parts = Pattern.compile("[<>|]([uifb])([1248])").matcher(type);
    if (!parts.matches()) throw unknownType(type);
    setType(parts.group(1).charAt(0), 8 * Integer.parseInt(parts.group(2)), type);
    if (type.startsWith(">")) codecs.order = ByteOrder.BIG_ENDIAN;
    if (header.get("order").text("C").equals("F")) Arrays.setAll(order, i -> shape.length - 1 - i);
    for (Json filter : header.get("filters").list()) codecs.add(filter.get("id").text(""));
    if (header.get("compressor").exists()) codecs.add(header.get("compressor").get("id").text(""));
  }

  private void readThird(Json header) throws IOException {
    if (!header.get("chunk_grid").get("name").text("").equals("regular")
        || !header.get("storage_transformers").list().isEmpty())
      throw new Unsupported("an array with an irregular grid or a storage transformer");
    chunk = header.get("chunk_grid").get("configuration").get("chunk_shape").sizes(1);
    Json keys = header.get("chunk_key_encoding");
    String encoding = (keys.isText() ? keys : keys.get("name")).text("default");
    if (!encoding.matches("default|v2"))
      throw new Unsupported("an array with the key encoding " + Text.quote(encoding));
    boolean second = encoding.equals("v2");
    separator = separator(keys.get("configuration").get("separator"), second ? "." : "/");
    keyStart = second ? "" : "c" + separator;
    String type = header.get("data_type").isText() ? header.get("data_type").text("") : "extended";
    Matcher parts = Pattern.compile("bool|(uint|int|float)(8|16|32|64)").matcher(type);
    if (!parts.matches()) throw unknownType(type);
    setType(type.charAt(0), type.equals("bool") ? 8 : Integer.parseInt(parts.group(2)), type);
    List<Json> list = header.get("codecs").list();
    if (list.size() == 1 && list.get(0).get("name").text("").equals("sharding_indexed"))
      list = readShard(list.get(0).get("configuration"));
    readCodecs(list, codecs);
  }

  /** Returns the codecs of the inner chunks. */
  private List<Json> readShard(Json shard) throws IOException {
    int[] outer = chunk;
    chunk = shard.get("chunk_shape").sizes(1);
    if (chunk.length != outer.length
        || IntStream.range(0, outer.length).anyMatch(i -> outer[i] % chunk[i] != 0))
      throw shard.get("chunk_shape").wrong();
    perShard = IntStream.range(0, outer.length).map(i -> outer[i] / chunk[i]).toArray();
    if (Arrays.stream(perShard).asDoubleStream().reduce(1, (a, b) -> a * b) > MOST_IN_SHARD)
      throw Bytes.damaged("its header claims shards of " + Arrays.toString(outer));
    indexCodecs = new ChunkCodecs();
    readCodecs(shard.get("index_codecs").list(), indexCodecs);
    indexAtStart = shard.get("index_location").text("end").equals("start");
    return shard.get("codecs").list();
  }

  private void readCodecs(List<Json> list, ChunkCodecs into) throws IOException {
    for (Json codec : list) {
      String name = codec.isText() ? codec.text("") : codec.get("name").text("");
      Json configuration = codec.get("configuration");
      if (name.equals("bytes")) {
        if (configuration.get("endian").text("little").equals("big"))
          into.order = ByteOrder.BIG_ENDIAN;
      } else if (name.equals("transpose") && into.equals(codecs)) {
        int[] turn = configuration.get("order").sizes(0);
        if (!Arrays.equals(
            Arrays.stream(turn).sorted().toArray(), IntStream.range(0, shape.length).toArray()))
          throw configuration.wrong();
        int[] before = order;
        order = Arrays.stream(turn).map(axis -> before[axis]).toArray();
      } else if (name.equals("sharding_indexed")) {
        throw new Unsupported("an array with shards inside shards, or inside another codec,");
      } else {
        into.add(name);
      }
    }
  }

  private static String separator(Json given, String fallback) throws IOException {
    if (!given.text(fallback).matches("[./]")) throw given.wrong();
    return given.text(fallback);
  }

  private void setType(char kind, int size, String name) throws IOException {
    bits = size;
    format = kind == 'f' ? Samples.FLOAT : kind == 'i' ? Samples.SIGNED : Samples.UNSIGNED;
    if (format == Samples.FLOAT && bits == 8) throw unknownType(name);
  }

  private static IOException unknownType(String type) {
    return new IOException(
        "its data type "
            + Text.quote(type)
            + " is not one of real numbers. Save it as integers or floats.");
  }

  private double fillValue(Json given) throws IOException {
    String text = given.text("0");
    if (text.matches("true|false")) return text.equals("true") ? 1 : 0;
    // All non-finite values are treated as missing, so NaN serves for each.
    if (text.matches("NaN|-?Infinity")) return Double.NaN;
    if (text.matches("0x\\p{XDigit}{4}") && bits == 16) {
      double[] value = new double[1];
      new Samples(bits, format, 1)
          .read(
              ByteBuffer.allocate(2).putShort(0, (short) Integer.parseInt(text.substring(2), 16)),
              0,
              0,
              value,
              0,
              1);
      return value[0];
    }
    if (text.matches("0x\\p{XDigit}{8}"))
      return Float.intBitsToFloat(Integer.parseUnsignedInt(text.substring(2), 16));
    if (text.matches("0x\\p{XDigit}{16}"))
      return Double.longBitsToDouble(Long.parseUnsignedLong(text.substring(2), 16));
    if (Double.isNaN(Text.parse(text))) throw given.wrong();
    return format == Samples.FLOAT && bits == 32 ? (float) Text.parse(text) : Text.parse(text);
  }

  int chunkBytes() {
    return Arrays.stream(chunk).reduce(bits / 8, (a, b) -> a * b);
  }

  /**
   * The samples of the chunk at this place in the grid; null if it is left out, and so all fill.
   */
  byte[] read(int[] place) throws IOException {
    StringJoiner name = new StringJoiner(separator, keyStart, "");
    int inShard = 0;
    long shard = 0;
    for (int i = 0; i < place.length; i++) {
      int count = perShard == null ? 1 : perShard[i];
      name.add(String.valueOf(place[i] / count));
      inShard = inShard * count + place[i] % count;
      shard = shard * ((shape[i] - 1) / chunk[i] / count + 1) + place[i] / count;
    }
    String key = StoreFolder.join(path, name.toString());
    Path file = store.file(key);
    if (file == null) return null;
    if (chunkBytes() > 16 << 20) Memory.require(3.0 * chunkBytes(), "one chunk of this store");
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer index = perShard == null ? null : index(shard, channel, key);
      long offset = index == null ? 0 : index.getLong(16 * inShard);
      long length = index == null ? channel.size() : index.getLong(16 * inShard + 8);
      if (offset == -1 && length == -1) return null;
      if (offset < 0
          || length < 0
          || offset > channel.size() - length
          || length > 2L * chunkBytes() + (1 << 16))
        throw Bytes.damaged("the chunk " + key + " is cut short, or longer than its header allows");
      return codecs.decode(Bytes.array(channel, offset, length), chunkBytes(), key);
    }
  }

  private ByteBuffer index(long shard, FileChannel channel, String key) {
    int size = Arrays.stream(perShard).reduce(16, (a, b) -> a * b);
    int stored = size + indexCodecs.checksumBytes();
    return indices.get(
        shard,
        16L * size,
        () -> {
          try {
            if (channel.size() < stored)
              throw Bytes.damaged("the shard " + key + " is empty or cut short");
            return ByteBuffer.wrap(
                    indexCodecs.decode(
                        Bytes.array(channel, indexAtStart ? 0 : channel.size() - stored, stored),
                        size,
                        key))
                .order(indexCodecs.order);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
