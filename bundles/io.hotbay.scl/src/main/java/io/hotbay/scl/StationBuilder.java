package io.hotbay.scl;

import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.IedModel.Edition;
import io.hotbay.spi.model.LogBlock;
import io.hotbay.spi.model.ReportBlock;
import io.hotbay.spi.model.SettingGroupBlock;
import io.hotbay.spi.model.TelecontrolAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Turns the elements of one file into its IEDs. */
final class StationBuilder {
    private static final int SECOND_EDITION_YEAR = 2007;
    private static final int AMENDMENT_RELEASE = 4;

    private final Element root;
    private final Problems problems;
    private final Templates templates;
    private final NodeTypes types;
    private final Addresses addresses;
    private final Set<String> deviceNames = new HashSet<>();
    private final Budget budget = new Budget(Limits.FILE_LEAVES, "values");

    StationBuilder(Element root, Problems problems) {
        this.root = root;
        this.problems = problems;
        templates = new Templates(root, problems);
        types = new NodeTypes(templates, problems);
        addresses = new Addresses(root, problems);
    }

    SclFile build() {
        Set<String> names = new HashSet<>();
        List<Server> servers = new ArrayList<>();
        List<String> clients = new ArrayList<>();
        for (Element ied : root.children("IED")) {
            if (!ied.checkName(ied.get("name"), problems)) {
                continue;
            }
            if (!names.add(ied.get("name"))) {
                problems.add(Flaw.DUPLICATE_NAME, ied, ied.quote("name"));
            } else if (ied.children().stream()
                    .noneMatch(point -> point.child("Server").exists())) {
                clients.add(ied.get("name"));
            } else {
                server(ied).ifPresent(servers::add);
            }
        }
        addresses.reportUnclaimed();
        if (servers.isEmpty()) {
            problems.add(
                    Flaw.NO_IED, root, root.child("IED").exists() ? "no IED has a server with data" : "it has no IED");
        }
        Inputs inputs = new Inputs(servers, problems);
        List<IedModel> ieds = servers.stream()
                .<IedModel>map(server -> new LoadedIed(server, inputs.of(server)))
                .toList();
        return new SclFile(ieds, List.copyOf(clients), problems.list());
    }

    private Optional<Server> server(Element ied) {
        String name = ied.get("name");
        Edition edition = edition(ied);
        Layout layout = new Layout(name, types, new BlockForms(edition, ied, problems), problems);
        for (Element point : ied.children("AccessPoint")) {
            for (Element server : point.children("Server")) {
                server.children().forEach(device -> layout.addDevice(device, deviceNames));
            }
        }
        if (layout.isTooLarge()) {
            // Placing it was work too, and a file could repeat it.
            budget.spend(Limits.IED_LEAVES, ied);
            problems.add(Flaw.IED_TOO_LARGE, ied, ied.quote("name"));
            return Optional.empty();
        }
        if (layout.leafCount() == 0) {
            problems.add(Flaw.EMPTY_PART, ied, ied.quote("name"));
            return Optional.empty();
        }
        budget.spend(layout.leafCount(), ied);
        List<TelecontrolAddress> telecontrol = TelecontrolAddresses.of(layout);
        InitialValues initial =
                new InitialValues((int) layout.leafCount(), leaves -> budget.spend(leaves, ied), problems);
        for (PlacedNode node : layout.nodes()) {
            initial.applyTemplate(node.shape(), node.model().firstLeaf());
            initial.applyInstances(node.element(), node.model());
            node.element().discard("DOI");
        }
        DataSets dataSets = new DataSets(name, layout, templates, problems);
        List<Publication> streams =
                new StreamBlocks(name, dataSets, addresses, initial.values(), problems).build(layout);
        EventBlocks events = new EventBlocks(layout, dataSets, initial.values(), problems);
        List<ReportBlock> reportBlocks = events.reportBlocks();
        List<LogBlock> logBlocks = events.logBlocks(edition);
        List<SettingGroupBlock> groups =
                new SettingGroups(layout, initial, problems).build(leaves -> budget.spend(leaves, ied));
        return Optional.of(new Server(
                ied,
                edition,
                addresses.ip(name, servingAccessPoints(ied)),
                layout,
                new SparseValues(initial.values()),
                initial.readOnly(),
                dataSets.all(),
                streams,
                reportBlocks,
                logBlocks,
                events.logs(),
                groups,
                telecontrol));
    }

    /** Returns the access points that have a server, and then those that lead to one. */
    private List<String> servingAccessPoints(Element ied) {
        Set<String> serving = new LinkedHashSet<>();
        for (Element point : ied.children("AccessPoint")) {
            if (point.child("Server").exists()) {
                serving.add(point.get("name"));
            }
        }
        for (Element point : ied.children("AccessPoint")) {
            Element at = point.child("ServerAt");
            if (at.exists() && serving.contains(at.get("apName"))) {
                serving.add(point.get("name"));
            } else if (at.exists()) {
                problems.add(Flaw.SERVER_AT, at, at.quote("apName"));
            }
        }
        return List.copyOf(serving);
    }

    /** An IED has the edition of the file, unless it states the one that it was made for. */
    private Edition edition(Element ied) {
        return ied.has("originalSclVersion")
                ? edition(ied.get("originalSclVersion"), ied.get("originalSclRevision"), ied.get("originalSclRelease"))
                : edition(root.get("version"), root.get("revision"), root.get("release"));
    }

    private static Edition edition(String version, String revision, String release) {
        Long year = Element.wholeNumber(version, SECOND_EDITION_YEAR, Long.MAX_VALUE);
        if (year == null) {
            return Edition.ONE;
        }
        boolean amended = year > SECOND_EDITION_YEAR
                || revision.compareToIgnoreCase("B") > 0
                || Element.wholeNumber(release, AMENDMENT_RELEASE, Long.MAX_VALUE) != null;
        return amended ? Edition.TWO_POINT_ONE : Edition.TWO;
    }
}
