package io.kubestall.heap;

import shark.HprofRecordReader;
import shark.HprofRecordTag;
import shark.PrimitiveType;

/**
 * The start of an instance's or an array's record. Shark's own records hold the body too, and a
 * single array may be larger than this JVM's heap.
 *
 * @param type the address of its class, or the code of a primitive array's element
 * @param length an instance's bytes, or an array's elements
 */
record ObjectHeader(HprofRecordTag tag, long address, long type, long length) {
  static ObjectHeader read(HprofRecordTag tag, HprofRecordReader in) {
    long address = in.readId();
    in.skip(Integer.BYTES);
    if (tag == HprofRecordTag.INSTANCE_DUMP) {
      return new ObjectHeader(tag, address, in.readId(), in.readUnsignedInt());
    }
    long length = in.readUnsignedInt();
    long type = tag == HprofRecordTag.OBJECT_ARRAY_DUMP ? in.readId() : in.readUnsignedByte();
    return new ObjectHeader(tag, address, type, length);
  }

  long bodyBytes(int idBytes) {
    return switch (tag) {
      case INSTANCE_DUMP -> length;
      case OBJECT_ARRAY_DUMP -> length * idBytes;
      default -> length * primitive((int) type).getByteSize();
    };
  }

  static PrimitiveType primitive(int code) {
    PrimitiveType type = PrimitiveType.Companion.getPrimitiveTypeByHprofType().get(code);
    if (type == null) {
      throw new IllegalArgumentException("a value of type " + code);
    }
    return type;
  }
}
