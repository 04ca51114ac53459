package io.hotbay.itests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.openmuc.openiec61850.internal.mms.asn1.AccessResult;
import org.openmuc.openiec61850.internal.mms.asn1.Data;
import org.openmuc.openiec61850.internal.mms.asn1.TypeDescription;

/**
 * Browses one IED whole: every name must have a type, and every type a value that fits it. What is too large for one
 * PDU is asked for in parts.
 */
final class Survey {
    /** Control blocks, and the second view of each setting. */
    private static final Pattern UNCOUNTED = Pattern.compile("[^$]+\\$(RP|BR|LG|GO|MS|US|SE|SP\\$SGCB)(\\$.*)?");

    private static final Set<Integer> COMMON_BIT_STRINGS = Set.of(2, 6, 10, 13);

    private final MmsRequests server;
    private final List<String> dataSets = new ArrayList<>();
    private final Map<String, String> unicodeTexts = new HashMap<>();
    private final List<String> domains;
    private String domain = "";
    private NavigableSet<String> unseen = new TreeSet<>();
    private int nodes;
    private int attributes;
    private boolean ordinary = true;

    Survey(MmsRequests server) throws IOException {
        this.server = server;
        domains = server.names(MmsRequests.DOMAINS, "");
        for (String each : domains) {
            domain = each;
            unseen = new TreeSet<>(server.names(MmsRequests.VARIABLES, domain));
            for (String node : partsOf("")) {
                nodes++;
                visit(node);
            }
            assertThat(unseen).as("names of %s that no type has", domain).isEmpty();
            server.names(MmsRequests.DATA_SETS, domain).forEach(name -> dataSets.add(each + '/' + name));
        }
    }

    int devices() {
        return domains.size();
    }

    int nodes() {
        return nodes;
    }

    /** Returns the attributes outside control blocks, with arrays expanded and a PhyComAddr as one. */
    int attributes() {
        return attributes;
    }

    /** Returns the references of the data sets that the server lists. */
    List<String> dataSets() {
        return dataSets;
    }

    /** Returns the Unicode strings by reference, as in {@code ALD/LLN0$DC$NamPlt$dU}. */
    Map<String, String> unicodeTexts() {
        return unicodeTexts;
    }

    /** Returns whether it has no node too large and no bit string at which openiec61850's own browsing stops; see docs/mms.md. */
    boolean isOrdinary() {
        return ordinary;
    }

    private List<String> partsOf(String prefix) {
        return unseen.subSet(prefix, prefix + Character.MAX_VALUE).stream()
                .filter(name -> name.indexOf('$', prefix.length()) < 0)
                .toList();
    }

    private void visit(String name) throws IOException {
        Optional<TypeDescription> type = server.type(domain, name);
        if (type.isPresent()) {
            read(name, type.get());
            return;
        }
        ordinary = false;
        unseen.remove(name);
        assertThat(partsOf(name + '$')).as("parts of %s/%s", domain, name).isNotEmpty();
        for (String part : partsOf(name + '$')) {
            visit(part);
        }
    }

    private void read(String name, TypeDescription type) throws IOException {
        Optional<AccessResult> result = server.read(domain, name);
        if (result.isPresent()) {
            assertThat(result.get().getFailure()).as("%s/%s", domain, name).isNull();
            attributes += match(name, type, result.get().getSuccess(), true);
            return;
        }
        unseen.remove(name);
        assertThat(type.getStructure()).as("parts of %s/%s", domain, name).isNotNull();
        for (var part : type.getStructure().getComponents().getSEQUENCE()) {
            read(name + '$' + part.getComponentName(), part.getComponentType().getTypeDescription());
        }
    }

    /** Holds a value against its type, and returns the attributes that count. Nothing within an array is listed. */
    private int match(String name, TypeDescription type, Data value, boolean listed) {
        require(!listed || unseen.remove(name), name, "is not listed");
        int leaves = 0;
        if (type.getArray() != null) {
            List<Data> elements = value.getArray().getData();
            require(elements.size() == type.getArray().getNumberOfElements().intValue(), name, "has another length");
            for (Data element : elements) {
                leaves += match(name, type.getArray().getElementType().getTypeDescription(), element, false);
            }
            return leaves;
        }
        if (type.getStructure() != null) {
            var parts = type.getStructure().getComponents().getSEQUENCE();
            List<Data> values = value.getStructure().getData();
            require(values.size() == parts.size(), name, "has other components");
            boolean isAddress = false;
            for (int i = 0; i < parts.size(); i++) {
                String part = parts.get(i).getComponentName().toString();
                isAddress |= part.equals("PRIORITY");
                leaves += match(
                        name + '$' + part, parts.get(i).getComponentType().getTypeDescription(), values.get(i), listed);
            }
            return isAddress ? Math.min(leaves, 1) : leaves;
        }
        require(fits(type, value), name, "does not fit its type");
        if (value.getMMSString() != null) {
            unicodeTexts.put(domain + '/' + name, new String(value.getMMSString().value, StandardCharsets.UTF_8));
        }
        boolean counted = !UNCOUNTED.matcher(name).matches();
        if (counted && type.getBitString() != null) {
            ordinary &= COMMON_BIT_STRINGS.contains(Math.abs(type.getBitString().intValue()));
        }
        return counted ? 1 : 0;
    }

    private static boolean fits(TypeDescription type, Data value) {
        if (value.getInteger() != null) {
            return type.getInteger() != null
                    && value.getInteger().value.bitLength() < type.getInteger().intValue();
        }
        if (value.getUnsigned() != null) {
            return type.getUnsigned() != null
                    && value.getUnsigned().value.signum() >= 0
                    && value.getUnsigned().value.bitLength()
                            <= type.getUnsigned().intValue();
        }
        if (value.getBitString() != null) {
            return type.getBitString() != null
                    && value.getBitString().numBits
                            == Math.abs(type.getBitString().intValue());
        }
        if (value.getVisibleString() != null) {
            return type.getVisibleString() != null
                    && value.getVisibleString().value.length
                            <= Math.abs(type.getVisibleString().intValue());
        }
        if (value.getOctetString() != null) {
            return type.getOctetString() != null
                    && value.getOctetString().value.length
                            <= Math.abs(type.getOctetString().intValue());
        }
        return (value.getBool() != null && type.getBool() != null)
                || (value.getFloatingPoint() != null && type.getFloatingPoint() != null)
                || (value.getMMSString() != null && type.getMMSString() != null)
                || (value.getBinaryTime() != null && type.getBinaryTime() != null)
                || (value.getUtcTime() != null && type.getUtcTime() != null);
    }

    private void require(boolean condition, String name, String otherwise) {
        if (!condition) {
            throw new AssertionError(domain + '/' + name + ' ' + otherwise);
        }
    }
}
