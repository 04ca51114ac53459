package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hotbay.spi.model.DeviceModel;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.IedModel.Edition;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IedTest {
    @Test
    void iedHasItsNameplateAndConsecutiveLeaves() {
        IedModel ied = new Fixture()
                .zero(Fixture.DATA_SET + "<ReportControl name='R' datSet='Set'/>")
                .load()
                .reporting()
                .ied();
        assertThat(List.of(ied.name(), ied.manufacturer(), ied.type(), ied.configVersion()))
                .containsExactly("A", "Maker", "Relay", "7");
        assertThat(ied.node("ALD/GGIO1").description()).isEqualTo("Inputs");
        assertThat(ied.nodes()
                        .flatMap(node -> node.branches().stream())
                        .flatMap(Variable::leaves)
                        .map(Variable::firstLeaf))
                .containsExactlyElementsOf(
                        IntStream.range(0, ied.leafCount()).boxed().toList());
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "\"\", ONE",
                "version='1.0' revision='C', ONE",
                "version='2007' revision='A', TWO",
                "version='2007' revision='B' release='3', TWO",
                "version='2007' revision='B' release='4', TWO_POINT_ONE",
                "version='2007' revision='C', TWO_POINT_ONE"
            })
    void editionIsTheFiles(String version, Edition edition) {
        assertThat(new Fixture().version(version).load().ied().edition()).isEqualTo(edition);
    }

    @Test
    void iedKeepsTheEditionThatItWasMadeFor() {
        String text = new Fixture().text().replace("<IED ", "<IED originalSclVersion='2003' ");
        assertThat(Loaded.of(text).ied().edition()).isEqualTo(Edition.ONE);
    }

    @Test
    void fileWithNothingToRunSaysSo() {
        String start = "<SCL xmlns='" + Fixture.NAMESPACE + "'>";
        assertThat(Loaded.of(start + "<Substation/></SCL>")
                        .reporting(Flaw.NO_IED)
                        .file()
                        .ieds())
                .isEmpty();
        SclFile clients = Loaded.of(start + "<IED name='Hmi'><AccessPoint name='AP'><LN/></AccessPoint></IED></SCL>")
                .reporting(Flaw.NO_IED)
                .file();
        assertThat(clients.clients()).containsExactly("Hmi");
        Loaded.of(start + "<IED name='A'><AccessPoint><Server><LDevice inst='LD'/></Server></AccessPoint></IED></SCL>")
                .reporting(Flaw.NO_IED, Flaw.EMPTY_PART);
    }

    @Test
    void clientsMayStandBeforeTheServer() {
        String client =
                "<IED name='Hmi'><AccessPoint name='AP'><LN lnClass='IHMI' inst='1' lnType='None'/></AccessPoint></IED>";
        SclFile file = Loaded.of(new Fixture().text().replace("<IED ", client + "<IED "))
                .reporting()
                .file();
        assertThat(file.clients()).containsExactly("Hmi");
        assertThat(file.ieds()).extracting(IedModel::name).containsExactly("A");
    }

    @Test
    void severalServersAreOneModelAndServerAtAddsNothing() {
        String more = "</AccessPoint><AccessPoint name='G'><Server>" + Fixture.device("inst='GO' ldName='Bay1'", "")
                + "</Server></AccessPoint><AccessPoint name='B'><ServerAt apName='AP'/></AccessPoint>"
                + "<AccessPoint name='C'><ServerAt apName='X'/></AccessPoint>";
        String ip = "<ConnectedAP iedName='A' apName='%s'><Address><P type='IP'>%s</P></Address></ConnectedAP>";
        String text = new Fixture()
                .network(ip.formatted("C", "192.0.2.3") + ip.formatted("B", "192.0.2.2"))
                .text();
        IedModel ied = Loaded.of(text.replace("</AccessPoint>", more))
                .reporting(Flaw.SERVER_AT)
                .ied();
        assertThat(ied.devices()).extracting(DeviceModel::name).containsExactly("ALD", "Bay1");
        assertThat(ied.device("Bay1").instance()).isEqualTo("GO");
        assertThat(ied.ipAddress()).contains("192.0.2.2");
    }

    @Test
    void addressOfAnAbsentIedGoesToNobody() {
        Loaded loaded = new Fixture()
                .network("<ConnectedAP iedName='X'><Address><P type='IP'>192.0.2.1</P></Address></ConnectedAP>")
                .load()
                .reporting(Flaw.ABSENT_IED);
        assertThat(loaded.ied().ipAddress()).isEmpty();
    }

    @Test
    void takenOrUnusableNamesLeaveOutOnlyTheirPart() {
        Loaded loaded = new Fixture()
                .nodes(
                        "<LN lnClass='GGIO' inst='1' lnType='Zero'/><LN prefix='a.b' lnClass='GGIO' inst='2' lnType='Io'/>")
                .devices(Fixture.device("inst='LD'", "") + Fixture.device("inst='X' ldName='ALD'", ""))
                .ieds(Fixture.ied("A", "") + Fixture.ied("", "") + Fixture.ied("B-1.2", ""))
                .load()
                .reporting(Flaw.DUPLICATE_NAME, Flaw.BAD_NAME);
        assertThat(loaded.file().ieds()).extracting(IedModel::name).containsExactly("A", "B-1.2");
        assertThat(loaded.ied().nodes().map(NodeModel::reference)).containsExactly("ALD/LLN0", "ALD/GGIO1");
        assertThat(loaded.node().objectNames()).containsExactly("Ind", "Own");
        assertThat(loaded.problem(Flaw.DUPLICATE_NAME).message()).contains("4 times");
    }

    @Test
    void oversizedIedIsLeftOutAndTheOthersRun() {
        Fixture fixture = new Fixture()
                .own("<DA name='a' fc='CF' bType='INT8' count='200000'/>")
                .ieds(Fixture.ied("B", ""));
        IntStream.range(2, 14).forEach(i -> fixture.nodes("<LN lnClass='GGIO' inst='" + i + "' lnType='Io'/>"));
        assertThat(fixture.load().reporting(Flaw.IED_TOO_LARGE).file().ieds())
                .extracting(IedModel::name)
                .containsExactly("B");
    }

    @Test
    void fileOfTooManyValuesIsRefused() {
        Fixture fixture = new Fixture()
                .own("<DA name='a' fc='SG' bType='INT8' count='100000'/>")
                .nodes("<LN lnClass='GGIO' inst='2' lnType='Io'/>")
                .zero("<SettingControl numOfSGs='255'/>");
        assertThatThrownBy(fixture::load).hasMessageContaining("line 3: it has more than 50000000 values");
    }
}
