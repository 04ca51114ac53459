package io.hotbay.testkit;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The Declarative Services annotations of a class. Reflection cannot see them and bnd writes its XML only into the jar,
 * after the tests, so they are read from the class file (JVMS, chapter 4). Only text, enum and array elements are kept.
 */
final class ClassAnnotations {
    private static final String PACKAGE = "Lorg/osgi/service/component/annotations/";

    /** By the place and the annotation's descriptor. */
    private final Map<String, Map<String, Object>> found = new HashMap<>();

    private final Map<Integer, String> texts = new HashMap<>();

    ClassAnnotations(Class<?> type) {
        String name = '/' + type.getName().replace('.', '/') + ".class";
        try (DataInputStream in = new DataInputStream(Objects.requireNonNull(type.getResourceAsStream(name), name))) {
            in.skipNBytes(8);
            readConstants(in);
            in.skipNBytes(6);
            in.skipNBytes(2L * in.readUnsignedShort());
            readMembers(in, false);
            readMembers(in, true);
            readAttributes(in, "");
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + name, e);
        }
    }

    @Nullable
    Map<String, Object> ofClass(String annotation) {
        return at("", annotation);
    }

    @Nullable
    Map<String, Object> of(Field field, String annotation) {
        return at(field.getName(), annotation);
    }

    @Nullable
    Map<String, Object> of(Executable code, String annotation) {
        return at(placeOf(code), annotation);
    }

    @Nullable
    Map<String, Object> ofParameter(Executable code, int index, String annotation) {
        return at(placeOf(code) + '#' + index, annotation);
    }

    private @Nullable Map<String, Object> at(String place, String annotation) {
        return found.get(place + ' ' + PACKAGE + annotation + ';');
    }

    private static String placeOf(Executable code) {
        Class<?> result = code instanceof Method method ? method.getReturnType() : void.class;
        return (code instanceof Method ? code.getName() : "<init>")
                + MethodType.methodType(result, code.getParameterTypes()).toMethodDescriptorString();
    }

    private void readConstants(DataInputStream in) throws IOException {
        int count = in.readUnsignedShort();
        for (int index = 1; index < count; index++) {
            switch (in.readUnsignedByte()) {
                case 1 -> texts.put(index, in.readUTF());
                case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
                case 15 -> in.skipNBytes(3);
                case 5, 6 -> {
                    in.skipNBytes(8);
                    index++;
                }
                default -> in.skipNBytes(4);
            }
        }
    }

    private String text(DataInputStream in) throws IOException {
        return texts.getOrDefault(in.readUnsignedShort(), "");
    }

    private void readMembers(DataInputStream in, boolean methods) throws IOException {
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            in.skipNBytes(2);
            String name = text(in);
            String descriptor = text(in);
            readAttributes(in, methods ? name + descriptor : name);
        }
    }

    private void readAttributes(DataInputStream in, String place) throws IOException {
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            String name = text(in);
            int length = in.readInt();
            if (name.equals("RuntimeInvisibleAnnotations")) {
                readAnnotations(in, place);
            } else if (name.equals("RuntimeInvisibleParameterAnnotations")) {
                int parameters = in.readUnsignedByte();
                for (int index = 0; index < parameters; index++) {
                    readAnnotations(in, place + '#' + index);
                }
            } else {
                in.skipNBytes(length);
            }
        }
    }

    private void readAnnotations(DataInputStream in, String place) throws IOException {
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            found.put(place + ' ' + text(in), readElements(in));
        }
    }

    private Map<String, Object> readElements(DataInputStream in) throws IOException {
        Map<String, Object> elements = new HashMap<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            elements.put(text(in), readValue(in));
        }
        return elements;
    }

    private Object readValue(DataInputStream in) throws IOException {
        int tag = in.readUnsignedByte();
        if (tag == '[') {
            List<Object> items = new ArrayList<>();
            for (int left = in.readUnsignedShort(); left > 0; left--) {
                items.add(readValue(in));
            }
            return items;
        }
        if (tag == 'e' || tag == '@') {
            in.skipNBytes(2);
        }
        return tag == '@' ? readElements(in) : text(in);
    }
}
