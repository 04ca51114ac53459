package io.hotbay.host.device;

import io.hotbay.core.RunningStation;
import io.hotbay.core.StationOptions;
import io.hotbay.core.lane.Lane;
import io.hotbay.core.service.Facilities;
import io.hotbay.host.config.HostSettings;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.Names;
import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Loads the SCL file, and starts the IEDs that the settings ask for. */
final class StationLoader {
    private static final Logger LOG = LoggerFactory.getLogger(StationLoader.class);

    private StationLoader() {}

    static RunningStation load(Settings settings, Lane process, Facilities facilities, Consumer<String> warn) {
        Path path = Path.of(settings.get(HostSettings.SCL));
        SclFile file = SclLoader.load(path);
        if (file.ieds().isEmpty()) {
            throw new ConfigurationException(
                    path + " has no IED with a server, so there is nothing to run; 'hotbay check' says more");
        }
        List<String> wanted = settings.get(HostSettings.IEDS);
        List<String> names = file.ieds().stream().map(IedModel::name).toList();
        for (String name : wanted) {
            if (!names.contains(name)) {
                String problem = file.clients().contains(name)
                        ? "the IED " + name + " has no server in "
                        : "there is no IED " + name + " in ";
                String choice = names.size() > 12
                        ? Names.suggestion(name, names.stream())
                        : "; choose from " + String.join(", ", names);
                throw new ConfigurationException(problem + path + choice);
            }
        }
        file.problems().forEach(problem -> LOG.warn("{}:{}: {}", path, problem.line(), problem.message()));
        int problems = file.problems().size();
        if (problems > 0) {
            warn.accept(path + " has " + problems + (problems == 1 ? " kind" : " kinds")
                    + " of problem; 'hotbay check' lists them");
        }
        List<IedModel> running = file.ieds().stream()
                .filter(ied -> wanted.isEmpty() || wanted.contains(ied.name()))
                .toList();
        Duration maxAge = Duration.ofMillis(settings.get(HostSettings.COMMAND_MAX_AGE_MS));
        return new RunningStation(
                running,
                file.ieds(),
                process,
                new StationOptions(settings.get(HostSettings.SIMULATE), maxAge),
                facilities);
    }
}
