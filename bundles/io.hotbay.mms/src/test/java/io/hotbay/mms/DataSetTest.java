package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataSetTest extends ReportBench {
    private static final String SHARED = "RLD/LLN0$Shared";
    private static final String MEMBER = "RLD/GGIO1$ST$IntIn1$stVal";
    private static final String TEXT = "RLD/GGIO1$DC$Ind1$d";
    private static final String DEFINED = "8b00";
    private static final String NON_EXISTENT = error("870102");

    private static String deleted(int matched, int deleted) {
        return "ad068001%02x8101%02x".formatted(matched, deleted);
    }

    @ParameterizedTest
    @ValueSource(strings = {SHARED, "@Own"})
    void aCreatedDataSetIsListedReadWrittenAndDeleted(String name) {
        count(9, 9);
        assertThat(call(Requests.define(name, MEMBER, TEXT))).isEqualTo(DEFINED);

        assertThat(call(Requests.membersOf(name)))
                .isEqualTo(tlv(
                        0xac,
                        "800101",
                        "a1" + hex(Requests.variables(MEMBER, TEXT)).substring(2)));
        assertThat(call(Requests.write(Requests.dataSet(name), Requests.hex("850101"), Requests.text(0x8a, "x"))))
                .isEqualTo("a5058001038100");
        assertThat(call(Requests.read(Requests.dataSet(name)))).isEqualTo(results("850109", "8a0178"));
        assertThat(answerTo(Requests.define(name, MEMBER))).isEqualTo(error("820105"));
        assertThat(call(Requests.delete(name))).isEqualTo(deleted(1, 1));
        assertThat(call(Requests.delete(name))).isEqualTo(deleted(0, 0));
        assertThat(answerTo(Requests.membersOf(name))).isEqualTo(NON_EXISTENT);
    }

    @Test
    void theSameReadFollowsADataSetThatIsDefinedAnew() {
        count(9, 9);
        call(Requests.define(SHARED, MEMBER));
        assertThat(call(Requests.read(Requests.dataSet(SHARED)))).isEqualTo(results("850109"));
        call(Requests.delete(SHARED));
        assertThat(answerTo(Requests.read(Requests.dataSet(SHARED)))).isEqualTo(NON_EXISTENT);
        call(Requests.define(SHARED, MEMBER, MEMBER));

        assertThat(call(Requests.read(Requests.dataSet(SHARED)))).isEqualTo(results("850109", "850109"));
    }

    @Test
    void everyClientSeesAPersistentDataSetAndOnlyItsMakerAnother() {
        byte[] ownNames = Requests.hex("a109 a003800102 a1028200");
        call(Requests.define(SHARED, MEMBER));
        call(Requests.define("@Own", MEMBER));
        assertThat(call(ownNames)).isEqualTo(tlv(0xa1, tlv(0xa0, text(0x1a, "Own")), "810100"));
        connect(Q1, 65_000);

        assertThat(call(ownNames)).isEqualTo("a105a000810100");
        assertThat(call(Requests.nameList(Requests.VARIABLE_LISTS, "RLD", "LLN0$Other")))
                .isEqualTo(tlv(0xa1, tlv(0xa0, text(0x1a, "LLN0$Shared")), "810100"));
        assertThat(answerTo(Requests.membersOf("@Own"))).isEqualTo(NON_EXISTENT);
    }

    @Test
    void aDataSetIsNotDeletedWhileABlockNamesItNorIfItIsTheFiles() {
        call(Requests.define(SHARED, MEMBER));
        set(BUFFERED, "DatSet", text(0x8a, SHARED));
        set(BUFFERED, "DatSet", text(0x8a, SHARED));
        set(UNBUFFERED, "DatSet", text(0x8a, SHARED));
        count(1, 1);
        assertThat(enable(BUFFERED)).flatExtracting(Seen::values).containsExactly("850101");
        reconnect();

        set(BUFFERED, "DatSet", "8a00");
        assertThat(call(Requests.delete(SHARED))).isEqualTo(deleted(1, 0));
        assertThat(call(Requests.delete("RLD/LLN0$Other"))).isEqualTo(deleted(1, 0));
        set(UNBUFFERED, "DatSet", "8a00");
        assertThat(call(Requests.delete(SHARED))).isEqualTo(deleted(1, 1));
        assertThat(coreCounter("dataSets.refused.inUse")).isOne();
        assertThat(coreCounter("dataSets.refused.notDeletable")).isOne();
    }

    @Test
    void aClientsOwnDataSetServesAnUnbufferedBlockUntilItLeaves() {
        call(Requests.define("@Own", MEMBER));
        assertThat(write(BUFFERED + "$DatSet", text(0x8a, "@Own"))).isEqualTo(INVALID);
        set(UNBUFFERED, "DatSet", text(0x8a, "@Own"));
        enable(UNBUFFERED);
        count(1, 1);
        assertThat(reports()).flatExtracting(Seen::members).containsExactly(0);
        reconnect();

        assertThat(read(UNBUFFERED + "$DatSet", UNBUFFERED + "$ConfRev"))
                .isEqualTo(results(text(0x8a, "RLD/LLN0$Events"), "860109"));
    }

    @Test
    void aWholeScopeIsDeletedAtOnce() {
        Stream.of(SHARED, "RLD/GGIO1$More", "@One", "@Two").forEach(name -> call(Requests.define(name, MEMBER)));

        assertThat(call(Requests.hex("ad03800103"))).isEqualTo(deleted(0, 0));
        assertThat(call(Requests.hex("ad03800101"))).isEqualTo(deleted(2, 2));
        assertThat(call(Requests.hex(tlv(0xad, "800102", text(0x82, "RLD"))))).isEqualTo(deleted(4, 2));
        assertThat(answerTo(Requests.hex(tlv(0xad, "800102", text(0x82, ""))))).isEqualTo(NON_EXISTENT);
    }

    @ParameterizedTest
    @CsvSource({
        "RLD/LLN0$Events, RLD/GGIO1$ST$Ind1, 820105",
        "RLD/LLN0$New, RLD/GGIO1$ST$Absent, 820101",
        "RLD/LLN0$New, RLD/GGIO1, 820101",
        "RLD/LLN0$a.b, RLD/GGIO1$ST$Ind1, 820102",
        "RLD/New, RLD/GGIO1$ST$Ind1, 820102",
        "@a/b, RLD/GGIO1$ST$Ind1, 820102",
        "RLD/GGIO7$New, RLD/GGIO1$ST$Ind1, 870102",
        "Nowhere/LLN0$New, RLD/GGIO1$ST$Ind1, 870102"
    })
    void aDefinitionThatMakesNoSenseIsRefused(String name, String member, String code) {
        assertThat(answerTo(Requests.define(name, member))).isEqualTo(error(code));
    }

    @ParameterizedTest
    @CsvSource({"dataSets.maxPersistent, RLD/LLN0$", "dataSets.maxPerAssociation, @"})
    void theNumberOfDataSetsIsLimited(String setting, String scope) {
        configureServices(setting, 1);

        assertThat(call(Requests.define(scope + "One", MEMBER))).isEqualTo(DEFINED);
        assertThat(answerTo(Requests.define(scope + "Two", MEMBER))).isEqualTo(error("830104"));
        assertThat(coreCounter("dataSets.refused.tooMany")).isOne();
    }

    @Test
    void theNumberOfMembersIsLimited() {
        configureServices("dataSets.maxMembers", 1);

        assertThat(answerTo(Requests.define(SHARED, MEMBER, TEXT))).isEqualTo(error("830104"));
        assertThat(call(Requests.define(SHARED, MEMBER))).isEqualTo(DEFINED);
    }

    @Test
    void anArrayElementCanBeAMemberButARangeCannot() {
        start(Fixtures.BAY, true, Map.of());
        byte[] element = Conversation.alternate("Q1MEAS/MHAI1$MX$HA$har", "820102");
        byte[] range = Conversation.alternate("Q1MEAS/MHAI1$MX$HA$har", "a306800101810102");

        assertThat(answerTo(Requests.element(0xab, Requests.name("@A"), range))).isEqualTo(error("820101"));
        assertThat(call(Requests.element(0xab, Requests.name("@A"), element))).isEqualTo(DEFINED);
        assertThat(call(Requests.membersOf("@A"))).endsWith(hex(element).substring(2));
    }

    @Test
    void aDataSetWithAMemberThatPointsAtNothingIsNotListedButAnswersToItsName() {
        assertThat(call(Requests.nameList(Requests.VARIABLE_LISTS, "RLD", "")))
                .isEqualTo(tlv(0xa1, tlv(0xa0, text(0x1a, "LLN0$Events")), "810100"));
        assertThat(call(Requests.read(Requests.dataSet("RLD/LLN0$Other")))).isEqualTo(results("80010a", OFF));
    }

    @Test
    void theNameOfAClientsOwnDataSetMayComeWithItsMark() {
        call(Requests.define("@@Own", MEMBER));

        assertThat(call(Requests.delete("@Own"))).isEqualTo(deleted(1, 1));
    }
}
