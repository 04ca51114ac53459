package io.hotbay.host.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.manage.Management.SettingValue;
import io.hotbay.host.manage.Role;
import java.util.List;
import org.junit.jupiter.api.Test;

class SettingRulesTest {
    private static final List<String> ENTRANCES =
            List.of("io.hotbay.mms.port", "io.hotbay.mms.bind", "io.hotbay.iec104.port", "io.hotbay.iec101.serial");

    private static boolean isEngineers(String name, String other, String value) {
        return SettingRules.roleFor(name, () -> List.of(new SettingValue(other, value, ""))) == Role.ENGINEER;
    }

    private static boolean isEngineers(String name) {
        return isEngineers(name, "io.hotbay.mms.tlsPort", "0");
    }

    @Test
    void anEngineerCannotHandOutACommandOrRestartTheRuntimesComponents() {
        assertThat(List.of(
                        "com.acme.Commands.hotbay.role.dump",
                        "com.acme.Commands.HOTBAY.Role.dump",
                        "com.acme.Commands~second.o\u017fgi.command.function",
                        "com.acme.Page.osgi.http.whiteboard.servlet.pattern",
                        "io.hotbay.example.mergingunit.hotbay.role.fault",
                        "io.hotbay.port.tcp.NettyTcpPort.any",
                        "io.hotbay.mms.MmsProtocol~second.any",
                        "io.hotbay.ssh~second.port",
                        "io.hotbay.iec104.groups"))
                .noneMatch(SettingRulesTest::isEngineers);
        assertThat(List.of(
                        "com.acme.osgi.service.Relay.delayMs",
                        "io.hotbay.example.overcurrent.trip.target",
                        "io.hotbay.services.groups.editSeconds",
                        "io.hotbay.services.files.quotaKiB"))
                .allMatch(SettingRulesTest::isEngineers);
    }

    @Test
    void anEngineerOpensNoWayAroundAnAdministratorsLock() {
        assertThat(ENTRANCES)
                .allMatch(SettingRulesTest::isEngineers)
                .allMatch(name -> isEngineers(name, "io.hotbay.mms.allow", ""))
                .noneMatch(name -> isEngineers(name, "io.hotbay.mms.tlsPort", "3782"))
                .noneMatch(name -> isEngineers(name, "io.hotbay.mms.password", "********"))
                .noneMatch(name -> isEngineers(name, "io.hotbay.iec104.allow", "10.0.1.7"));
        assertThat(isEngineers("io.hotbay.mms.idleSeconds", "io.hotbay.mms.tlsPort", "3782"))
                .isTrue();
    }
}
