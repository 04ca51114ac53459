package io.hotbay.web.felix;

import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.owasp.encoder.Encode;

/** The console's pages, who may see each, and the menu that takes the place of Felix's. */
public final class Menu {
    /** Where the console is. */
    public static final String ROOT = "/system/console";

    record Page(String label, String title, Role role) {}

    static final List<Page> HOTBAY = List.of(
            new Page("overview", "Overview", Role.VIEWER),
            new Page("model", "Data model", Role.VIEWER),
            new Page("streams", "Streams", Role.VIEWER),
            new Page("telecontrol", "Telecontrol", Role.VIEWER),
            new Page("events", "Events", Role.VIEWER),
            new Page("settings", "Settings", Role.VIEWER),
            new Page("swap", "Swap", Role.VIEWER),
            new Page("audit", "Audit log", Role.ADMINISTRATOR));

    /** Components, configurations and services show their properties as they are, secrets included. */
    private static final List<Page> FELIX = List.of(
            new Page("bundles", "Bundles", Role.VIEWER),
            new Page("components", "Components", Role.ADMINISTRATOR),
            new Page("configMgr", "Configuration", Role.ADMINISTRATOR),
            new Page("services", "Services", Role.ADMINISTRATOR),
            new Page("logs", "Log", Role.ENGINEER));

    /** These stop the framework, collect garbage, or dump what no filter has been through. */
    private static final String WITHHELD = "(?s)(vmstat|licenses|httpservice|config|status-[^.]*)(\\..*)?";

    private Menu() {}

    /** Returns the first step of a path inside the console, without an ending such as {@code .json}; or nothing. */
    public static String labelOf(String path) {
        return path.startsWith(ROOT + '/') ? path.substring(ROOT.length() + 1).replaceFirst("(?s)[/.].*", "") : "";
    }

    static boolean isHotbays(String label) {
        return HOTBAY.stream().anyMatch(page -> page.label.equals(label));
    }

    static boolean isWithheld(String label) {
        return label.matches(WITHHELD);
    }

    /** Returns who may look at a page. What other bundles add is for administrators. */
    static Role roleToRead(String label) {
        return known().filter(page -> page.label.equals(label))
                .map(Page::role)
                .findFirst()
                .orElse(label.equals("res") ? Role.VIEWER : Role.ADMINISTRATOR);
    }

    private static Stream<Page> known() {
        return Stream.concat(HOTBAY.stream(), FELIX.stream());
    }

    /** Returns the menu as HTML; {@code titles} has every page that the console knows, by label. */
    static String render(Login login, String current, Map<?, ?> titles) {
        Map<String, Page> added = new TreeMap<>();
        titles.forEach((label, title) ->
                added.put(label.toString(), new Page(label.toString(), title.toString(), Role.ADMINISTRATOR)));
        added.keySet().removeIf(label -> isWithheld(label) || known().anyMatch(page -> page.label.equals(label)));
        String roles =
                Arrays.stream(Role.values()).filter(login::may).map(Role::word).collect(Collectors.joining(" "));
        return "<nav id='menu' data-roles='" + roles + "'><strong><img src='" + ROOT
                + "/hotbay/logo.svg' alt=''>Hotbay</strong>"
                + group("Device", HOTBAY, login, current)
                + group("Felix", FELIX, login, current)
                + group("Added", List.copyOf(added.values()), login, current)
                + "<form method='post' action='" + ROOT + "/logout'><b>" + Encode.forHtml(login.name()) + "</b><br>"
                + login.role().word() + "<button id='logout'>Log out</button></form></nav>";
    }

    private static String group(String heading, List<Page> pages, Login login, String current) {
        String links = pages.stream()
                .filter(page -> login.may(page.role))
                .map(page -> "<a href='" + ROOT + '/' + Encode.forHtml(page.label) + '\''
                        + (page.label.equals(current) ? " aria-current='page'>" : ">") + Encode.forHtml(page.title)
                        + "</a>")
                .collect(Collectors.joining());
        return links.isEmpty() ? "" : "<h2>" + heading + "</h2>" + links;
    }
}
