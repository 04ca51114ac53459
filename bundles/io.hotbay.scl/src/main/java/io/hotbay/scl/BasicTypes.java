package io.hotbay.scl;

import io.hotbay.spi.model.BasicType;
import io.hotbay.spi.model.Enumeration;
import io.hotbay.spi.model.Leaf;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The basic types of IEC 61850-6 by their names in a file. */
final class BasicTypes {
    private static final Map<String, BasicType> BY_NAME = new HashMap<>();

    static {
        for (BasicType basic : BasicType.values()) {
            BY_NAME.put(basic.name().replace("_", ""), basic);
        }
        BY_NAME.put("OBJREF", BasicType.VIS_STRING129);
    }

    private BasicTypes() {}

    /** Returns the type that a {@code bType} names, in any case; or null. */
    static @Nullable BasicType named(String name) {
        return BY_NAME.get(name.toUpperCase(Locale.ROOT));
    }

    /** Returns PhyComAddr as IEC 61850-8-1 maps it. */
    static Shape address(int triggers) {
        Map<String, Shape> parts = new LinkedHashMap<>();
        parts.put("Addr", plain(BasicType.OCTET6, triggers));
        parts.put("PRIORITY", plain(BasicType.INT8U, triggers));
        parts.put("VID", plain(BasicType.INT16U, triggers));
        parts.put("APPID", plain(BasicType.INT16U, triggers));
        return Shape.structure("", parts);
    }

    static Shape plain(BasicType basic, int triggers) {
        return Shape.leaf(new Leaf(basic, null, triggers), Initial.NONE);
    }

    /** Returns the narrowest signed integer that holds every ordinal. */
    static BasicType holding(Enumeration enumeration) {
        return Stream.of(BasicType.INT8, BasicType.INT16)
                .filter(basic -> enumeration.literals().keySet().stream()
                        .allMatch(ordinal -> ordinal >= basic.min() && ordinal <= basic.max()))
                .findFirst()
                .orElse(BasicType.INT32);
    }
}
