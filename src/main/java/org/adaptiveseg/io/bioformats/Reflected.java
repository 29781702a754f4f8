package org.adaptiveseg.io.bioformats;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.Text;

/**
 * An object or a class of Bio-Formats, whose methods are called by name, as it is not there to
 * compile against.
 */
final class Reflected {
  private final Class<?> type;

  /** Null for a class. */
  final Object object;

  private Reflected(Class<?> type, Object object) {
    this.type = type;
    this.object = object;
  }

  static boolean exists(String name) {
    return Reflected.class.getClassLoader().getResource(name.replace('.', '/') + ".class") != null;
  }

  static Reflected type(String name) throws IOException {
    try {
      return new Reflected(Class.forName(name), null);
    } catch (ClassNotFoundException | LinkageError e) {
      throw incomplete(e);
    }
  }

  private static IOException incomplete(Throwable cause) {
    return new IOException(
        "this Bio-Formats is incomplete or too old ("
            + cause
            + "). Use bioformats_package.jar of version 6 or later.",
        cause);
  }

  Reflected create(Object... arguments) throws IOException {
    return attempt(
        () -> matching(Arrays.stream(type.getConstructors()), arguments).newInstance(arguments));
  }

  Reflected call(String name, Object... arguments) throws IOException {
    return attempt(
        () ->
            matching(
                    Arrays.stream(type.getMethods())
                        .filter(method -> method.getName().equals(name)),
                    arguments)
                .invoke(object, arguments));
  }

  Reflected field(String name) throws IOException {
    return attempt(() -> type.getField(name).get(object));
  }

  int whole(String name, Object... arguments) throws IOException {
    return (Integer) call(name, arguments).object;
  }

  boolean is(String name, Object... arguments) throws IOException {
    return (Boolean) call(name, arguments).object;
  }

  String text(String name, Object... arguments) throws IOException {
    return Objects.toString(call(name, arguments).object, "");
  }

  private interface Access {
    Object get() throws ReflectiveOperationException;
  }

  private static Reflected attempt(Access access) throws IOException {
    try {
      Object result = access.get();
      return new Reflected(result == null ? Void.class : result.getClass(), result);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof OutOfMemoryError) throw (OutOfMemoryError) e.getCause();
      if (e.getCause() instanceof LinkageError) throw incomplete(e.getCause());
      throw new IOException(
          "Bio-Formats cannot read it: "
              + Text.oneLine(Objects.toString(e.getCause().getMessage(), e.getCause().toString())),
          e.getCause());
    } catch (ReflectiveOperationException | LinkageError e) {
      throw incomplete(e);
    }
  }

  private static <T extends java.lang.reflect.Executable> T matching(
      Stream<T> candidates, Object... arguments) throws NoSuchMethodException {
    return candidates
        .filter(
            one ->
                one.getParameterCount() == arguments.length
                    && IntStream.range(0, arguments.length)
                        .allMatch(
                            i ->
                                java.lang.invoke.MethodType.methodType(one.getParameterTypes()[i])
                                    .wrap()
                                    .returnType()
                                    .isInstance(arguments[i])))
        .findFirst()
        .orElseThrow(NoSuchMethodException::new);
  }
}
