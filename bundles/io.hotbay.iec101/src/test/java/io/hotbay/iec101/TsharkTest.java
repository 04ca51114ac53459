package io.hotbay.iec101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hotbay.api.Position;
import io.hotbay.api.Quality;
import io.hotbay.host.scratch.Scratch;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Wireshark's dissector reads what the slave sends, in every type and with narrow and wide fields. */
class TsharkTest {
    private static final String ROWS = """
            1,M_SP_NA_1,QLD/GGIO1.Ind
            2,M_SP_TA_1,QLD/GGIO1.Ind
            3,M_DP_NA_1,QLD/CSWI1.Pos
            4,M_DP_TA_1,QLD/CSWI1.Pos
            5,M_ME_NA_1,QLD/GGIO1.AnIn,,50
            6,M_ME_TA_1,QLD/GGIO1.AnIn,,5
            7,M_ME_NB_1,QLD/GGIO1.AnIn,,0.1
            8,M_ME_TB_1,QLD/GGIO1.AnIn,,0.5
            9,M_ME_NC_1,QLD/GGIO1.AnIn
            10,M_ME_TC_1,QLD/GGIO1.AnIn,,-1
            11,C_SC_NA_1,QLD/GGIO1.SPCSO
            12,C_DC_NA_1,QLD/CSWI1.Pos
            """;
    private static final String FIELDS = "typeid causetx nega addr ioa siq.spi siq.sb diq.dpi diq.nt normval scalval"
            + " float qds.ov qds.bl sco.on dco.on dco.se cp24time.ms cp56time.ms cp56time.min cp56time.hour"
            + " cp56time.su cp56time.day cp56time.dow cp56time.month cp56time.year";
    private static final String TIME = " cp56time.ms=56789 cp56time.min=34 cp56time.hour=14 cp56time.su=1"
            + " cp56time.day=15 cp56time.dow=2 cp56time.month=7 cp56time.year=31";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void readsEveryTypeAsItWasMeant(boolean wide) throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/tshark")), "tshark is not installed");
        List<String> rows = dissect(converse(wide), wide, FIELDS);

        assertThat(rows).noneMatch(row -> row.contains("malformed") || row.contains("expert"));
        assertThat(rows.stream()
                        .filter(row -> !row.isEmpty())
                        .map(row -> row.replace(" nega=0", "").replace(" addr=1", "")))
                .containsExactly(
                        "typeid=70 causetx=4 ioa=0",
                        "typeid=30 causetx=3 ioa=1 siq.spi=1 siq.sb=1" + TIME,
                        "typeid=2 causetx=3 ioa=2 siq.spi=1 siq.sb=1 cp24time.ms=56789",
                        "typeid=31 causetx=3 ioa=3 diq.dpi=2 diq.nt=1" + TIME,
                        "typeid=4 causetx=3 ioa=4 diq.dpi=2 diq.nt=1 cp24time.ms=56789",
                        "typeid=34 causetx=3 ioa=5 normval=-0.25 qds.ov=0 qds.bl=1" + TIME,
                        "typeid=10 causetx=3 ioa=6 normval=-1 qds.ov=1 qds.bl=1 cp24time.ms=56789",
                        "typeid=35 causetx=3 ioa=7 scalval=-125 qds.ov=0 qds.bl=1" + TIME,
                        "typeid=12 causetx=3 ioa=8 scalval=-25 qds.ov=0 qds.bl=1 cp24time.ms=56789",
                        "typeid=36 causetx=3 ioa=9 float=-12.5 qds.ov=0 qds.bl=1" + TIME,
                        "typeid=14 causetx=3 ioa=10 float=12.5 qds.ov=0 qds.bl=1 cp24time.ms=56789",
                        "typeid=100 causetx=6 ioa=0",
                        "typeid=100 causetx=7 ioa=0",
                        "typeid=1 causetx=20 ioa=1,2 siq.spi=1,1 siq.sb=1,1",
                        "typeid=3 causetx=20 ioa=3,4 diq.dpi=2,2 diq.nt=1,1",
                        "typeid=9 causetx=20 ioa=5,6 normval=-0.25,-1 qds.ov=0,1 qds.bl=1,1",
                        "typeid=11 causetx=20 ioa=7,8 scalval=-125,-25 qds.ov=0,0 qds.bl=1,1",
                        "typeid=13 causetx=20 ioa=9,10 float=-12.5,12.5 qds.ov=0,0 qds.bl=1,1",
                        "typeid=100 causetx=10 ioa=0",
                        "typeid=45 causetx=6 ioa=11 sco.on=1",
                        "typeid=45 causetx=7 ioa=11 sco.on=1",
                        "typeid=45 causetx=10 ioa=11 sco.on=1",
                        "typeid=46 causetx=6 ioa=13 dco.on=2 dco.se=1",
                        "typeid=46 causetx=47 nega=1 ioa=13 dco.on=2 dco.se=1");
    }

    @Test
    void readsShortTimeTagsParametersSystemMessagesAndFiles() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/tshark")), "tshark is not installed");
        String fields = "typeid causetx nega ioa vti.v bitstring bcr.count bcr.sq scalval qpm.kpa cp24time.ms";
        List<String> rows = dissect(converseAboutThePlant(), true, fields);

        assertThat(rows).noneMatch(row -> row.contains("malformed") || row.contains("expert"));
        // It shows a bit string in the order of its octets, and reads types 17 to 19, 104, 106, 113 and
        // those of files only up to their address, for which it always takes three octets.
        assertThat(rows.stream().map(row -> row.replace(" nega=0", "")))
                .containsSubsequence(
                        "typeid=6 causetx=3 ioa=1 vti.v=9 cp24time.ms=1234",
                        "typeid=8 causetx=3 ioa=2 bitstring=0x04030201 cp24time.ms=1234",
                        "typeid=18 causetx=3 ioa=6",
                        "typeid=17 causetx=3 ioa=5",
                        "typeid=19 causetx=3 ioa=7",
                        "typeid=16 causetx=37 ioa=3 bcr.count=-70000 bcr.sq=1 cp24time.ms=1234",
                        "typeid=104 causetx=7 ioa=0",
                        "typeid=106 causetx=7 ioa=0",
                        "typeid=111 causetx=7 ioa=4 scalval=-3 qpm.kpa=3",
                        "typeid=113 causetx=9 ioa=4",
                        "typeid=126 causetx=5 ioa=26626",
                        "typeid=120 causetx=13 ioa=26626",
                        "typeid=121 causetx=13 ioa=26626",
                        "typeid=125 causetx=13 ioa=26626",
                        "typeid=123 causetx=13 ioa=26626",
                        "typeid=122 causetx=13 ioa=28681",
                        "typeid=124 causetx=13 ioa=28681");
    }

    @Test
    void readsAReadAMultipleSetPointAnInterrogatedParameterAndASubstitutedTime() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/tshark")), "tshark is not installed");
        Scratch stage = Plant.stage();
        Master master = Plant.listing(
                stage, """
                ioa,type,reference,role,deadband
                1,M_SP_NA_1,TLD/GGIO1.Ind
                2,C_SE_NA_1,TLD/GGIO1.AnOut1
                3,C_SE_NA_1,TLD/GGIO1.AnOut2
                4,M_ME_NC_1,TLD/GGIO1.AnIn,,1.5
                5,P_ME_NC_1,TLD/GGIO1.AnIn,threshold
                """, "causeSize=2", "commonAddressSize=2", "objectAddressSize=3", "substitutedTime=true");
        stage.node("TLD/GGIO1").singlePoint("Ind").setQuality(Quality.GOOD.with(Quality.Flag.SUBSTITUTED));
        List.of(
                        "66 01 05 00 01 00 01 00 00",
                        "66 01 05 00 01 00 63 00 00",
                        "88 02 06 00 01 00 02 00 00 00 20 03 00 00 00 40 00",
                        "64 01 06 00 01 00 00 00 00 14")
                .forEach(master::ask);
        List<String> rows = dissect(master.trace, true, "typeid numix causetx nega ioa float qpm.kpa cp56time.gen");
        assertThat(rows).noneMatch(row -> row.contains("malformed") || row.contains("expert"));
        // It does not know type 136, and reads that only up to its first address.
        assertThat(rows.stream().map(row -> row.replace(" nega=0", "").replace(" numix=1", "")))
                .containsSubsequence(
                        "typeid=102 causetx=5 ioa=1",
                        "typeid=30 causetx=3 ioa=1 cp56time.gen=1",
                        "typeid=1 causetx=5 ioa=1",
                        "typeid=102 causetx=47 nega=1 ioa=99",
                        "typeid=136 numix=2 causetx=7 ioa=2",
                        "typeid=136 numix=2 causetx=10 ioa=2",
                        "typeid=112 causetx=20 ioa=5 float=1.5 qpm.kpa=1");
    }

    private static List<byte[]> converseAboutThePlant() throws Exception {
        Scratch stage = Plant.stage();
        stage.putIedFile("T", "a", new byte[3]);
        Master master = Plant.listing(stage, """
                ioa,type,reference,cycle
                1,M_ST_TA_1,TLD/YLTC1.TapChg
                2,M_BO_TA_1,TLD/GGIO1.IntIn
                3,M_IT_TA_1,TLD/GGIO1.Cnt1
                4,M_ME_NB_1,TLD/GGIO1.AnIn,100
                5,M_EP_TA_1,TLD/PTOC1.Op
                6,M_EP_TB_1,TLD/PTOC1.Str
                7,M_EP_TC_1,TLD/PTOC1.Op
                """, "causeSize=2", "commonAddressSize=2", "objectAddressSize=3");
        stage.advance(Duration.ofMillis(1234));
        stage.set("TLD/YLTC1.TapChg.valWTr.posVal", "9");
        stage.set("TLD/GGIO1.IntIn.stVal", "16909060");
        stage.set("TLD/GGIO1.Cnt1.actVal", "-70000");
        stage.set("TLD/PTOC1.Str.general", "true");
        stage.set("TLD/PTOC1.Op.general", "true");
        master.drain();
        List.of(
                        "65 01 06 00 01 00 00 00 00 45",
                        "65 01 06 00 01 00 00 00 00 05",
                        "68 01 06 00 01 00 00 00 00 aa 55",
                        "6a 01 06 00 01 00 00 00 00 e8 03",
                        "6f 01 06 00 01 00 04 00 00 fd ff 03",
                        "71 01 08 00 01 00 04 00 00 03",
                        "7a 01 05 00 01 00 00 00 00 00 00 00 00",
                        "7a 01 0d 00 01 00 02 68 00 01 00 00 01",
                        "7a 01 0d 00 01 00 02 68 00 01 00 00 02",
                        "7a 01 0d 00 01 00 02 68 00 01 00 01 06",
                        "78 01 0d 00 01 00 09 70 00 01 00 00 00 00 00",
                        "7b 01 0d 00 01 00 09 70 00 01 00 00 01 00")
                .forEach(master::ask);
        return master.trace;
    }

    private static List<byte[]> converse(boolean wide) {
        Scratch stage = Bay.of(1);
        Master master = Master.listing(
                stage,
                ROWS,
                "timeZone=Europe/Berlin",
                "causeSize=" + (wide ? 2 : 1),
                "commonAddressSize=" + (wide ? 2 : 1),
                "objectAddressSize=" + (wide ? 3 : 2));
        Instant time = Instant.parse("2031-07-15T12:34:56.789Z");
        stage.node("QLD/GGIO1").singlePoint("Ind").set(true, Quality.GOOD.with(Quality.Flag.SUBSTITUTED), time);
        stage.node("QLD/CSWI1").doublePoint("Pos").set(Position.ON, Quality.QUESTIONABLE, time);
        stage.node("QLD/GGIO1").measurement("AnIn").set(-12.5, Quality.GOOD.with(Quality.Flag.OPERATOR_BLOCKED), time);
        master.drain();
        String request = wide ? "%s 01 06 00 01 00 %s 00 00 %s" : "%s 01 06 01 %s 00 %s";
        master.ask(request.formatted("64", "00", "14"));
        master.ask(request.formatted("2d", "0b", "01"));
        master.ask(request.formatted("2e", "0d", "82"));
        return master.trace;
    }

    /** Returns the fields that each frame has, as {@code name=value}. */
    private List<String> dissect(List<byte[]> frames, boolean wide, String fields) throws Exception {
        Path capture = folder.resolve("line.pcap");
        Files.write(capture, captureOf(frames));
        List<String> names = new ArrayList<>(List.of("_ws.malformed", "_ws.expert"));
        Stream.of(fields.split(" ")).forEach(name -> names.add("iec60870_asdu." + name));
        List<String> command = new ArrayList<>(List.of("tshark", "-r", capture.toString(), "-T", "fields"));
        command.addAll(List.of("-d", "tcp.port==2401,iec60870_101"));
        for (String size : wide ? List.of("cot_len:2", "asdu_addr_len:2", "asdu_ioa_len:3") : List.<String>of()) {
            command.addAll(List.of("-o", "iec60870_101." + size + " octet"));
        }
        names.forEach(name -> command.addAll(List.of("-e", name)));
        Path errors = folder.resolve("errors");
        Process tshark =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        List<String> lines = tshark.inputReader().lines().toList();
        assertThat(tshark.waitFor()).as(Files.readString(errors)).isZero();
        assertThat(lines).hasSameSizeAs(frames);
        return lines.stream()
                .map(line -> line.split("\t"))
                .map(values -> IntStream.range(0, values.length)
                        .filter(i -> !values[i].isEmpty())
                        .mapToObj(i -> names.get(i).replace("iec60870_asdu.", "") + '=' + values[i])
                        .collect(Collectors.joining(" ")))
                .map(row -> row.replace("=True", "=1")
                        .replace("=False", "=0")
                        .replace(",True", ",1")
                        .replace(",False", ",0"))
                .toList();
    }

    /** The dissector is reached only through TCP, so each frame becomes a segment of a raw IP capture. */
    private static byte[] captureOf(List<byte[]> frames) {
        HexFormat hex = HexFormat.of();
        ByteBuffer file = ByteBuffer.allocate(1 << 16);
        file.put(hex.parseHex("a1b2c3d40002000400000000000000000000040000000065"));
        int sequence = 1;
        for (byte[] frame : frames) {
            int size = 40 + frame.length;
            file.putLong(0).putInt(size).putInt(size);
            file.putInt(0x4500_0000 | size).put(hex.parseHex("00004000400600007f0000017f000001"));
            file.putShort((short) 2401).putShort((short) 40_000).putInt(sequence);
            file.put(hex.parseHex("000000015018ffff00000000")).put(frame);
            sequence += frame.length;
        }
        return Arrays.copyOf(file.array(), file.position());
    }
}
