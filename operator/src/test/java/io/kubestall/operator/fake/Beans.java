package io.kubestall.operator.fake;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Builds singletons from their constructors, as Quarkus does, without its seconds of start-up. */
public final class Beans implements AutoCloseable {
  private final Map<Class<?>, Object> made = new LinkedHashMap<>();

  public <T> void provide(Class<T> type, T bean) {
    made.put(type, bean);
  }

  public <T> T get(Class<T> type) {
    if (!made.containsKey(type)) {
      Constructor<?> constructor =
          Stream.of(type.getDeclaredConstructors())
              .filter(one -> one.isAnnotationPresent(Inject.class))
              .findFirst()
              .orElse(type.getDeclaredConstructors()[0]);
      constructor.setAccessible(true);
      try {
        made.put(type, constructor.newInstance(arguments(constructor.getParameterTypes())));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot build " + type, e);
      }
    }
    return type.cast(made.get(type));
  }

  /** Tells the beans that observe this type of event. */
  public void fire(Object event) {
    made.put(event.getClass(), event);
    call(
        method ->
            method.getParameterCount() > 0
                && method.getParameters()[0].isAnnotationPresent(Observes.class)
                && method.getParameterTypes()[0] == event.getClass());
  }

  @Override
  public void close() {
    call(method -> method.isAnnotationPresent(PreDestroy.class));
  }

  private void call(Predicate<Method> wanted) {
    for (Object bean : List.copyOf(made.values())) {
      for (Method method :
          Stream.of(bean.getClass().getDeclaredMethods()).filter(wanted).toList()) {
        method.setAccessible(true);
        try {
          method.invoke(bean, arguments(method.getParameterTypes()));
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException("Cannot call " + method, e);
        }
      }
    }
  }

  private Object[] arguments(Class<?>[] types) {
    return Stream.of(types).map(this::get).toArray();
  }
}
