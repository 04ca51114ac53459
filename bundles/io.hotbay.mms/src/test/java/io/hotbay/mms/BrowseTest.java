package io.hotbay.mms;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.ber.BerException;
import io.hotbay.ber.BerReader;
import io.hotbay.spi.model.DataType;
import io.hotbay.spi.model.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BrowseTest extends Bench {
    private int pages;

    private List<String> names(int objectClass, String domain, String after) throws BerException {
        List<String> names = new ArrayList<>();
        boolean more = true;
        while (more) {
            byte[] page = client.call(
                    Requests.nameList(objectClass, domain, names.isEmpty() ? after : names.get(names.size() - 1)));
            BerReader in = new BerReader()
                    .reset(page, 0, page.length)
                    .expect(0xa1)
                    .enter()
                    .expect(0xa0)
                    .enter();
            while (in.hasNext()) {
                names.add(in.expect(0x1a).text());
            }
            more = in.leave().expect(0x81).bool();
            pages++;
        }
        return names;
    }

    private static Stream<String> namesBelow(String name, DataType type) {
        Stream<Structure.Field> fields =
                type instanceof Structure structure ? structure.fields().stream() : Stream.of();
        return Stream.concat(
                Stream.of(name), fields.flatMap(field -> namesBelow(name + '$' + field.name(), field.type())));
    }

    private List<String> sortedNames(String domain) {
        return scratch.station().ieds().get(0).model().device(domain).nodes().stream()
                .flatMap(node -> namesBelow(node.name(), node.type()))
                .sorted()
                .toList();
    }

    @Test
    void domainsDataSetsAndVariablesAreSortedByName() throws BerException {
        assertThat(names(Requests.DOMAINS, "", "")).containsExactly("Q1CTRL", "Q1MEAS");
        assertThat(names(Requests.DOMAINS, "", "Q1CTRL")).containsExactly("Q1MEAS");
        assertThat(names(Requests.VARIABLE_LISTS, "Q1CTRL", "")).containsExactly("LLN0$Settings", "LLN0$Status");
        assertThat(String.join(" ", names(Requests.VARIABLES, "Q1MEAS", "")))
                .isEqualTo("LLN0 LLN0$DC LLN0$DC$NamPlt LLN0$DC$NamPlt$vendor MHAI1 MHAI1$CF MHAI1$CF$HA"
                        + " MHAI1$CF$HA$limits MHAI1$MX MHAI1$MX$HA MHAI1$MX$HA$har");
    }

    @Test
    void aScopeWithNoSuchObjectsIsEmptyAndAnUnknownDomainIsAnError() throws BerException {
        assertThat(names(Requests.VARIABLE_LISTS, "Q1MEAS", "")).isEmpty();
        assertThat(names(Requests.VARIABLES, "", "")).isEmpty();
        assertThat(names(8, "Q1CTRL", "")).isEmpty();
        assertThat(answerTo(Requests.nameList(Requests.VARIABLES, "Q2LD", ""))).isEqualTo(error("870102"));
    }

    @ParameterizedTest
    @ValueSource(ints = {130, 270, 65_000})
    void pagesOfAnySizeAddUpToEveryNameOnce(int pduSize) throws BerException {
        start(Fixtures.bayWithNodes(pduSize < 1000 ? 11 : 80), true, Map.of());
        connect(Q1, pduSize);

        assertThat(names(Requests.VARIABLES, "Q1MEAS", ""))
                .hasSizeGreaterThan(pduSize < 1000 ? 1000 : 13_000)
                .isEqualTo(sortedNames("Q1MEAS"));
        assertThat(pages).isGreaterThan(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "GGIO1", "GGIO1!", "GGIO1$", "GGIO1$CO$SPCSO2$Op", "GGIO1$Z", "GGIO10$ST$Ind1$t", "z"})
    void continueAfterNeedNotNameAnObject(String after) throws BerException {
        assertThat(names(Requests.VARIABLES, "Q1CTRL", after))
                .isEqualTo(sortedNames("Q1CTRL").stream()
                        .filter(name -> name.compareTo(after) > 0)
                        .toList());
    }

    @Test
    void typesKeepTheOrderOfTheFile() {
        String components = tlv(0x30, text(0x80, "stVal"), "a1028300")
                + tlv(0x30, text(0x80, "q"), "a1038401f3")
                + tlv(0x30, text(0x80, "t"), "a1029100");

        assertThat(call(Requests.typeOf(GGIO + "$ST$Ind1")))
                .isEqualTo(tlv(0xa6, "800100", tlv(0xa2, tlv(0xa2, tlv(0xa1, components)))));
        assertThat(call(Requests.typeOf("Q1MEAS/MHAI1$CF$HA$limits")))
                .isEqualTo(tlv(0xa6, "800100", tlv(0xa2, "a108 810104 a203850110")));
        assertThat(answerTo(Requests.typeOf(GGIO + "$XX"))).isEqualTo(error("870102"));
    }

    @Test
    void aDataSetListsElementsByAlternateAccessAndKeepsADanglingMember() {
        connect(Q2, 8000);
        String access =
                tlv(0xa5, tlv(0xa0, "810102", tlv(0x30, tlv(0xa0, text(0x80, "cVal"), tlv(0x30, text(0x81, "f"))))));
        String members = tlv(0x30, tlv(0xa0, hex(Requests.name("Q2LD/MHAI1$MX$HA$har"))), access)
                + tlv(0x30, tlv(0xa0, hex(Requests.name("Q2LD/MHAI1$ST$Gone"))))
                + tlv(0x30, tlv(0xa0, hex(Requests.name("Q2LD/MHAI1$CF"))));

        assertThat(call(Requests.membersOf("Q2LD/LLN0$Odd"))).isEqualTo(tlv(0xac, "800100", tlv(0xa1, members)));
        assertThat(call(Requests.read(Requests.hex(tlv(0xa0, members)))))
                .isEqualTo(call(Requests.read(Requests.dataSet("Q2LD/LLN0$Odd"))))
                .startsWith("a41ea11c" + "87050800000000" + "80010a");
        assertThat(answerTo(Requests.membersOf("Q2LD/LLN0$None"))).isEqualTo(error("870102"));
    }

    @Test
    void identifyGivesTheIedOfTheFileInVisibleCharacters() {
        assertThat(call(Requests.hex("8200")))
                .isEqualTo(tlv(0xa2, text(0x80, "M?ller"), text(0x81, "Bay"), text(0x82, "7")));
    }
}
