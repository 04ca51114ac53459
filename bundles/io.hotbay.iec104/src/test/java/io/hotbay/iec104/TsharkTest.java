package io.hotbay.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclLoader;
import io.hotbay.testing.Captures;
import io.hotbay.testing.Conversation;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wireshark's dissector reads the framing, and the types that the 101 slave's test of the same name leaves out. */
class TsharkTest {
    private static final String FIELDS =
            "typeid causetx nega ioa vti.v bitstring normval scalval float bcr.count bcr.sq sco.on dco.on rco.up qos.se qpm.kpa qcc qrp coi_r cp56time.year";
    private static final String TAG = " 00 00 00 00 41 01 1e";

    @Test
    void readsEveryTypeAsItWasMeant(@TempDir Path folder) throws Exception {
        List<String> fields = Stream.of(FIELDS.split(" ")).toList();
        Path capture = Captures.write(folder, segments(converse()));

        assertThat(Captures.tshark(capture, "_ws.malformed || !iec60870_104", "frame.number"))
                .isEmpty();
        List<String> rows = Captures.tshark(
                        capture,
                        "iec60870_asdu",
                        fields.stream().map(name -> "iec60870_asdu." + name).toArray(String[]::new))
                .stream()
                .map(line -> line.replace("True", "1").replace("False", "0").split("\\|"))
                .map(values -> IntStream.range(0, values.length)
                        .filter(i -> !values[i].isEmpty())
                        .mapToObj(i -> fields.get(i) + '=' + values[i])
                        .collect(Collectors.joining(" ")))
                .map(row -> row.replace(" nega=0", ""))
                .toList();
        // It shows a bit string in the order of its octets, and no content for types 20, 38 to 40 and 107.
        assertThat(rows)
                .filteredOn(row -> !row.contains("causetx=10"))
                .containsExactly(
                        "typeid=70 causetx=4 ioa=0 coi_r=0",
                        "typeid=32 causetx=3 ioa=3,13 vti.v=9,9 cp56time.year=30,30",
                        "typeid=33 causetx=3 ioa=4,14 bitstring=0x04030201,0x04030201 cp56time.year=30,30",
                        "typeid=20 causetx=3 ioa=5",
                        "typeid=21 causetx=3 ioa=7 normval=0.25",
                        "typeid=39 causetx=3 ioa=17",
                        "typeid=39 causetx=3 ioa=11",
                        "typeid=38 causetx=3 ioa=16",
                        "typeid=40 causetx=3 ioa=18",
                        "typeid=38 causetx=3 ioa=10",
                        "typeid=40 causetx=3 ioa=12",
                        "typeid=100 causetx=7 ioa=0",
                        "typeid=1 causetx=20 ioa=1",
                        "typeid=3 causetx=20 ioa=2",
                        "typeid=5 causetx=20 ioa=3,13 vti.v=9,9",
                        "typeid=7 causetx=20 ioa=4,14 bitstring=0x04030201,0x04030201",
                        "typeid=13 causetx=20 ioa=6 float=0",
                        "typeid=20 causetx=20 ioa=5",
                        "typeid=21 causetx=20 ioa=7 normval=0.25",
                        "typeid=101 causetx=7 ioa=0 qcc=0x45",
                        "typeid=101 causetx=7 ioa=0 qcc=0x05",
                        "typeid=15 causetx=37 ioa=8 bcr.count=-70000 bcr.sq=1",
                        "typeid=37 causetx=37 ioa=9,15 bcr.count=7,7 bcr.sq=1,1 cp56time.year=30,30",
                        "typeid=47 causetx=7 ioa=35 rco.up=2",
                        "typeid=60 causetx=7 ioa=35 rco.up=2 cp56time.year=30",
                        "typeid=32 causetx=11 ioa=3,13 vti.v=10,10 cp56time.year=30,30",
                        "typeid=48 causetx=7 ioa=37 normval=0.5 qos.se=1",
                        "typeid=61 causetx=7 ioa=37 normval=0.5 qos.se=0 cp56time.year=30",
                        "typeid=49 causetx=7 ioa=38 scalval=-3 qos.se=1",
                        "typeid=62 causetx=7 ioa=38 scalval=-3 qos.se=0 cp56time.year=30",
                        "typeid=50 causetx=7 ioa=39 float=2.5 qos.se=1",
                        "typeid=63 causetx=7 ioa=39 float=2.5 qos.se=0 cp56time.year=30",
                        "typeid=51 causetx=7 ioa=40 bitstring=0x01020304",
                        "typeid=64 causetx=7 ioa=40 bitstring=0x01020304 cp56time.year=30",
                        "typeid=58 causetx=7 ioa=33 sco.on=1 cp56time.year=30",
                        "typeid=59 causetx=7 ioa=34 dco.on=2 cp56time.year=30",
                        "typeid=110 causetx=7 ioa=7 normval=0.5 qpm.kpa=1",
                        "typeid=112 causetx=7 ioa=48 float=10 qpm.kpa=4",
                        "typeid=103 causetx=7 ioa=0 cp56time.year=30",
                        "typeid=107 causetx=7 ioa=0",
                        "typeid=105 causetx=7 ioa=0 qrp=1",
                        "typeid=70 causetx=4 ioa=0 coi_r=2");
    }

    private static List<byte[]> converse() {
        Scratch stage = new Scratch(
                new Iec104Protocol(),
                SclLoader.load(new ByteArrayInputStream(Conversation.resource("plant.icd")), "plant.icd"),
                true);
        stage.putFile("plant.csv", Conversation.resource("plant.csv"));
        Master master = Master.started(Master.serve(stage, "points=plant.csv"), "127.0.0.1");
        stage.set("TLD/YLTC1.TapChg.valWTr.posVal", "9");
        stage.set("TLD/GGIO1.IntIn.stVal", "16909060");
        stage.set("TLD/GGIO1.Cnt1.actVal", "-70000");
        stage.set("TLD/GGIO1.Cnt2.actVal", "7");
        stage.set("TLD/GGIO1.AnOut1.mxVal.f", "25");
        stage.set("TLD/PTOC1.Str.general", "true");
        stage.set("TLD/PTOC1.Op.general", "true");
        master.drain();
        List<String> requests = List.of(
                "64 00 14",
                "65 00 45",
                "65 00 05",
                "2f 23 82",
                "3c 23 02" + TAG,
                "30 25 00 40 80",
                "3d 25 00 40 00" + TAG,
                "31 26 fd ff 80",
                "3e 26 fd ff 00" + TAG,
                "32 27 00 00 20 40 80",
                "3f 27 00 00 20 40 00" + TAG,
                "33 28 01 02 03 04",
                "40 28 01 02 03 04" + TAG,
                "3a 21 01" + TAG,
                "3b 22 82" + TAG,
                "6e 07 00 40 01",
                "70 30 00 00 20 41 04",
                "67 00" + TAG,
                "6b 00 34 12" + TAG,
                "69 00 01");
        requests.forEach(request -> master.ask(request.substring(0, 3) + "01 06 00 01 00 " + request.substring(3, 5)
                + " 00 00" + request.substring(5)));
        master.raw(Master.TEST);
        master.raw(Master.STOP);
        return master.trace;
    }

    private static List<byte[]> segments(List<byte[]> frames) {
        List<byte[]> segments = new ArrayList<>();
        int sequence = 1;
        for (byte[] frame : frames) {
            ByteBuffer segment =
                    ByteBuffer.allocate(54 + frame.length).put(new byte[12]).putShort((short) 0x0800);
            segment.putInt(0x4500_0000 | (40 + frame.length))
                    .put(HexFormat.of().parseHex("00004000400600007f0000017f000001"));
            segment.putShort((short) Master.PORT).putShort((short) 40_000).putInt(sequence);
            segments.add(segment.put(HexFormat.of().parseHex("000000015018ffff00000000"))
                    .put(frame)
                    .array());
            sequence += frame.length;
        }
        return segments;
    }
}
