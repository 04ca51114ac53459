package io.hotbay.host.trial;

import io.hotbay.api.LogicalNode;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.setting.ConfigurationException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.framework.Bundle;
import org.osgi.framework.Filter;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A component as its XML describes it. Declarative Services itself tells only of bundles that have started. */
public final class DeclaredComponent {
    private static final String TARGET = ".target";

    private final Element description;

    private DeclaredComponent(Element description) {
        this.description = description;
    }

    /** Reads the components of a bundle, or throws {@link ConfigurationException}. */
    public static List<DeclaredComponent> allOf(Bundle bundle) {
        List<DeclaredComponent> components = new ArrayList<>();
        String header = Objects.requireNonNullElse(bundle.getHeaders("").get("Service-Component"), "");
        for (String path : header.isBlank() ? new String[0] : header.strip().split("\\s*,\\s*", -1)) {
            int slash = path.lastIndexOf('/');
            Enumeration<URL> files = bundle.findEntries(path.substring(0, slash + 1), path.substring(slash + 1), false);
            for (URL file : files == null ? List.<URL>of() : Collections.list(files)) {
                try (InputStream in = file.openStream()) {
                    elements(parser().parse(in).getElementsByTagNameNS("*", "component"))
                            .map(DeclaredComponent::new)
                            .forEach(components::add);
                } catch (IOException | SAXException | ParserConfigurationException e) {
                    throw new ConfigurationException(
                            path + " of " + bundle.getSymbolicName() + " cannot be read: " + e.getMessage(), e);
                }
            }
        }
        return components;
    }

    private static DocumentBuilder parser() throws ParserConfigurationException {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        DocumentBuilder parser = factory.newDocumentBuilder();
        parser.setErrorHandler(new DefaultHandler());
        return parser;
    }

    private static Stream<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
    }

    private Stream<Element> children(String name) {
        return elements(description.getElementsByTagNameNS("*", name));
    }

    private String name() {
        return description.hasAttribute("name")
                ? description.getAttribute("name")
                : children("implementation")
                        .map(each -> each.getAttribute("class"))
                        .findFirst()
                        .orElse("");
    }

    /** Returns the PIDs that it takes its configuration from. */
    public List<String> pids() {
        String pids = description.getAttribute("configuration-pid").strip();
        return pids.isEmpty() ? List.of(name()) : List.of(pids.split("\\s+", -1));
    }

    /** Returns the keys that it is known to take. It may take more: a property without a default is not described. */
    public Stream<String> keys() {
        return Stream.concat(
                children("property").map(each -> each.getAttribute("name")),
                children("reference").map(each -> each.getAttribute("name") + TARGET));
    }

    /** Throws {@link ConfigurationException} if, so configured, it would wait in vain for a logical node. */
    public void checkNodes(Map<String, String> configuration, List<IedModel> ieds) {
        if (description.getAttribute("enabled").equals("false")
                || (description.getAttribute("configuration-policy").equals("require") && configuration.isEmpty())) {
            return;
        }
        Map<String, String> properties = new HashMap<>();
        children("reference")
                .forEach(each -> properties.put(each.getAttribute("name") + TARGET, each.getAttribute("target")));
        children("property").forEach(each -> properties.put(each.getAttribute("name"), each.getAttribute("value")));
        properties.putAll(configuration);
        children("reference")
                .filter(each -> each.getAttribute("interface").equals(LogicalNode.class.getName()))
                .filter(each -> !each.getAttribute("cardinality").startsWith("0"))
                .map(each -> properties.getOrDefault(each.getAttribute("name") + TARGET, ""))
                .filter(target -> !target.isEmpty() && !matchesAny(target, ieds))
                .findFirst()
                .ifPresent(target -> {
                    throw new ConfigurationException(name() + " needs the logical node " + target
                            + ", which the image's IEDs lack"
                            + Names.suggestion(
                                    target.replaceFirst("^\\(" + LogicalNode.REFERENCE + "=(.*)\\)$", "$1"),
                                    ieds.stream().flatMap(IedModel::nodes).map(NodeModel::reference)));
                });
    }

    private boolean matchesAny(String target, List<IedModel> ieds) {
        try {
            Filter filter = FrameworkUtil.createFilter(target);
            return ieds.stream()
                    .anyMatch(ied -> ied.nodes()
                            .anyMatch(node -> filter.match(FrameworkUtil.asDictionary(Map.of(
                                    LogicalNode.REFERENCE, node.reference(),
                                    LogicalNode.IED, ied.name(),
                                    LogicalNode.LOGICAL_DEVICE, node.device(),
                                    LogicalNode.LN_CLASS, node.lnClass(),
                                    LogicalNode.PREFIX, node.prefix(),
                                    LogicalNode.INSTANCE, node.instance())))));
        } catch (InvalidSyntaxException e) {
            throw new ConfigurationException(
                    name() + " has the target '" + target + "': expected a filter such as (reference=Q1CTRL/XCBR1)", e);
        }
    }
}
