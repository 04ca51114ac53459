package io.hotbay.testkit;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows a component's properties as an annotation type (OSGi Compendium, 112.8.2). */
final class PropertyTypes {
    private static final Pattern ESCAPE = Pattern.compile("\\$_\\$|\\$\\$|__|[$_]");
    private static final Map<String, String> UNESCAPED = Map.of("$_$", "-", "$$", "$", "__", "_", "$", "", "_", ".");

    private static final Map<Class<?>, Function<String, Object>> PARSERS = Map.of(
            String.class, text -> text,
            boolean.class, Boolean::valueOf,
            byte.class, Byte::valueOf,
            short.class, Short::valueOf,
            int.class, Integer::valueOf,
            long.class, Long::valueOf,
            float.class, Float::valueOf,
            double.class, Double::valueOf,
            char.class, text -> text.charAt(0));

    private PropertyTypes() {}

    static Object view(Class<?> type, Map<String, Object> properties) {
        return Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "toString" -> properties.toString();
                    case "hashCode" -> System.identityHashCode(proxy);
                    case "equals" -> System.identityHashCode(proxy) == System.identityHashCode(arguments[0]);
                    case "annotationType" -> type;
                    default -> valueOf(method, properties.get(prefixOf(type) + keyOf(method)));
                });
    }

    private static String prefixOf(Class<?> type) throws IllegalAccessException {
        for (Field field : type.getFields()) {
            if (field.getName().equals("PREFIX_")) {
                field.setAccessible(true);
                return String.valueOf(field.get(null));
            }
        }
        return "";
    }

    private static String keyOf(Method method) {
        return ESCAPE.matcher(method.getName())
                .replaceAll(escape -> Matcher.quoteReplacement(UNESCAPED.getOrDefault(escape.group(), "")));
    }

    private static @Nullable Object valueOf(Method method, @Nullable Object given) {
        Class<?> type = method.getReturnType();
        if (given == null && method.getDefaultValue() != null) {
            return method.getDefaultValue();
        }
        if (!type.isArray()) {
            return given != null ? parse(type, given) : Array.get(Array.newInstance(type, 1), 0);
        }
        if (type.isInstance(given)) {
            return given;
        }
        List<?> items = given instanceof Collection<?> several
                ? List.copyOf(several)
                : Stream.ofNullable(given).toList();
        Object array = Array.newInstance(type.getComponentType(), items.size());
        for (int i = 0; i < items.size(); i++) {
            Array.set(array, i, parse(type.getComponentType(), items.get(i)));
        }
        return array;
    }

    private static Object parse(Class<?> type, Object given) {
        Function<String, Object> parser = PARSERS.get(type);
        if (parser != null) {
            return parser.apply(given.toString());
        }
        return Stream.<Object>of(type.isEnum() ? type.getEnumConstants() : new Object[0])
                .filter(constant -> constant.toString().equals(given.toString()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + given + "' is no " + type.getSimpleName()));
    }
}
