package io.hotbay.host.config;

import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeInformation;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

/** The Metatype descriptions that bundles bring themselves. It keeps none of them. Any thread may call it. */
public final class BundleTypes {
    private final MetaTypeService metatype;
    private final Supplier<Stream<MetaTypeInformation>> informations;

    public BundleTypes(BundleContext context, MetaTypeService metatype) {
        this.metatype = metatype;
        // The newest first, which during a swap is the newcomer.
        informations = () -> Arrays.stream(context.getBundles())
                .filter(bundle -> !bundle.equals(context.getBundle()))
                .sorted(Comparator.comparing(Bundle::getBundleId).reversed())
                .map(metatype::getMetaTypeInformation)
                .filter(Objects::nonNull);
    }

    /** Returns the PIDs that have a description, those of factories aside. */
    public List<String> pids() {
        return informations.get().flatMap(each -> streamOf(each.getPids())).toList();
    }

    public List<String> factoryPids() {
        return informations
                .get()
                .flatMap(each -> streamOf(each.getFactoryPids()))
                .toList();
    }

    /** Returns whether a bundle that is resolved brings the description of a PID. */
    public boolean describes(Bundle bundle, String pid) {
        // The service keeps what it is asked for until the bundle stops, which that of a dry run never does.
        return bundle.getEntryPaths(MetaTypeService.METATYPE_DOCUMENTS_LOCATION) != null
                && Stream.ofNullable(metatype.getMetaTypeInformation(bundle))
                        .flatMap(each -> Stream.concat(streamOf(each.getPids()), streamOf(each.getFactoryPids())))
                        .anyMatch(pid.replaceFirst("~.*", "")::equals);
    }

    private static <T> Stream<T> streamOf(T[] array) {
        return Stream.ofNullable(array).flatMap(Arrays::stream);
    }

    /** Returns the attributes of a PID by key: none if it has no description. */
    public Map<String, AttributeDefinition> attributes(String pid) {
        String described = pid.replaceFirst("~.*", "");
        Map<String, AttributeDefinition> byKey = new TreeMap<>();
        informations
                .get()
                .filter(each -> Stream.concat(streamOf(each.getPids()), streamOf(each.getFactoryPids()))
                        .anyMatch(described::equals))
                .findFirst()
                .map(each -> each.getObjectClassDefinition(described, null))
                .ifPresent(type -> streamOf(type.getAttributeDefinitions(ObjectClassDefinition.ALL))
                        .forEach(attribute -> byKey.put(attribute.getID(), attribute)));
        return byKey;
    }

    /** Throws {@link ConfigurationException} unless the values fit the description, if there is one. */
    public void check(Settings settings) {
        Map<String, AttributeDefinition> attributes = attributes(settings.pid());
        settings.values().forEach((key, text) -> {
            String name = settings.pid() + '.' + key;
            AttributeDefinition attribute = attributes.get(key);
            if (key.endsWith(".target")) {
                checkFilter(name, text);
            } else if (attribute != null) {
                check(name, attribute, text);
            } else if (!attributes.isEmpty()
                    && !key.matches("(service|osgi|webconsole)\\..*|.*\\.cardinality\\.minimum")) {
                throw new ConfigurationException(
                        "there is no setting " + name + Names.suggestion(key, attributes.keySet().stream()));
            }
        });
    }

    private static void check(String name, AttributeDefinition attribute, String text) {
        String problem = Objects.requireNonNullElse(attribute.validate(text), "");
        int most = Math.abs(Math.max(attribute.getCardinality(), -Integer.MAX_VALUE));
        if (problem.isEmpty() && most > 0 && items(text).size() > most) {
            problem = "expected " + most + " values at most";
        }
        if (problem.isEmpty() && valueOf(attribute, text) instanceof String && !isPlainText(attribute)) {
            problem = "it is not of the declared type";
        }
        if (!problem.isEmpty()) {
            String options = streamOf(attribute.getOptionValues()).collect(Collectors.joining(", "));
            throw new ConfigurationException(name
                    + (attribute.getType() == AttributeDefinition.PASSWORD ? " does not fit: " : " is '" + text + "': ")
                    + (options.isEmpty() ? problem.replaceFirst("^%", "") : "expected one of " + options));
        }
    }

    private static boolean isPlainText(AttributeDefinition attribute) {
        return attribute.getCardinality() == 0 && item(attribute.getType(), "1") instanceof String;
    }

    /** A reference whose target is no filter would take its component out of service. */
    private static void checkFilter(String name, String value) {
        try {
            FrameworkUtil.createFilter(value);
        } catch (InvalidSyntaxException e) {
            throw new ConfigurationException(
                    name + " is '" + value + "': expected a filter such as (reference=Q1CTRL/XCBR1)", e);
        }
    }

    /** Returns the values in the types that their description gives; the others stay text. */
    Map<String, Object> typed(Settings settings) {
        Map<String, AttributeDefinition> attributes = attributes(settings.pid());
        Map<String, Object> values = new HashMap<>(settings.values());
        settings.values().forEach((key, text) -> {
            AttributeDefinition attribute = attributes.get(key);
            if (attribute != null) {
                values.put(key, valueOf(attribute, text));
            }
        });
        return values;
    }

    private static Object valueOf(AttributeDefinition attribute, String text) {
        int type = attribute.getType();
        try {
            if (attribute.getCardinality() == 0) {
                return item(type, text);
            }
            List<Object> items =
                    items(text).stream().map(each -> item(type, each)).toList();
            return attribute.getCardinality() < 0
                    ? new ArrayList<>(items)
                    : items.toArray((Object[]) Array.newInstance(item(type, "1").getClass(), 0));
        } catch (NumberFormatException e) {
            return text;
        }
    }

    private static Object item(int type, String text) {
        return switch (type) {
            case AttributeDefinition.BOOLEAN -> Boolean.valueOf(text.strip());
            case AttributeDefinition.BYTE -> Byte.valueOf(text.strip());
            case AttributeDefinition.SHORT -> Short.valueOf(text.strip());
            case AttributeDefinition.INTEGER -> Integer.valueOf(text.strip());
            case AttributeDefinition.LONG -> Long.valueOf(text.strip());
            case AttributeDefinition.FLOAT -> Float.valueOf(text);
            case AttributeDefinition.DOUBLE -> Double.valueOf(text);
            case AttributeDefinition.CHARACTER -> Character.valueOf((text + ' ').charAt(0));
            default -> text;
        };
    }

    /** Splits as Metatype does: at commas, with a backslash before one that belongs to a value. */
    private static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        StringBuilder item = new StringBuilder();
        boolean escaped = false;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (!escaped && next == ',') {
                items.add(item.toString().strip());
                item.setLength(0);
            } else if (escaped || next != '\\') {
                item.append(next);
            }
            escaped = !escaped && next == '\\';
        }
        if (!text.isBlank()) {
            items.add(item.toString().strip());
        }
        return items;
    }

    /** Returns a value of Configuration Admin as the text of a setting. */
    public static String textOf(Object value) {
        Stream<?> items;
        if (value instanceof Collection<?> collection) {
            items = collection.stream();
        } else if (value.getClass().isArray()) {
            items = IntStream.range(0, Array.getLength(value)).mapToObj(at -> Array.get(value, at));
        } else {
            return value.toString();
        }
        return items.map(item -> String.valueOf(item).replaceAll("[\\\\,]", "\\\\$0"))
                .collect(Collectors.joining(","));
    }
}
