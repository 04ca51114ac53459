package io.hotbay.host.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.spi.setting.ConfigurationException;
import io.hotbay.spi.setting.Setting;
import io.hotbay.spi.setting.Settings;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.ObjectClassDefinition;

/** The export, the home's file, and the Metatype descriptions. */
class FormatsTest {
    private static final String EXPORT_1 = """
            export=1
            withheld=io.hotbay.mms.password
            example.app.name=\\ Süd\\nend
            io.hotbay.mms.allow=cn\\:scada
            end
            """;

    @Test
    void format1OfTheExportStaysAsItIs() {
        Export export = new Export(
                Map.of("io.hotbay.mms.allow", "cn:scada", "example.app.name", " Süd\nend"),
                Set.of("io.hotbay.mms.password"));

        assertThat(Export.parse(EXPORT_1)).isEqualTo(export);
        assertThat(Export.parse('\uFEFF' + EXPORT_1.replace("\n", "\r\n"))).isEqualTo(export);
        assertThat(export.text()).isEqualTo(EXPORT_1);
    }

    @Test
    void anExportThatIsCutOffAnywhereOrIsOfALaterFormatIsRefused() {
        for (int length = 0; length < EXPORT_1.length() - 1; length++) {
            String part = EXPORT_1.substring(0, length);
            assertThatThrownBy(() -> Export.parse(part)).isInstanceOf(ConfigurationException.class);
        }
        assertThatThrownBy(() -> Export.parse("export=2\nend\n")).hasMessageContaining("later release");
    }

    @Test
    void theHomesFileHasAVersionAndIsTheOwnersAlone(@TempDir Path home) throws IOException {
        Path file = Files.writeString(home.resolve("settings.properties"), "io.hotbay.mms.port=102\n");
        SettingsFile kept = new SettingsFile(home);
        kept.write(kept.read());

        assertThat(file).hasContent("format=1\nio.hotbay.mms.port=102\n");
        assertThat(kept.read()).isEqualTo(Map.of("io.hotbay.mms.port", "102"));
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        Files.writeString(file, "format=2\n");
        assertThatThrownBy(kept::read).hasMessageContaining("later release");
    }

    @Test
    void aDescriptionFollowsFromTheDeclarationAndDoesNotKeepIt() {
        List<Setting<?>> declared = new ArrayList<>(List.of(
                Setting.integer("port", 102, 1, 65_535, "The port"),
                Setting.choice("mode", "a", List.of("a", "b"), "The mode"),
                Setting.flag("on", true, "Whether"),
                Setting.secret("pin", "The PIN")));
        AttributeDefinition[] all = new Descriptions(pid -> declared)
                .getObjectClassDefinition("x", null)
                .getAttributeDefinitions(ObjectClassDefinition.ALL);

        assertThat(all)
                .extracting(AttributeDefinition::getType)
                .containsExactly(
                        AttributeDefinition.INTEGER,
                        AttributeDefinition.STRING,
                        AttributeDefinition.BOOLEAN,
                        AttributeDefinition.PASSWORD);
        assertThat(all[0].getDescription()).isEqualTo("The port (1 to 65535)");
        assertThat(all[0].getDefaultValue()).containsExactly("102");
        assertThat(all[0].validate("0")).contains("from 1 to 65535");
        assertThat(all[0].validate("1")).isEmpty();
        assertThat(all[1].getOptionValues()).containsExactly("a", "b");

        WeakReference<Object> parser = new WeakReference<>(declared.get(0).parser());
        declared.clear();
        System.gc();
        assertThat(parser.get()).isNull();
        assertThat(all[0].getID()).isEqualTo("port");
    }

    @Test
    void aSecretIsNotQuoted() {
        Settings settings = new Settings("x", Map.of("pin", "hunter2"));
        Setting<String> pin = Setting.secret("pin", "The PIN", text -> {
            throw new IllegalArgumentException("expected digits");
        });

        assertThatThrownBy(() -> settings.get(pin)).hasMessage("x.pin does not fit: expected digits");
        assertThat(settings.toString()).doesNotContain("hunter2");
    }
}
