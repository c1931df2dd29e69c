package dev.txwrap.processor.body;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import javax.annotation.processing.ProcessingEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Finds javac's own environment behind a build tool's, since javac's tree API accepts no other.
 * Gradle keeps it in a field of a forwarding class; IntelliJ hands out a dynamic proxy, and offers
 * a method to unwrap that.
 */
final class JavacEnvironment {
  private static final String JAVAC = "com.sun.tools.javac.processing.JavacProcessingEnvironment";
  private static final String INTELLIJ = "org.jetbrains.jps.javac.APIWrappers";
  private static final int MAX_LAYERS = 8;

  private JavacEnvironment() {}

  /** Null if the compiler is not javac, or is hidden in some other way. */
  static @Nullable ProcessingEnvironment behind(ProcessingEnvironment environment) {
    ProcessingEnvironment layer = environment;
    for (int i = 0; i < MAX_LAYERS && layer != null; i++) {
      if (layer.getClass().getName().equals(JAVAC)) {
        return layer;
      }
      layer = Proxy.isProxyClass(layer.getClass()) ? behindProxy(layer) : heldBy(layer);
    }
    return null;
  }

  private static @Nullable ProcessingEnvironment behindProxy(ProcessingEnvironment proxy) {
    Object handler = Proxy.getInvocationHandler(proxy);
    try {
      Object unwrapped =
          Class.forName(INTELLIJ, true, handler.getClass().getClassLoader())
              .getMethod("unwrap", Class.class, Object.class)
              .invoke(null, ProcessingEnvironment.class, proxy);
      return unwrapped instanceof ProcessingEnvironment inner ? inner : heldBy(handler);
    } catch (ReflectiveOperationException notIntelliJ) {
      return heldBy(handler);
    }
  }

  private static @Nullable ProcessingEnvironment heldBy(Object wrapper) {
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && field.getType().isAssignableFrom(ProcessingEnvironment.class)
            && valueOf(field, wrapper) instanceof ProcessingEnvironment inner) {
          return inner;
        }
      }
    }
    return null;
  }

  private static @Nullable Object valueOf(Field field, Object owner) {
    try {
      return field.trySetAccessible() ? field.get(owner) : null;
    } catch (IllegalAccessException | SecurityException closed) {
      return null;
    }
  }
}
