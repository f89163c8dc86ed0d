package org.coppice.job;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the library's public records by their components, so that an option which is added to one
 * cannot be left behind. The bytes name classes, and are only for the build that wrote them.
 */
public final class RecordCodec {
  private enum Tag {
    NULL,
    BOOLEAN,
    INTEGER,
    LONG,
    DOUBLE,
    STRING,
    OTHER,
    LIST,
    MAP,
    OPTIONAL,
    OPTIONAL_DOUBLE,
    ENUM,
    RECORD
  }

  private final Map<String, Codec<Object>> others = new HashMap<>();

  /** Adds the codec of a final class that the records hold and that is no record. */
  public <T> RecordCodec with(Class<T> type, Codec<T> codec) {
    others.put(
        type.getName(),
        new Codec<>((value, out) -> codec.write(type.cast(value), out), codec::read));
    return this;
  }

  /** The codec for a record, or for an interface that only records implement. */
  @SuppressWarnings("unchecked")
  public <T> Codec<T> codec() {
    return new Codec<>(this::write, in -> (T) requireNonNull(read(in)));
  }

  private void write(@Nullable Object value, Encoder out) {
    if (value == null) {
      tagged(Tag.NULL, out);
    } else if (value instanceof Boolean flag) {
      tagged(Tag.BOOLEAN, out).writeBoolean(flag);
    } else if (value instanceof Integer number) {
      tagged(Tag.INTEGER, out).writeLong(number);
    } else if (value instanceof Long number) {
      tagged(Tag.LONG, out).writeLong(number);
    } else if (value instanceof Double number) {
      tagged(Tag.DOUBLE, out).writeDouble(number);
    } else if (value instanceof String text) {
      tagged(Tag.STRING, out).writeString(text);
    } else if (value instanceof List<?> list) {
      tagged(Tag.LIST, out).writeList(list, this::write);
    } else if (value instanceof Map<?, ?> map) {
      tagged(Tag.MAP, out).writeCount(map.size());
      map.forEach(
          (key, entry) -> {
            write(key, out);
            write(entry, out);
          });
    } else if (value instanceof Optional<?> optional) {
      write(optional.orElse(null), tagged(Tag.OPTIONAL, out));
    } else if (value instanceof OptionalDouble optional) {
      tagged(Tag.OPTIONAL_DOUBLE, out).writeDoubles(optional.stream().toArray());
    } else if (value instanceof Enum<?> constant) {
      tagged(Tag.ENUM, out).writeString(constant.getDeclaringClass().getName());
      out.writeCount(
          Arrays.asList(constant.getDeclaringClass().getEnumConstants()).indexOf(constant));
    } else if (value instanceof Record whole) {
      writeRecord(whole, tagged(Tag.RECORD, out));
    } else {
      tagged(Tag.OTHER, out).writeString(value.getClass().getName());
      other(value.getClass().getName()).write(value, out);
    }
  }

  private Codec<Object> other(String type) {
    return requireNonNull(others.get(type), () -> "There is no codec for " + type);
  }

  @SuppressWarnings("EnumOrdinal")
  private static Encoder tagged(Tag tag, Encoder out) {
    out.writeCount(tag.ordinal());
    return out;
  }

  private void writeRecord(Record value, Encoder out) {
    out.writeString(value.getClass().getName());
    try {
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        write(component.getAccessor().invoke(value), out);
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(value.getClass() + " must be public to be sent", e);
    }
  }

  private @Nullable Object read(Decoder in) {
    try {
      return switch (Tag.values()[in.readCount()]) {
        case NULL -> null;
        case BOOLEAN -> in.readBoolean();
        case INTEGER -> (int) in.readLong();
        case LONG -> in.readLong();
        case DOUBLE -> in.readDouble();
        case STRING -> in.readString();
        case OTHER -> other(in.readString()).read(in);
        case LIST -> List.copyOf(in.readList(codec().reader()));
        case MAP -> readMap(in);
        case OPTIONAL -> Optional.ofNullable(read(in));
        case OPTIONAL_DOUBLE -> Arrays.stream(in.readDoubles()).findFirst();
        case ENUM -> ownClass(in.readString()).getEnumConstants()[in.readCount()];
        case RECORD -> readRecord(ownClass(in.readString()), in);
      };
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("These bytes are from another build of Coppice", e);
    }
  }

  private static Class<?> ownClass(String name) throws ClassNotFoundException {
    if (!name.startsWith("org.coppice.")) {
      throw new ClassNotFoundException(name);
    }
    return Class.forName(name);
  }

  private Map<Object, Object> readMap(Decoder in) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int left = in.readCount(); left > 0; left--) {
      map.put(codec().read(in), codec().read(in));
    }
    return map;
  }

  private Object readRecord(Class<?> type, Decoder in) throws ReflectiveOperationException {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    @Nullable Object[] values = new Object[components.length];
    for (int index = 0; index < components.length; index++) {
      types[index] = components[index].getType();
      values[index] = read(in);
    }
    return type.getConstructor(types).newInstance(values);
  }
}
