package io.hotbay.itests.flawed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Dictionary;
import java.util.Hashtable;
import java.util.Map;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ManagedService;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeInformation;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;

/**
 * A vendor's bundle with a Metatype of its own. It notes its starts and the settings that reach it in the home, and its
 * {@code probe:} commands use the OSGi services as Felix's web pages do.
 */
public final class SettingsProbe implements BundleActivator, ManagedService {
    public static final String NAME = "example.probe";
    public static final String METATYPE = """
            <metatype:MetaData xmlns:metatype="http://www.osgi.org/xmlns/metatype/v1.2.0">
              <OCD id="probe" name="Probe">
                <AD id="limit" type="Integer" min="1" max="10" default="5" description="The limit"/>
                <AD id="bays" type="String" cardinality="3" required="false"/>
                <AD id="pin" type="Password" required="false"/>
              </OCD>
              <Designate pid="example.probe"><Object ocdref="probe"/></Designate>
              <Designate factoryPid="example.many"><Object ocdref="probe"/></Designate>
            </metatype:MetaData>
            """;

    private BundleContext context;

    @Override
    public void start(BundleContext started) {
        context = started;
        note("started " + context.getBundle().getVersion());
        String[] functions = {"put", "make", "describe", "stream"};
        context.registerService(
                ManagedService.class,
                this,
                new Hashtable<>(Map.of(
                        "service.pid", NAME, "osgi.command.scope", "probe", "osgi.command.function", functions)));
    }

    @Override
    public void stop(BundleContext stopped) {}

    @Override
    public void updated(Dictionary<String, ?> properties) {
        if (properties != null) {
            Object limit = properties.get("limit");
            note("limit " + (limit instanceof Integer ? limit : "of no type: " + limit) + " bays "
                    + Arrays.toString((String[]) properties.get("bays")));
        }
    }

    private void note(String line) {
        try {
            Path notes = Path.of(context.getProperty("hotbay.home"), "probe.txt");
            Files.writeString(notes, line + '\n', StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private <S> S service(Class<S> type) {
        return context.getService(context.getServiceReference(type));
    }

    /** Changes one number in Configuration Admin, and prints what that holds afterwards. */
    public void put(String pid, String key, int value) throws IOException {
        Configuration configuration = service(ConfigurationAdmin.class).getConfiguration(pid, "?");
        Dictionary<String, Object> properties = configuration.getProperties();
        properties = properties == null ? new Hashtable<>() : properties;
        properties.put(key, value);
        configuration.update(properties);
        properties =
                service(ConfigurationAdmin.class).getConfiguration(pid, "?").getProperties();
        System.out.println(properties == null ? null : properties.get(key));
    }

    public void make(int limit) throws IOException {
        service(ConfigurationAdmin.class)
                .createFactoryConfiguration("example.many", "?")
                .update(new Hashtable<>(Map.of("limit", limit)));
    }

    /** Prints the name and default of every setting that the Metatype service knows. */
    public void describe() {
        for (Bundle bundle : context.getBundles()) {
            MetaTypeInformation information = service(MetaTypeService.class).getMetaTypeInformation(bundle);
            for (String pid : information == null ? new String[0] : information.getPids()) {
                for (AttributeDefinition each : information
                        .getObjectClassDefinition(pid, null)
                        .getAttributeDefinitions(ObjectClassDefinition.ALL)) {
                    System.out.println(pid + '.' + each.getID() + Arrays.toString(each.getDefaultValue()));
                }
            }
        }
    }

    /** Installs and starts a bundle from a stream, under any location. */
    public void stream(String location, String jar) throws Exception {
        context.installBundle(location, Files.newInputStream(Path.of(jar))).start();
    }
}
