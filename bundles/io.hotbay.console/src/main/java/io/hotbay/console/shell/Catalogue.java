package io.hotbay.console.shell;

import io.hotbay.host.manage.Role;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandProcessor;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * The commands that are registered at this moment, each with the role that it needs: the service's property {@code
 * hotbay.role.FUNCTION}, and without that administrator. Make one for each use, since it holds their bundles.
 */
final class Catalogue {
    static final String GREP = "gogo:grep";

    /** Those of Felix's commands that open no file, load no class, change nothing and show no setting. */
    private static final Map<String, String> HARMLESS = Map.of(
            "felix:lb",
            "org.apache.felix.gogo.command",
            "felix:headers",
            "org.apache.felix.gogo.command",
            "scr:list",
            "org.apache.felix.scr",
            "gogo:echo",
            "org.apache.felix.gogo.shell",
            GREP,
            "org.apache.felix.gogo.shell");

    private static final List<String> FIRST_SCOPES = List.of("shell", "gogo", "felix");

    /** A command; its name is {@code scope:function} in lower case. */
    record Command(String name, Role role, ServiceReference<?> service) {
        String function() {
            return name.substring(name.indexOf(':') + 1);
        }
    }

    private final BundleContext context;
    private final Map<String, Command> byName = new TreeMap<>();

    Catalogue(BundleContext context) {
        this.context = context;
        try {
            ServiceReference<?>[] found =
                    context.getAllServiceReferences(null, '(' + CommandProcessor.COMMAND_SCOPE + "=*)");
            Stream.ofNullable(found).flatMap(Arrays::stream).forEach(this::add);
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException("the filter is a constant", e);
        }
    }

    private void add(ServiceReference<?> service) {
        Object functions = service.getProperty(CommandProcessor.COMMAND_FUNCTION);
        for (Object function : functions instanceof Object[] several ? several : new Object[] {functions}) {
            if (function != null) {
                String name =
                        (service.getProperty(CommandProcessor.COMMAND_SCOPE) + ":" + function).toLowerCase(Locale.ROOT);
                Command command = new Command(
                        name, roleOf(name, service, service.getProperty("hotbay.role." + function)), service);
                // Gogo may pick either of two that share a name.
                byName.merge(name, command, (one, other) -> one.role.includes(other.role) ? one : other);
            }
        }
    }

    private static Role roleOf(String name, ServiceReference<?> service, @Nullable Object declared) {
        boolean harmless = Optional.ofNullable(service.getBundle())
                .filter(bundle -> HARMLESS.containsKey(name))
                .filter(bundle -> Objects.equals(bundle.getSymbolicName(), HARMLESS.get(name)))
                .isPresent();
        return harmless ? Role.VIEWER : Role.find(String.valueOf(declared)).orElse(Role.ADMINISTRATOR);
    }

    Collection<Command> all() {
        return byName.values();
    }

    /** Returns what a name with or without its scope may mean: one command, several or none. */
    List<Command> meanings(String typed) {
        String name = typed.toLowerCase(Locale.ROOT);
        return Stream.concat(Stream.of(name), FIRST_SCOPES.stream().map(scope -> scope + ':' + name))
                .map(byName::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(List::of)
                .orElseGet(() -> all().stream()
                        .filter(command -> command.function().equals(name))
                        .toList());
    }

    Optional<Command> find(String typed) {
        List<Command> meanings = meanings(typed);
        return meanings.size() == 1 ? Optional.of(meanings.get(0)) : Optional.empty();
    }

    /** Returns the methods behind a command, the shortest first. */
    List<Method> methodsOf(Command command) {
        Object service = context.getService(command.service);
        if (service == null) {
            return List.of();
        }
        context.ungetService(command.service);
        return Arrays.stream(service.getClass().getMethods())
                .filter(method -> method.getName().replaceFirst("^_", "").equalsIgnoreCase(command.function()))
                .sorted(Comparator.comparingInt(Method::getParameterCount))
                .toList();
    }
}
