package org.abtree.examples;

import com.google.common.io.LittleEndianDataInputStream;
import java.io.DataInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Decompresses a series of gzip members (RFC 1952), such as the blocks of a bgzip file. Every byte
 * of the input must belong to a whole member. The JDK's {@code GZIPInputStream} will not do: it
 * takes a damaged header after the first, or a pause in a pipe, for the end of the data.
 *
 * <p>Reading throws {@link EOFException} if the input ends inside a member, and {@link
 * ZipException} if it is damaged.
 */
final class GzipStream extends InputStream {
  private static final int DEFLATE = 8;
  private static final int HAS_HEADER_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;
  private static final int RESERVED_FLAGS = 0xE0;
  private static final int BGZIP_SUBFIELD = 'B' | 'C' << 8;

  private final byte[] compressed = new byte[8192];
  private final Inflater inflater = new Inflater(/* nowrap= */ true);
  private final CRC32 crc = new CRC32();
  private final PushbackInputStream in;
  private final DataInput fields;
  private int filled;
  private long member;
  private boolean insideMember;
  private boolean bgzip;

  GzipStream(InputStream source) {
    in = new PushbackInputStream(source, compressed.length);
    fields = new LittleEndianDataInputStream(in);
  }

  /** Says, once all is read, whether this is bgzip data without the empty block that ends it. */
  boolean lacksEndMarker() {
    return bgzip && inflater.getBytesWritten() > 0;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, target.length);
    int count = 0;
    while (count == 0 && length > 0) {
      if (!insideMember && !startMember()) {
        return -1;
      }
      count = inflate(target, offset, length);
      crc.update(target, offset, count);
      if (inflater.finished()) {
        endMember();
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }

  /** Reads a header, or returns false at the end of the input. */
  private boolean startMember() throws IOException {
    int first = in.read();
    if (first < 0) {
      return false;
    }
    member++;
    check(first == 0x1F && fields.readUnsignedByte() == 0x8B, "it has no gzip header");
    check(fields.readUnsignedByte() == DEFLATE, "its compression method is unknown");
    int flags = fields.readUnsignedByte();
    check((flags & RESERVED_FLAGS) == 0, "its header has unknown flags");
    fields.readFully(new byte[6]); // The time, the level and the operating system.
    bgzip = (flags & HAS_EXTRA) != 0 && extraFieldMarksBgzip();
    for (int texts = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); texts > 0; ) {
      texts -= fields.readByte() == 0 ? 1 : 0;
    }
    if ((flags & HAS_HEADER_CRC) != 0) {
      fields.readFully(new byte[2]);
    }
    inflater.reset();
    crc.reset();
    insideMember = true;
    return true;
  }

  private boolean extraFieldMarksBgzip() throws IOException {
    byte[] extra = new byte[fields.readUnsignedShort()];
    fields.readFully(extra);
    // Each subfield is two bytes of name, two of length, and then its data.
    ByteBuffer subfields = ByteBuffer.wrap(extra).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at + 4 <= extra.length; at += 4 + subfields.getChar(at + 2)) {
      if (subfields.getChar(at) == BGZIP_SUBFIELD) {
        return true;
      }
    }
    return false;
  }

  private int inflate(byte[] target, int offset, int length) throws IOException {
    if (inflater.needsInput()) {
      filled = in.read(compressed);
      if (filled < 0) {
        throw new EOFException();
      }
      inflater.setInput(compressed, 0, filled);
    }
    try {
      return inflater.inflate(target, offset, length);
    } catch (DataFormatException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private void endMember() throws IOException {
    int unused = inflater.getRemaining();
    in.unread(compressed, filled - unused, unused);
    check(fields.readInt() == (int) crc.getValue(), "its checksum is wrong");
    check(fields.readInt() == (int) inflater.getBytesWritten(), "its length is wrong");
    insideMember = false;
  }

  private void check(boolean sound, String cause) throws ZipException {
    if (!sound) {
      throw damaged(cause);
    }
  }

  private ZipException damaged(String cause) {
    return new ZipException("block " + member + " of the gzip data is damaged: " + cause);
  }
}
