package io.hotbay.sv;

import io.hotbay.api.AnalogueSignal;
import io.hotbay.api.LogicalNode;
import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A station of merging units MU1, MU2 and so on, each with eight channels, and a relay that subscribes to them all. */
final class Plant {
    static final String BLOCK = "MU1LD/LLN0$MS$Sv";

    int units = 1;
    String svId = "MU%d";
    String sampling = "smpRate='80' nofASDU='1'";
    String options = "";
    String destination = "01-0C-CD-04-00-%02X";
    String appId = "40%02X";
    long confRev = 1;

    SclFile load() {
        StringBuilder points = new StringBuilder();
        StringBuilder ieds = new StringBuilder();
        StringBuilder inputs = new StringBuilder();
        for (int unit = 1; unit <= units; unit++) {
            points.append("""
                <ConnectedAP iedName='MU%d' apName='AP'><SMV ldInst='LD' cbName='Sv'><Address>
                <P type='MAC-Address'>%s</P><P type='APPID'>%s</P><P type='VLAN-ID'>005</P><P type='VLAN-PRIORITY'>6</P>
                </Address></SMV></ConnectedAP>""".formatted(unit, destination.formatted(unit), appId.formatted(unit)));
            String block = "<SampledValueControl name='Sv' datSet='Set' smvID='%s' confRev='%d' %s><SmvOpts %s/>"
                    .formatted(svId.formatted(unit), confRev, sampling, options);
            String members = each("<FCDA ldInst='LD' lnClass='TCTR' lnInst='#' doName='AmpSv' fc='MX'/>");
            ieds.append(ied(
                    "MU" + unit,
                    "<DataSet name='Set'>" + members + "</DataSet>" + block + "</SampledValueControl>",
                    each("<LN lnClass='TCTR' inst='#' lnType='TCTR'/>")));
            inputs.append(each("<ExtRef intAddr='" + unit + ".#' iedName='MU" + unit
                    + "' ldInst='LD' lnClass='TCTR' lnInst='#' doName='AmpSv' serviceType='SMV'/>"));
        }
        ieds.append(ied(
                "RELAY",
                "<Inputs>" + inputs + "</Inputs>",
                "<LN lnClass='LPHD' inst='1' lnType='LPHD'/><LN lnClass='LSVS' inst='1' lnType='LSVS'/>"));
        String text = """
            <SCL xmlns='http://www.iec.ch/61850/2003/SCL' version='2007' revision='B'><Header id='sv'/>
            <Communication><SubNetwork name='Process' type='8-MMS'>%s</SubNetwork></Communication>%s
            <DataTypeTemplates>
            <LNodeType id='LLN0' lnClass='LLN0'><DO name='Loc' type='SPS'/></LNodeType>
            <LNodeType id='LPHD' lnClass='LPHD'><DO name='Sim' type='SPS'/></LNodeType>
            <LNodeType id='LSVS' lnClass='LSVS'>
              <DO name='St' type='SPS'/><DO name='SimSt' type='SPS'/><DO name='NdsCom' type='SPS'/></LNodeType>
            <LNodeType id='TCTR' lnClass='TCTR'><DO name='AmpSv' type='SAV'/></LNodeType>
            <DOType id='SPS' cdc='SPS'><DA name='stVal' bType='BOOLEAN' fc='ST'/><DA name='q' bType='Quality' fc='ST'/></DOType>
            <DOType id='SAV' cdc='SAV'>
              <DA name='instMag' bType='Struct' type='I' fc='MX'/><DA name='q' bType='Quality' fc='MX'/></DOType>
            <DAType id='I'><BDA name='i' bType='INT32'/></DAType>
            </DataTypeTemplates></SCL>""".formatted(points, ieds);
        return SclLoader.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "plant.scd");
    }

    private static String each(String element) {
        return IntStream.rangeClosed(1, 8)
                .mapToObj(i -> element.replace("#", "" + i))
                .collect(Collectors.joining());
    }

    private static String ied(String name, String inFirstNode, String nodes) {
        return """
            <IED name='%s'><AccessPoint name='AP'><Server><Authentication/><LDevice inst='LD'>
            <LN0 lnClass='LLN0' inst='' lnType='LLN0'>%s</LN0>%s</LDevice></Server></AccessPoint></IED>""".formatted(name, inFirstNode, nodes);
    }

    Scratch start(Map<String, String> settings) {
        Scratch scratch = new Scratch(new SvProtocol(), load(), true);
        scratch.start(settings);
        return scratch;
    }

    /** Starts it with the first unit silent, so that the test can play it. */
    Scratch startSilent(Map<String, String> settings) {
        Scratch scratch = new Scratch(new SvProtocol(), load(), true);
        scratch.set("MU1LD/LLN0.Sv.SvEna", "false");
        scratch.start(settings);
        return scratch;
    }

    /** Returns the relay's eight inputs from a unit. */
    static List<AnalogueSignal> inputs(Scratch scratch, int unit) {
        LogicalNode relay = scratch.node("RELAYLD/LLN0");
        return IntStream.rangeClosed(1, 8)
                .mapToObj(i -> relay.analogueInput(unit + "." + i))
                .toList();
    }

    /** Lets a unit send its sample's count on the first channel. */
    static void supplyCounts(Scratch scratch, int unit) {
        LogicalNode node = scratch.node("MU" + unit + "LD/TCTR1");
        node.supplySamples(List.of(node.measurement("AmpSv")), draft -> draft.set(0, draft.count()));
    }

    static Map<String, String> row(Scratch scratch, String direction) {
        return scratch.describe("streams").stream()
                .filter(row -> row.get("direction").equals(direction))
                .findFirst()
                .orElseThrow();
    }
}
