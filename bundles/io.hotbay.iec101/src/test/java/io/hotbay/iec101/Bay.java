package io.hotbay.iec101;

import io.hotbay.host.scratch.Scratch;
import io.hotbay.scl.SclLoader;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A station of one IED, Q, with as many points as a test wants. */
final class Bay {
    private static final String QUALITY_AND_TIME =
            "<DA name='q' fc='%1$s' bType='Quality'/><DA name='t' fc='%1$s' bType='Timestamp'/>";
    private static final String TYPES =
            """
            <LNodeType id='LLN0' lnClass='LLN0'><DO name='Loc' type='SPS'/></LNodeType>
            <LNodeType id='GGIO' lnClass='GGIO'>
              <DO name='Ind' type='SPS'/><DO name='AnIn' type='MV'/><DO name='SPCSO' type='SPC'/>
            </LNodeType>
            <LNodeType id='CSWI' lnClass='CSWI'><DO name='Pos' type='DPC'/></LNodeType>
            <LNodeType id='XSWI' lnClass='XSWI'><DO name='Pos' type='Indication'/></LNodeType>
            <LNodeType id='PTRC' lnClass='PTRC'><DO name='Tr' type='ACT'/></LNodeType>
            <LNodeType id='MMXU' lnClass='MMXU'><DO name='A' type='WYE'/><DO name='Hz' type='Integer'/></LNodeType>
            <DOType id='SPS' cdc='SPS'><DA name='stVal' fc='ST' bType='BOOLEAN'/>%1$s</DOType>
            <DOType id='ACT' cdc='ACT'>
              <DA name='general' fc='ST' bType='BOOLEAN'/><DA name='phsA' fc='ST' bType='BOOLEAN'/>%1$s
            </DOType>
            <DOType id='SPC' cdc='SPC'><DA name='stVal' fc='ST' bType='BOOLEAN'/>%1$s
              <DA name='Oper' fc='CO' bType='Struct' type='Oper'/>
              <DA name='ctlModel' fc='CF' bType='Enum' type='Model'><Val>direct-with-normal-security</Val></DA>
            </DOType>
            <DOType id='DPC' cdc='DPC'><DA name='stVal' fc='ST' bType='Dbpos'/>%1$s
              <DA name='stSeld' fc='ST' bType='BOOLEAN'/><DA name='Oper' fc='CO' bType='Struct' type='Oper'/>
              <DA name='ctlModel' fc='CF' bType='Enum' type='Model'><Val>sbo-with-enhanced-security</Val></DA>
            </DOType>
            <DOType id='Indication' cdc='DPC'><DA name='stVal' fc='ST' bType='Dbpos'/>%1$s
              <DA name='Oper' fc='CO' bType='Struct' type='Oper'/>
              <DA name='ctlModel' fc='CF' bType='Enum' type='Model'><Val>status-only</Val></DA>
            </DOType>
            <DOType id='MV' cdc='MV'><DA name='mag' fc='MX' bType='Struct' type='Real'/>%2$s</DOType>
            <DOType id='Integer' cdc='MV'><DA name='mag' fc='MX' bType='Struct' type='Whole'/>%2$s
              <DA name='sVC' fc='CF' bType='Struct' type='Scaling'/>
            </DOType>
            <DOType id='CMV' cdc='CMV'><DA name='cVal' fc='MX' bType='Struct' type='Vector'/>%2$s</DOType>
            <DOType id='WYE' cdc='WYE'><SDO name='phsA' type='CMV'/><SDO name='phsB' type='CMV'/></DOType>
            <DAType id='Real'><BDA name='f' bType='FLOAT32'/></DAType>
            <DAType id='Whole'><BDA name='i' bType='INT32'/></DAType>
            <DAType id='Vector'><BDA name='mag' bType='Struct' type='Real'/></DAType>
            <DAType id='Scaling'>
              <BDA name='scaleFactor' bType='FLOAT32'><Val>0.25</Val></BDA>
              <BDA name='offset' bType='FLOAT32'><Val>40</Val></BDA>
            </DAType>
            <DAType id='Oper'><BDA name='ctlVal' bType='BOOLEAN'/></DAType>
            <EnumType id='Model'>
              <EnumVal ord='0'>status-only</EnumVal><EnumVal ord='1'>direct-with-normal-security</EnumVal>
              <EnumVal ord='4'>sbo-with-enhanced-security</EnumVal>
            </EnumType>
            """.formatted(QUALITY_AND_TIME.formatted("ST"), QUALITY_AND_TIME.formatted("MX"));

    private Bay() {}

    /** Returns the stage for the device QLD, with GGIO1 and on, and one each of CSWI, XSWI, PTRC and MMXU. */
    static Scratch of(int ggioCount) {
        String nodes = Stream.concat(
                        IntStream.rangeClosed(1, ggioCount).mapToObj(instance -> node("GGIO", instance)),
                        Stream.of("CSWI", "XSWI", "PTRC", "MMXU").map(lnClass -> node(lnClass, 1)))
                .collect(Collectors.joining());
        String text = "<SCL xmlns='http://www.iec.ch/61850/2003/SCL'><IED name='Q'><AccessPoint name='AP'><Server>"
                + "<LDevice inst='LD'><LN0 lnClass='LLN0' inst='' lnType='LLN0'/>" + nodes
                + "</LDevice></Server></AccessPoint></IED><DataTypeTemplates>" + TYPES + "</DataTypeTemplates></SCL>";
        InputStream file = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        return new Scratch(new Iec101Protocol(), SclLoader.load(file, "bay.icd"), true);
    }

    private static String node(String lnClass, int instance) {
        return "<LN lnClass='%1$s' inst='%2$d' lnType='%1$s'/>".formatted(lnClass, instance);
    }
}
