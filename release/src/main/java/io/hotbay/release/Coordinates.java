package io.hotbay.release;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A Maven artifact. */
record Coordinates(String group, String artifact, String version) {
    /** Returns the dependencies that a POM gives a version. */
    static List<Coordinates> listedIn(Path pom) throws IOException {
        try {
            NodeList dependencies = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(pom.toFile())
                    .getElementsByTagName("dependency");
            List<Coordinates> listed = new ArrayList<>();
            for (int i = 0; i < dependencies.getLength(); i++) {
                Element each = (Element) dependencies.item(i);
                listed.add(new Coordinates(first(each, "groupId"), first(each, "artifactId"), first(each, "version")));
            }
            return listed;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(pom + " is not a POM", e);
        }
    }

    private static String first(Element parent, String name) {
        return parent.getElementsByTagName(name).item(0).getTextContent();
    }

    String packageUrl() {
        return "pkg:maven/" + group + '/' + artifact + '@' + version;
    }
}
