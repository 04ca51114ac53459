package io.hotbay.console.shell;

import io.hotbay.console.session.Shell;
import io.hotbay.console.session.Shells;
import io.hotbay.host.manage.Login;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Opens shells, and keeps each user's history from one to the next. */
@Component(immediate = true)
public final class GogoShells implements Shells {
    private final BundleContext context;
    private final CommandProcessor processor;
    private final Map<String, TypedLines> histories = new ConcurrentHashMap<>();

    @Activate
    public GogoShells(BundleContext context, @Reference CommandProcessor processor) {
        this.context = context;
        this.processor = processor;
    }

    @Override
    public Shell open(Login login, Client client, Function<String, Optional<String>> askSecret) {
        return new GogoShell(
                context, processor, login, client, new StreamDialogue(client, askSecret), historyOf(login, client));
    }

    @Override
    public Shell openOnTerminal(Login login, Client client, String type) throws IOException {
        TypedLines history = historyOf(login, client);
        Completion completion = new Completion(context, login, client.folder());
        return new GogoShell(
                context, processor, login, client, new TerminalDialogue(client, type, completion, history), history);
    }

    /** The home's owner may have the name of a stored user. */
    private TypedLines historyOf(Login login, Client client) {
        return histories.computeIfAbsent(
                login.name() + ' ' + login.role() + ' ' + client.confined(),
                user -> new TypedLines(login.configuration()::isSecret));
    }
}
