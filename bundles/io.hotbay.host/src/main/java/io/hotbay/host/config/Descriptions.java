package io.hotbay.host.config;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Form;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeProvider;
import org.osgi.service.metatype.ObjectClassDefinition;

/**
 * Metatype descriptions, made from the declarations whenever one is asked for. What it hands out holds no parser, so
 * whoever keeps it keeps no bundle alive. Any thread may call it.
 */
public final class Descriptions implements MetaTypeProvider {
    private final Function<String, List<Setting<?>>> declared;

    /** Takes the lookup of a PID's present declarations. */
    public Descriptions(Function<String, List<Setting<?>>> declared) {
        this.declared = declared;
    }

    @Override
    public ObjectClassDefinition getObjectClassDefinition(String pid, @Nullable String locale) {
        return new Group(
                pid,
                declared.apply(pid).stream()
                        .<AttributeDefinition>map(each ->
                                new Attribute(pid, each.key(), each.defaultText(), each.description(), each.form()))
                        .toList());
    }

    @Override
    public String @Nullable [] getLocales() {
        return null;
    }

    private record Group(String pid, List<AttributeDefinition> attributes) implements ObjectClassDefinition {
        @Override
        public String getName() {
            return pid;
        }

        @Override
        public String getID() {
            return pid;
        }

        @Override
        public String getDescription() {
            return pid.equals(HostSettings.STATION)
                    ? "Read at the start only"
                    : "A change is checked, applies at once, and is kept for later starts";
        }

        @Override
        public AttributeDefinition @Nullable [] getAttributeDefinitions(int filter) {
            return filter == REQUIRED ? null : attributes.toArray(new AttributeDefinition[0]);
        }

        @Override
        public @Nullable InputStream getIcon(int size) {
            return null;
        }
    }

    private final class Attribute implements AttributeDefinition {
        private final String pid;
        private final String key;
        private final String defaultText;
        private final String description;
        private final Form form;

        Attribute(String pid, String key, String defaultText, String description, Form form) {
            this.pid = pid;
            this.key = key;
            this.defaultText = defaultText;
            this.description = description;
            this.form = form;
        }

        @Override
        public String getName() {
            return key;
        }

        @Override
        public String getID() {
            return key;
        }

        /** Metatype's interface has no other place for a range. */
        @Override
        public String getDescription() {
            return form instanceof Form.Whole range
                    ? description + " (" + range.min() + " to " + range.max() + ')'
                    : description;
        }

        @Override
        public int getCardinality() {
            return 0;
        }

        @Override
        public int getType() {
            if (form instanceof Form.Whole) {
                return INTEGER;
            }
            if (form instanceof Form.Flag) {
                return BOOLEAN;
            }
            return form instanceof Form.Secret ? PASSWORD : STRING;
        }

        @Override
        public String @Nullable [] getOptionValues() {
            return form instanceof Form.Choice choice ? choice.words().toArray(new String[0]) : null;
        }

        @Override
        public String @Nullable [] getOptionLabels() {
            return getOptionValues();
        }

        @Override
        public String validate(String value) {
            try {
                Settings one = new Settings(pid, Map.of(key, value));
                declared.apply(pid).stream()
                        .filter(each -> each.key().equals(key))
                        .forEach(one::get);
                return "";
            } catch (ConfigurationException e) {
                return String.valueOf(e.getMessage());
            }
        }

        @Override
        public String[] getDefaultValue() {
            return new String[] {defaultText};
        }
    }
}
