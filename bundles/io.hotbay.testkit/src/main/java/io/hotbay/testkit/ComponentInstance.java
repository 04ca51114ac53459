package io.hotbay.testkit;

import io.hotbay.api.BindingException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One activated component: the part of Declarative Services that an application's test needs. */
final class ComponentInstance<T> {
    final T instance;
    private final Class<T> type;
    private final Version version;
    private final ClassAnnotations annotations;
    private final Map<String, Object> properties = new HashMap<>();

    ComponentInstance(Class<T> type, Map<String, ?> configuration, Version version) {
        this.type = type;
        this.version = version;
        annotations = new ClassAnnotations(type);
        Map<String, Object> component = annotations.ofClass("Component");
        if (component == null) {
            throw new IllegalArgumentException(
                    type.getName() + " is no @Component; construct it yourself with bench.node(...)");
        }
        if (component.get("property") instanceof List<?> declared) {
            declared.stream()
                    .map(entry -> entry.toString().split("=", 2))
                    .forEach(pair -> properties.put(pair[0].replaceFirst(":.*", ""), pair.length > 1 ? pair[1] : ""));
        }
        properties.putAll(configuration);
        instance = activate();
    }

    private T activate() {
        try {
            Constructor<?> constructor = constructor();
            constructor.setAccessible(true);
            T made = type.cast(constructor.newInstance(argumentsOf(constructor)));
            for (Field field : type.getDeclaredFields()) {
                inject(made, field);
            }
            for (Method method : type.getDeclaredMethods()) {
                bind(made, method);
            }
            call(made, "Activate");
            return made;
        } catch (ReflectiveOperationException e) {
            throw unwrap(e);
        }
    }

    void deactivate() {
        try {
            call(instance, "Deactivate");
        } catch (ReflectiveOperationException e) {
            throw unwrap(e);
        }
    }

    private RuntimeException unwrap(ReflectiveOperationException e) {
        if (e.getCause() instanceof Error error) {
            throw error;
        }
        return e.getCause() instanceof RuntimeException cause
                ? cause
                : new IllegalStateException(
                        type.getName() + " failed: " + Objects.requireNonNullElse(e.getCause(), e), e);
    }

    private Constructor<?> constructor() {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(each -> annotations.of(each, "Activate") != null || each.getParameterCount() == 0)
                .max(Comparator.comparingInt(Constructor::getParameterCount))
                .orElseThrow(
                        () -> new IllegalArgumentException(type.getName() + " needs @Activate on its constructor"));
    }

    private void inject(T made, Field field) throws IllegalAccessException {
        Map<String, Object> reference = annotations.of(field, "Reference");
        if (reference != null) {
            field.setAccessible(true);
            field.set(made, resolve(reference, field.getName(), field.getType(), field.getGenericType()));
        } else if (annotations.of(field, "Activate") != null) {
            field.setAccessible(true);
            field.set(made, activationObject(field.getType()));
        }
    }

    private void bind(T made, Method method) throws ReflectiveOperationException {
        Map<String, Object> reference = annotations.of(method, "Reference");
        if (reference == null) {
            return;
        }
        if (method.getParameterCount() != 1) {
            throw new IllegalArgumentException(
                    "the kit calls only bind methods that take the service alone: " + method);
        }
        method.setAccessible(true);
        String name = method.getName().replaceFirst("^(bind|set|add)", "");
        for (Object service : find(reference, name, method.getParameterTypes()[0], "MANDATORY")) {
            method.invoke(made, service);
        }
    }

    private void call(T made, String annotation) throws ReflectiveOperationException {
        for (Method method : type.getDeclaredMethods()) {
            if (annotations.of(method, annotation) != null) {
                method.setAccessible(true);
                method.invoke(made, argumentsOf(method));
            }
        }
    }

    private @Nullable Object[] argumentsOf(Executable code) {
        Parameter[] parameters = code.getParameters();
        @Nullable Object[] arguments = new Object[parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            Parameter parameter = parameters[i];
            Map<String, Object> reference = annotations.ofParameter(code, i, "Reference");
            arguments[i] = reference == null
                    ? activationObject(parameter.getType())
                    : resolve(reference, parameter.getName(), parameter.getType(), parameter.getParameterizedType());
        }
        return arguments;
    }

    private Object activationObject(Class<?> wanted) {
        if (wanted == Map.class) {
            return Map.copyOf(properties);
        }
        if (wanted.isAnnotation()) {
            return PropertyTypes.view(wanted, properties);
        }
        throw new IllegalArgumentException(type.getName() + " wants a " + wanted.getSimpleName()
                + ", which only a framework has; construct it yourself with bench.node(...)");
    }

    private @Nullable Object resolve(Map<String, Object> reference, String name, Class<?> wanted, Type generic) {
        Class<?> element = generic instanceof ParameterizedType container
                        && container.getActualTypeArguments()[0] instanceof Class<?> argument
                ? argument
                : wanted;
        if (wanted == List.class || wanted == Collection.class) {
            return find(reference, name, element, "MULTIPLE");
        }
        if (wanted == Optional.class) {
            return find(reference, name, element, "OPTIONAL").stream().findFirst();
        }
        return find(reference, name, wanted, "MANDATORY").stream().findFirst().orElse(null);
    }

    private List<Object> find(Map<String, Object> reference, String defaultName, Class<?> service, String usually) {
        Object name = reference.getOrDefault("name", defaultName);
        String target = properties
                .getOrDefault(name + ".target", reference.getOrDefault("target", ""))
                .toString();
        String cardinality = reference.getOrDefault("cardinality", usually).toString();
        boolean many = cardinality.equals("MULTIPLE") || cardinality.equals("AT_LEAST_ONE");
        List<Object> found = version.services(service, target)
                .limit(many ? Long.MAX_VALUE : 1)
                .toList();
        if (found.isEmpty() && (cardinality.equals("MANDATORY") || cardinality.equals("AT_LEAST_ONE"))) {
            throw new BindingException(type.getName() + " waits for " + version.awaited(service, target));
        }
        return found;
    }
}
