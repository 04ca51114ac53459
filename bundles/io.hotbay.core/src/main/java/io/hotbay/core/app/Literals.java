package io.hotbay.core.app;

import io.hotbay.api.BindingException;
import io.hotbay.spi.model.Enumeration;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Pairs the constants of an application's enum with the literals of an EnumType. Immutable; use allocates nothing. */
final class Literals<E extends Enum<E>> {
    private final Variable leaf;
    private final Class<E> type;
    private final Map<Integer, String> literals;
    private final List<Optional<E>> constants = new ArrayList<>();
    private final int[] ordinals;

    Literals(Variable leaf, Class<E> type) {
        this.leaf = leaf;
        this.type = type;
        Enumeration enumeration = leaf.leaf().enumeration();
        if (enumeration == null || enumeration.literals().isEmpty()) {
            throw new BindingException(leaf.reference() + " has no EnumType with literals; take it as an integer");
        }
        literals = enumeration.literals();
        ordinals = literals.keySet().stream().mapToInt(Integer::intValue).toArray();
        literals.values().forEach(literal -> constants.add(constantFor(literal)));
    }

    private Optional<E> constantFor(String literal) {
        List<E> all = List.of(type.getEnumConstants());
        // A constant that is one literal exactly stands for no other: the multipliers m and M differ only in case.
        return all.stream()
                .filter(each -> each.toString().equals(literal))
                .findFirst()
                .or(() -> all.stream()
                        .filter(each -> !literals.containsValue(each.toString()))
                        .filter(each -> plain(each.name()).equals(plain(literal)))
                        .findFirst());
    }

    private static String plain(String name) {
        return name.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
    }

    /** For what the application sets. */
    Literals<E> requireALiteralForEachConstant() {
        for (E constant : type.getEnumConstants()) {
            if (!constants.contains(Optional.of(constant))) {
                throw new BindingException(leaf.reference() + " has no literal for " + type.getSimpleName() + '.'
                        + constant.name() + Names.suggestion(constant.name(), literals.values().stream()));
            }
        }
        return this;
    }

    /** For what clients choose. */
    Literals<E> requireAConstantForEachLiteral() {
        int missing = constants.indexOf(Optional.empty());
        if (missing >= 0) {
            String literal = String.valueOf(literals.get(ordinals[missing]));
            throw new BindingException(leaf.reference() + " can be '" + literal + "', for which " + type.getSimpleName()
                    + " has no constant"
                    + Names.suggestion(
                            literal, Stream.of(type.getEnumConstants()).map(Enum::name)));
        }
        return this;
    }

    Optional<E> find(long ordinal) {
        for (int i = 0; i < ordinals.length; i++) {
            if (ordinals[i] == ordinal) {
                return constants.get(i);
            }
        }
        return Optional.empty();
    }

    E constantOf(long ordinal) {
        Optional<E> constant = find(ordinal);
        if (constant.isEmpty()) {
            throw new BindingException(
                    leaf.reference() + " is " + ordinal + ", which is none of its literals; give it a Val in the file");
        }
        return constant.get();
    }

    int ordinalOf(E constant) {
        for (int i = 0; i < ordinals.length; i++) {
            if (constant.equals(constants.get(i).orElse(null))) {
                return ordinals[i];
            }
        }
        throw new IllegalArgumentException(leaf.reference() + " cannot hold " + constant);
    }
}
