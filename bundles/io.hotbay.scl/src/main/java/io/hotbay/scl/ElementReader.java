package io.hotbay.scl;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Streams XML into the {@link Element}s that {@link Grammar} keeps. It resolves prefixes itself, because real files
 * use some that they never declare.
 */
final class ElementReader {
    private static final String SCL_NAMESPACE = "http://www.iec.ch/61850/2003/SCL";
    private static final String USE_SCL = "Use an ICD, IID, CID or SCD file from the engineering tool";
    private static final String TOO_MANY_ATTRIBUTES = "JAXP00010002";

    /** The namespaces by prefix that an element declares, inside those that hold around it. */
    private record Scope(Map<String, String> own, @Nullable Scope outer) {
        @Nullable
        String find(String prefix) {
            return own.containsKey(prefix) || outer == null ? own.get(prefix) : outer.find(prefix);
        }
    }

    private final SclText text;
    private final Problems problems;
    private final XMLStreamReader xml;
    private final Map<String, String> strings = new HashMap<>();
    private final Map<List<String>, List<String>> attributeLists = new HashMap<>();
    private String rootNamespace = "";
    private int line = 1;
    private int elements;

    ElementReader(SclText text, Problems problems) throws IOException {
        this.text = text;
        this.problems = problems;
        // The JDK's own parser: no service look-up, so it is the same inside OSGi.
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // Newer JDKs count each &amp; against these, and no other entity can exist here.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        // Each JDK has its own number for this, and none of them a clear message.
        factory.setProperty("jdk.xml.elementAttributeLimit", Integer.toString(Limits.ATTRIBUTES));
        // Vendors keep whole archives in a Private, which must stream past.
        factory.setProperty("jdk.xml.cdataChunkSize", "8192");
        try {
            xml = factory.createXMLStreamReader(text);
        } catch (XMLStreamException e) {
            throw refusal(e);
        }
    }

    /** Reads the whole file and returns its SCL element. */
    Element read() throws IOException {
        try {
            Element root = root();
            finish();
            text.throwFailure();
            return root;
        } catch (MissingResourceException e) {
            // The JDK has no message for a bad character in a DOCTYPE, and fails to find it.
            throw doctype();
        } catch (XMLStreamException e) {
            throw refusal(e);
        }
    }

    private Element root() throws XMLStreamException {
        while (next() != XMLStreamConstants.START_ELEMENT) {
            if (xml.getEventType() == XMLStreamConstants.DTD) {
                throw doctype();
            }
        }
        line = xml.getLocation().getLineNumber();
        String name = xml.getLocalName();
        if (!localPart(name).equals("SCL")) {
            throw new Refusal(line, "it is XML but not SCL: its root element is <" + name + ">", USE_SCL);
        }
        Scope scope = scope(new Scope(Map.of("xml", XMLConstants.XML_NS_URI), null));
        rootNamespace = namespace(name, scope);
        if (!rootNamespace.equals(SCL_NAMESPACE)) {
            problems.add(Flaw.NAMESPACE, line, "'" + rootNamespace + "'");
        }
        return element("SCL", scope, 1);
    }

    private void finish() throws XMLStreamException {
        try {
            while (xml.hasNext()) {
                next();
            }
        } catch (XMLStreamException e) {
            if (text.hasFailed()) {
                throw e;
            }
            problems.add(Flaw.TRAILING_TEXT, lineOf(e), "text after </SCL>");
        }
    }

    private Element element(String tag, Scope scope, int depth) throws XMLStreamException {
        int start = line;
        checkDepth(depth);
        if (++elements > Limits.ELEMENTS) {
            throw new Refusal(line, "it has more than " + Limits.ELEMENTS + " elements", "Export fewer IEDs");
        }
        List<String> attributes = attributes(tag, scope);
        List<Element> children = new ArrayList<>();
        StringBuilder content = Grammar.keepsText(tag) ? new StringBuilder() : null;
        while (next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isStartElement()) {
                child(tag, scope(scope), depth + 1, children);
            } else if (content != null && xml.hasText() && xml.getEventType() != XMLStreamConstants.COMMENT) {
                checkLength(content.length() + xml.getTextLength());
                content.append(xml.getText());
            }
        }
        return new Element(tag, start, attributes, content == null ? "" : share(content.toString()), children);
    }

    private void child(String parent, Scope scope, int depth, List<Element> into) throws XMLStreamException {
        String name = xml.getLocalName();
        String namespace = namespace(name, scope);
        String tag = localPart(name);
        boolean isScl = namespace.equals(rootNamespace) || namespace.equals(SCL_NAMESPACE) || namespace.isEmpty();
        if (isScl && Grammar.keeps(parent, tag)) {
            into.add(element(share(tag), scope, depth));
            return;
        }
        if (isScl && !Grammar.passesOver(parent, tag)) {
            problems.add(Flaw.UNKNOWN_ELEMENT, line, name + " in " + parent);
        }
        boolean addresses = isScl
                && tag.equals("Private")
                && parent.equals("DAI")
                && TelecontrolAddresses.areIn(Objects.requireNonNullElse(xml.getAttributeValue(null, "type"), ""));
        for (int open = 1; open > 0; ) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT && addresses && xml.getAttributeValue(null, "ioa") != null) {
                into.add(element(TelecontrolAddresses.TAG, scope(scope), depth + open));
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                checkDepth(depth + open++);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open--;
            }
        }
    }

    private List<String> attributes(String tag, Scope scope) {
        List<String> attributes = new ArrayList<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String name = attributeName(i);
            if (name.startsWith("xmlns")) {
                continue;
            }
            if (name.contains(":")) {
                namespace(name, scope);
            } else if (Grammar.keepsAttribute(tag, name)) {
                String value = xml.getAttributeValue(i);
                checkLength(value.length());
                attributes.add(name);
                attributes.add(value.strip());
            }
        }
        // Most elements of a station repeat another's attributes to the letter.
        List<String> shared = attributeLists.get(attributes);
        if (shared == null) {
            attributes.replaceAll(this::share);
            shared = List.copyOf(attributes);
            attributeLists.put(shared, shared);
        }
        return shared;
    }

    /** Returns the namespaces that hold inside the current element. */
    private Scope scope(Scope outer) {
        Map<String, String> own = null;
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String name = attributeName(i);
            if (name.equals("xmlns") || name.startsWith("xmlns:")) {
                own = own == null ? new HashMap<>() : own;
                own.put(name.equals("xmlns") ? "" : localPart(name), xml.getAttributeValue(i));
            }
        }
        return own == null ? outer : new Scope(own, outer);
    }

    /** Returns the namespace of a name. A prefix that is not declared is reported, and stands for itself. */
    private String namespace(String name, Scope scope) {
        String prefix = name.substring(0, Math.max(0, name.indexOf(':')));
        String namespace = scope.find(prefix);
        if (namespace == null && !prefix.isEmpty()) {
            problems.add(Flaw.UNDECLARED_PREFIX, line, name);
        }
        return namespace == null ? prefix : namespace;
    }

    private String attributeName(int index) {
        String prefix = xml.getAttributePrefix(index);
        String name = xml.getAttributeLocalName(index);
        return prefix == null || prefix.isEmpty() || name.contains(":") ? name : prefix + ':' + name;
    }

    private static String localPart(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    private String share(String value) {
        String shared = strings.putIfAbsent(value, value);
        return shared == null ? value : shared;
    }

    /** Moves on. The parser tells where an event ends, which is where the next begins. */
    private int next() throws XMLStreamException {
        line = xml.getLocation().getLineNumber();
        text.startToken();
        return xml.next();
    }

    private void checkDepth(int depth) {
        if (depth > Limits.ELEMENT_DEPTH) {
            throw new Refusal(line, "elements nest more than " + Limits.ELEMENT_DEPTH + " deep", "Flatten them");
        }
    }

    private void checkLength(int length) {
        if (length > Limits.TEXT_LENGTH) {
            throw new Refusal(line, "a value has more than " + Limits.TEXT_LENGTH + " characters", "Shorten it");
        }
    }

    private Refusal doctype() {
        return new Refusal(
                xml.getLocation().getLineNumber(),
                "it has a DOCTYPE, which SCL does not use and which is never read",
                "Remove the DOCTYPE if this is SCL, and not a web page");
    }

    private int lineOf(XMLStreamException e) {
        return e.getLocation() == null ? line : Math.max(line, e.getLocation().getLineNumber());
    }

    private Refusal refusal(XMLStreamException e) throws IOException {
        text.throwFailure();
        if (text.isBlank()) {
            return new Refusal(0, "it is empty", "Export or copy it again");
        }
        if (!text.startsWithMarkup()) {
            return new Refusal(lineOf(e), "it is not XML", USE_SCL);
        }
        if (text.isExhausted()) {
            return new Refusal(lineOf(e), "it ends before </SCL>, so it was cut short", "Export or copy it again");
        }
        if (String.valueOf(e.getMessage()).contains(TOO_MANY_ATTRIBUTES)) {
            return new Refusal(
                    lineOf(e), "an element has more than " + Limits.ATTRIBUTES + " attributes", "Remove the others");
        }
        String reason = String.valueOf(e.getMessage())
                .replaceFirst("(?s)^.*?Message: ", "")
                .strip();
        return new Refusal(
                lineOf(e),
                "the XML is not well-formed: " + reason.replaceFirst("\\.$", ""),
                "Correct it there, or export the file again");
    }
}
