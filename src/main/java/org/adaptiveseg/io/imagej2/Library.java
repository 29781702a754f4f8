package org.adaptiveseg.io.imagej2;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.adaptiveseg.core.base.Refusal;

/** Calls into ImageJ2's classes, as one class loader sees them. */
final class Library {
  private final ClassLoader loader;

  Library(ClassLoader loader) {
    this.loader = loader;
  }

  /** The classes that an object's own class sees. */
  static Library of(Object object) {
    return new Library(object.getClass().getClassLoader());
  }

  /** Null if it is not installed. */
  Class<?> find(String type) {
    try {
      return Class.forName(type, false, loader);
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }

  boolean isA(String type, Object object) {
    Class<?> found = find(type);
    return found != null && found.isInstance(object);
  }

  /** The type must be public, which the target's own class need not be. */
  Object call(String type, Object target, String name, Object... arguments) {
    try {
      for (Method method : Class.forName(type, true, loader).getMethods()) {
        if (method.getName().equals(name) && takes(method.getParameterTypes(), arguments))
          return method.invoke(target, arguments);
      }
      throw new NoSuchMethodException(type + "." + name);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  Object create(String type, Object... arguments) {
    try {
      for (Constructor<?> constructor : Class.forName(type, true, loader).getConstructors()) {
        if (takes(constructor.getParameterTypes(), arguments))
          return constructor.newInstance(arguments);
      }
      throw new NoSuchMethodException("new " + type);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private static boolean takes(Class<?>[] types, Object[] arguments) {
    boolean takes = types.length == arguments.length;
    for (int i = 0; takes && i < types.length; i++) {
      Class<?> boxed = java.lang.invoke.MethodType.methodType(types[i]).wrap().returnType();
      takes = arguments[i] == null ? !types[i].isPrimitive() : boxed.isInstance(arguments[i]);
    }
    return takes;
  }

  private static Refusal failure(ReflectiveOperationException e) {
    Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
    return new Refusal(
        "ImageJ2 did not answer as expected ("
            + cause
            + "). Update Fiji, or pass the bare image with its axes and voxel size.",
        cause);
  }
}
