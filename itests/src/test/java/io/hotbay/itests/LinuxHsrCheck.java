package io.hotbay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.itests.lab.Await;
import io.hotbay.itests.lab.Bench;
import io.hotbay.itests.lab.Hotbay;
import io.hotbay.itests.lab.Shell;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pings between Hotbay and Linux's own hsr module, which runs under qemu. It needs the guest that cnf/verify-linux-hsr
 * prepares, and its name keeps it out of the other test runs.
 */
class LinuxHsrCheck {
    private static final Path GUEST = Path.of(System.getProperty("hotbay.root"), "itests/target/guest");
    private static final String ALL_ANSWERED_ONCE = "10 packets transmitted, 10 packets received, 0% packet loss";
    /** The most that fits the guest's MTU of 1500 beside a trailer or tag. */
    private static final String PING = "ping -c 10 -i 0.1 -W 20 -s 1466 ";

    private final Bench bench = new Bench();

    @TempDir
    Path folder;

    private Process guest;
    private int commands;

    @AfterEach
    void stop() throws Exception {
        bench.close();
    }

    @ParameterizedTest
    @CsvSource({"prp, proto 1, DANP", "hsr, version 1, DANH"})
    void pingsAreAnsweredOnceBothWaysWithEitherLinkDown(String protocol, String linuxOption, String type)
            throws Exception {
        boot();
        Shell.output(
                "sh",
                "-ec",
                "for name in guesta guestb; do ip link set $name mtu 1506 addrgenmode none; ip link set $name up; done");
        Hotbay device =
                bench.start(List.of(), folder.resolve("home"), "F", "--" + protocol + " guesta,guestb --tap red0");
        Shell.output("ip", "address", "add", "192.0.2.1/24", "dev", "red0");
        // Left idle, Linux's PRP device has been seen to send nothing at all, so it is given something to say.
        // Its MTU stays at 1500: above that, Linux on e1000 answers each large PRP frame twice.
        inGuest("ip link set eth0 up; ip link set eth1 up; busybox sleep 3");
        inGuest("ip link add red0 type hsr slave1 eth0 slave2 eth1 " + linuxOption);
        inGuest("ip address add 192.0.2.2/24 dev red0; ip link set red0 up; busybox ping -c 3 -W 1 192.0.2.1");
        Await.until(
                () -> device.console("redundancy:nodes"),
                nodes -> nodes.matches("(?s)[^\n]*\n02:00:5e:00:00:0a +" + type + " +[\\d.]+s +[\\d.]+s[^\n]*"));
        assertPings();
        for (String link : List.of("guesta", "guestb")) {
            Shell.output("ip", "link", "set", link, "down");
            assertPings();
            Shell.output("ip", "link", "set", link, "up");
            Bench.awaitTraffic(device, Character.toUpperCase(link.charAt(link.length() - 1)));
        }
        assertThat(device.counter("redundancy", "duplicates")).isGreaterThanOrEqualTo(20);
        assertThat(Stream.of("ErrorsA", "ErrorsB", "ErrWrongLanA", "ErrWrongLanB")
                        .map(name -> Bench.status(device, "lreCnt" + name)))
                .containsOnly("0");
    }

    private void assertPings() throws IOException {
        assertThat(Shell.output((GUEST.resolve("busybox") + " " + PING + "192.0.2.2").split(" ")))
                .contains(ALL_ANSWERED_ONCE);
        assertThat(inGuest("busybox " + PING + "192.0.2.1")).contains(ALL_ANSWERED_ONCE);
    }

    private void boot() throws IOException {
        List<String> command = new ArrayList<>(
                List.of("qemu-system-x86_64", "-m", "256", "-nodefaults", "-display", "none", "-no-reboot"));
        command.addAll(List.of("-serial", "stdio", "-append", "console=ttyS0 quiet panic=-1 ipv6.disable=1"));
        command.addAll(List.of(
                "-kernel",
                GUEST.resolve("vmlinuz").toString(),
                "-initrd",
                GUEST.resolve("initramfs").toString()));
        for (String port : List.of("a", "b")) {
            command.addAll(List.of("-netdev", "tap,id=%s,ifname=guest%<s,script=no,downscript=no".formatted(port)));
            command.addAll(List.of("-device", "e1000,romfile=,netdev=%s,mac=02:00:5e:00:00:0%<s".formatted(port)));
        }
        guest = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("console").toFile())
                .start();
        bench.add(() -> guest.destroyForcibly().onExit().join());
        Await.until(this::console, text -> text.contains("guest ready") || !guest.isAlive());
        assertThat(console()).contains("guest ready");
    }

    private String inGuest(String command) throws IOException {
        int start = console().length();
        // The quotes keep the echo of the command from looking like its end.
        guest.getOutputStream()
                .write((command + "; echo end''ed " + ++commands + '\n').getBytes(StandardCharsets.US_ASCII));
        guest.getOutputStream().flush();
        return Await.until(this::console, text -> text.contains("ended " + commands))
                .substring(start);
    }

    private String console() throws IOException {
        return Files.readString(folder.resolve("console"), StandardCharsets.ISO_8859_1);
    }
}
