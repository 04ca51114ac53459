package io.hotbay.console.shell;

import io.hotbay.console.wire.Printable;
import io.hotbay.core.RunningStation;
import io.hotbay.host.manage.DeniedException;
import io.hotbay.host.manage.Login;
import io.hotbay.host.manage.Management;
import io.hotbay.host.manage.Role;
import io.hotbay.host.manage.Users;
import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.Leaf;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.setting.ConfigurationException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;

/** What the Tab key offers: commands that the role allows, their options, object references a level at a time, and names. */
record Completion(BundleContext context, Login login, Path folder) {
    private static final Set<String> SEPARATORS = Set.of("|", ";", "&&");

    /** A word; one that is not whole goes on, so no space follows it. */
    record Offer(String word, boolean whole) {}

    List<Offer> offers(List<String> before, String begun) {
        int start = before.size();
        while (start > 0 && !SEPARATORS.contains(before.get(start - 1))) {
            start--;
        }
        try {
            return candidates(before.subList(start, before.size()), begun)
                    .filter(offer -> offer.word.startsWith(begun) && offer.word.equals(Printable.of(offer.word)))
                    .distinct()
                    .toList();
        } catch (ConfigurationException | DeniedException e) {
            // What has been typed so far names nothing.
            return List.of();
        }
    }

    private Stream<Offer> candidates(List<String> before, String begun) {
        Catalogue catalogue = new Catalogue(context);
        String name = before.isEmpty()
                ? "shell:help"
                : catalogue.find(before.get(0)).map(Catalogue.Command::name).orElse("");
        if (begun.startsWith("-")) {
            return whole(catalogue.find(name).stream()
                    .flatMap(command -> catalogue.methodsOf(command).stream())
                    .flatMap(method -> Usage.of(name, method).arguments().stream())
                    .map(Usage.Argument::name));
        } else if (name.equals("shell:help")) {
            Stream<String> allowed = catalogue.all().stream()
                    .filter(command -> login.may(command.role()))
                    .map(command -> command.name().replaceFirst("^(shell|gogo|felix):", ""));
            return whole(Stream.concat(allowed, Stream.of("exit")));
        } else if (name.startsWith("ied:")) {
            return references(login.station(), begun);
        } else if (name.startsWith("config:")) {
            return whole(login.settings().stream().map(Management.SettingValue::name));
        } else if (name.startsWith("user:") && login.may(Role.ADMINISTRATOR)) {
            return whole(Stream.concat(
                    login.users().list().stream().map(Users.User::name),
                    Arrays.stream(Role.values()).map(Role::word)));
        } else if (name.equals("hotbay:swap") && login.may(Role.ENGINEER)) {
            return whole(Stream.ofNullable(folder.toFile().list())
                    .flatMap(Arrays::stream)
                    .filter(file -> file.endsWith(".jar")));
        }
        return Stream.empty();
    }

    private static Stream<Offer> references(RunningStation station, String begun) {
        int slash = begun.indexOf('/');
        int dot = begun.lastIndexOf('.');
        Stream<DeviceModel> devices = station.ieds().stream().flatMap(ied -> ied.model().devices().stream());
        if (slash < 0) {
            return devices.map(device -> new Offer(device.name() + '/', false));
        } else if (dot < slash) {
            return devices.flatMap(device -> device.nodes().stream())
                    .map(NodeModel::reference)
                    .map(node -> branch(node, begun));
        }
        return station.locate(begun.substring(0, dot)).variables().stream()
                .flatMap(variable -> variable.children().stream())
                .map(child -> child.type() instanceof Leaf
                        ? new Offer(child.reference(), true)
                        : branch(child.reference(), begun));
    }

    /** A node or an object may be what is meant, so the dot comes with a second Tab. */
    private static Offer branch(String reference, String begun) {
        return new Offer(reference.equals(begun) ? reference + '.' : reference, false);
    }

    private static Stream<Offer> whole(Stream<String> words) {
        return words.map(word -> new Offer(word, true));
    }
}
