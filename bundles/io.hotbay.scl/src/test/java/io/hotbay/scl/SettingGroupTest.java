package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.IedModel;
import io.hotbay.spi.model.SettingGroupBlock;
import io.hotbay.spi.model.Values;
import io.hotbay.spi.model.Variable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SettingGroupTest {
    private final Fixture fixture = new Fixture()
            .own(
                    "<DA name='a' fc='SE' bType='INT32'><Val>5</Val></DA><DA name='b' fc='SG' bType='INT32'><Val sGroup='1'>11</Val><Val sGroup='2'>12</Val></DA>");

    private static List<Long> numbers(Values values) {
        return IntStream.range(0, values.size()).mapToObj(values::number).toList();
    }

    @Test
    void eachGroupHasItsValuesAndTheActiveOneIsServed() {
        Loaded loaded = fixture.zero("<SettingControl numOfSGs='3' actSG='2' resvTms='30'/>")
                .instance("<DAI name='a'><Val sGroup='2'>7</Val><Val sGroup='4'>9</Val></DAI>")
                .nodes(
                        "<LN lnClass='GGIO' inst='2' lnType='Io'><DOI name='Own'><DAI name='b'><Val>1</Val></DAI></DOI></LN>")
                .load()
                .reporting(Flaw.UNKNOWN_GROUP);
        SettingGroupBlock block = loaded.ied().settingGroupBlocks().get(0);
        assertThat(block.reference()).isEqualTo("ALD/LLN0$SP$SGCB");
        assertThat(List.of(block.count(), block.active())).containsExactly(3, 2);
        assertThat(loaded.value(block.variable()))
                .isEqualTo("{NumOfSG=3, ActSG=2, EditSG=0, CnfEdit=false, LActTm=1970-01-01T00:00:00Z, ResvTms=30}");
        assertThat(numbers(block.initialValues(1))).containsExactly(5L, 11L, 5L, 1L);
        assertThat(numbers(block.initialValues(2))).containsExactly(7L, 12L, 5L, 1L);
        assertThat(numbers(block.initialValues(3))).containsExactly(5L, 0L, 5L, 1L);
        assertThat(loaded.value(loaded.node().find("Own", Fc.SG))).isEqualTo("{a=7, b=12}");
        assertThat(loaded.value(loaded.node().find("Own", Fc.SE))).isEqualTo("{a=7, b=12}");
        assertThat(Loaded.names(loaded.ied().node("ALD/LLN0").branch(Fc.SP).type()))
                .containsExactly("GrRef", "SGCB");
    }

    @Test
    void blockGovernsTheDevicesBelowItsOwn() {
        String control = "<SettingControl numOfSGs='2'/>";
        String parent = "<DOI name='GrRef'><DAI name='setSrcRef'><Val>%s</Val></DAI></DOI>";
        List<SettingGroupBlock> blocks = fixture.zero(control)
                .devices(Fixture.device("inst='B'", control)
                        + Fixture.device("inst='C'", parent.formatted("@B"))
                        + Fixture.device("inst='D'", parent.formatted("AC")))
                .load()
                .reporting()
                .ied()
                .settingGroupBlocks();
        assertThat(blocks.get(0).settings()).extracting(Variable::reference).containsExactly("ALD/GGIO1");
        assertThat(blocks.get(1).settings())
                .extracting(Variable::reference)
                .containsExactly("AB/GGIO1", "AC/GGIO1", "AD/GGIO1");
    }

    @Test
    void onlyBlockGovernsTheWholeIed() {
        IedModel ied = fixture.devices(Fixture.device("inst='B'", "<SettingControl numOfSGs='2'/>"))
                .load()
                .reporting()
                .ied();
        assertThat(ied.settingGroupBlocks().get(0).settings())
                .extracting(Variable::reference)
                .containsExactly("ALD/GGIO1", "AB/GGIO1");
    }

    @Test
    void withoutABlockTheFirstGroupHolds() {
        assertThat(fixture.load().reporting(Flaw.UNKNOWN_GROUP).value("Own.b")).isEqualTo("11");
    }
}
