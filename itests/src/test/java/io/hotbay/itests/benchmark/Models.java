package io.hotbay.itests.benchmark;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The SCL of the device under test, DUT, and of the streams that goose_probe.c and sample_source.c send. */
final class Models {
    static final String APPLICATION = "example.repeater";
    static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="%1$s" init="1">
              <reference name="node" interface="io.hotbay.api.LogicalNode" target="(reference=DUTLD/GGIO1)" parameter="0"/>
              <implementation class="%1$s"/>
            </scr:component>
            """.formatted(Repeater.class.getName());

    /** A measuring node has ten measurands and 52 names in MMS, so this many make 13,000. */
    static final int METERS = 250;

    static final int MEASURANDS_PER_METER = 10;

    private static final String FILE = """
            <?xml version="1.0" encoding="UTF-8"?>
            <SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
            <Header id="Benchmark"/>
            <Communication><SubNetwork name="Bus">
            %s</SubNetwork></Communication>
            %s<DataTypeTemplates>
            <LNodeType id="LLN0" lnClass="LLN0"><DO name="Loc" type="SPS"/></LNodeType>
            <LNodeType id="GGIO" lnClass="GGIO"><DO name="IntIn1" type="INS"/><DO name="SPCSO1" type="SPC"/></LNodeType>
            <LNodeType id="Meter" lnClass="GGIO">%s</LNodeType>
            <LNodeType id="TCTR" lnClass="TCTR"><DO name="AmpSv" type="SAV"/></LNodeType>
            <DOType id="SPS" cdc="SPS"><DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>%4$s</DOType>
            <DOType id="INS" cdc="INS"><DA name="stVal" fc="ST" bType="INT32" dchg="true"/>%4$s</DOType>
            <DOType id="SPC" cdc="SPC"><DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>%4$s
              <DA name="Oper" fc="CO" bType="Struct" type="Oper"/>
              <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>direct-with-normal-security</Val></DA>
            </DOType>
            <DOType id="MV" cdc="MV"><DA name="mag" fc="MX" bType="Struct" type="Float" dchg="true"/>
              <DA name="q" fc="MX" bType="Quality" qchg="true"/><DA name="t" fc="MX" bType="Timestamp"/>
            </DOType>
            <DOType id="SAV" cdc="SAV">
              <DA name="instMag" fc="MX" bType="Struct" type="Integer"/><DA name="q" fc="MX" bType="Quality"/>
            </DOType>
            <DAType id="Float"><BDA name="f" bType="FLOAT32"/></DAType>
            <DAType id="Integer"><BDA name="i" bType="INT32"/></DAType>
            <DAType id="Origin"><BDA name="orCat" bType="INT8"/><BDA name="orIdent" bType="Octet64"/></DAType>
            <DAType id="Oper">
              <BDA name="ctlVal" bType="BOOLEAN"/><BDA name="origin" bType="Struct" type="Origin"/>
              <BDA name="ctlNum" bType="INT8U"/><BDA name="T" bType="Timestamp"/>
              <BDA name="Test" bType="BOOLEAN"/><BDA name="Check" bType="Check"/>
            </DAType>
            <EnumType id="CtlModel">
              <EnumVal ord="0">status-only</EnumVal><EnumVal ord="1">direct-with-normal-security</EnumVal>
            </EnumType>
            </DataTypeTemplates>
            </SCL>
            """;
    private static final String QUALITY_AND_TIME =
            "<DA name='q' fc='ST' bType='Quality' qchg='true'/><DA name='t' fc='ST' bType='Timestamp'/>";
    private static final String ADDRESS = """
            <ConnectedAP iedName="%s" apName="AP"><%2$s ldInst="LD" cbName="Out"><Address>
              <P type="MAC-Address">01-0C-CD-%3$s</P><P type="APPID">%4$s</P>
              <P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P>
            </Address></%2$s></ConnectedAP>
            """;
    private static final String IED = """
            <IED name="%s"><AccessPoint name="AP"><Server><Authentication/><LDevice inst="LD">
            <LN0 lnClass="LLN0" inst="" lnType="LLN0"><DataSet name="Out">
            %s</DataSet>%s</LN0>
            %s</LDevice></Server></AccessPoint></IED>
            """;
    private static final String NUMBER = """
            <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="IntIn1" daName="stVal" fc="ST"/>
            <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="IntIn1" daName="q" fc="ST"/>
            """;
    private static final String INPUT = """
            <ExtRef intAddr="%s" iedName="%s" ldInst="LD" lnClass="%s" lnInst="%d" doName="%s" serviceType="%s" \
            srcLDInst="LD" srcCBName="Out"/>
            """;
    private static final String DUT_ADDRESS = ADDRESS.formatted("DUT", "GSE", "01-00-02", "0002");

    private Models() {}

    /** Returns DUT alone, without inputs. */
    static String alone(int meters) {
        return file(DUT_ADDRESS, publisher("DUT", "", meters));
    }

    static String station(int meters) {
        String inputs = INPUT.formatted("In", "PROBE", "GGIO", 1, "IntIn1", "GOOSE")
                + each(
                        Repeater.STREAMS,
                        stream -> each(
                                Repeater.CHANNELS,
                                channel -> INPUT.formatted(
                                        "Channel" + stream + channel,
                                        "MU" + stream,
                                        "TCTR",
                                        channel + 1,
                                        "AmpSv",
                                        "SMV")));
        return file(
                DUT_ADDRESS
                        + ADDRESS.formatted("PROBE", "GSE", "01-00-01", "0001")
                        + each(Repeater.STREAMS, n -> ADDRESS.formatted("MU" + n, "SMV", "04-00-0" + n, "400" + n)),
                publisher("DUT", "<Inputs>\n" + inputs + "</Inputs>", meters)
                        + publisher("PROBE", "", 0)
                        + each(Repeater.STREAMS, n -> mergingUnit("MU" + n)));
    }

    private static String file(String addresses, String ieds) {
        String measurands = each(MEASURANDS_PER_METER, n -> "<DO name='AnIn%d' type='MV'/>".formatted(n + 1));
        return FILE.formatted(addresses, ieds, measurands, QUALITY_AND_TIME);
    }

    private static String publisher(String name, String inputs, int meters) {
        return IED.formatted(
                name,
                NUMBER,
                "<GSEControl name='Out' appID='%s' datSet='Out' confRev='1'/>".formatted(name),
                "<LN lnClass='GGIO' inst='1' lnType='GGIO'>%s</LN>\n".formatted(inputs)
                        + each(
                                meters,
                                n -> "<LN prefix='M' lnClass='GGIO' inst='%d' lnType='Meter'/>\n".formatted(n + 1)));
    }

    private static String mergingUnit(String name) {
        return IED.formatted(
                name,
                each(
                        Repeater.CHANNELS,
                        n -> "<FCDA ldInst='LD' lnClass='TCTR' lnInst='%d' doName='AmpSv' fc='MX'/>\n"
                                .formatted(n + 1)),
                "<SampledValueControl name='Out' smvID='%s' datSet='Out' confRev='1' smpRate='80' nofASDU='1'/>"
                        .formatted(name),
                each(Repeater.CHANNELS, n -> "<LN lnClass='TCTR' inst='%d' lnType='TCTR'/>\n".formatted(n + 1)));
    }

    static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining());
    }
}
