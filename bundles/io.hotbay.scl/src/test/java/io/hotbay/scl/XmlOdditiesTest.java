package io.hotbay.scl;

import static org.assertj.core.api.Assertions.assertThat;

import io.hotbay.spi.model.NodeModel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlOdditiesTest {
    private static Fixture described(String text) {
        return new Fixture().own("<DA name='dU' fc='DC' bType='Unicode255'><Val>" + text + "</Val></DA>");
    }

    private static byte[] encode(String text, String declared, String charset) {
        String declaration = declared == null ? "" : "<?xml version=\"1.0\" encoding=\"" + declared + "\"?>";
        return (declaration + described(text).text()).getBytes(Charset.forName(charset));
    }

    @ParameterizedTest
    @CsvSource({
        "断路器位置, UTF-8 UTF-16 UTF-16LE UTF-16BE UTF-32LE GB2312 GBK GB18030",
        "A相電流, UTF-8 GBK",
        "模式, UTF-8 GB2312",
        "通讯状态, UTF-8 GB2312",
        "N欠压, UTF-8 GB2312",
        "A相, UTF-8 GB2312",
        "℃, UTF-8 GB2312",
        "cosφ, UTF-8 GB2312",
        "Valeur définie, UTF-8 GB2312 ISO-8859-1",
        "m², UTF-8 GB18030 ISO-8859-1",
        "µs, UTF-8 ISO-8859-1",
        "créé, UTF-8 ISO-8859-1",
        "ÜBERSTROM, UTF-8 ISO-8859-1",
        "Größe über 20 °C, UTF-8 UTF-16LE ISO-8859-1",
        "Disjoncteur fermé à 5 €, UTF-8 windows-1252"
    })
    void textIsTheSameInEveryEncodingWhateverIsDeclared(String text, String charsets) {
        for (String charset : charsets.split(" ", -1)) {
            for (String declared : Arrays.asList(charset, null, "UTF-8", "UTF-16", "GB2312", "ISO-8859-1", "ANSI")) {
                assertThat(Loaded.of(encode(text, declared, charset)).value("Own.dU"))
                        .as("%s declared as %s", charset, declared)
                        .isEqualTo(text);
            }
            Loaded.of(encode(text, charset, charset)).reporting();
        }
    }

    @Test
    void guessedEncodingIsReported() {
        Problem problem = Loaded.of(encode("断路器", "UTF-8", "GBK"))
                .reporting(Flaw.ENCODING)
                .problem(Flaw.ENCODING);
        assertThat(problem.line()).isEqualTo(13);
        assertThat(problem.message()).contains("declared as UTF-8, read as GB18030");
    }

    @ParameterizedTest
    @CsvSource({
        "Выключатель, windows-1251",
        "遮断器, Shift_JIS",
        "開關, GBK",
        "ÄÖÜß, ISO-8859-1",
        "PROTEÇÃO, ISO-8859-1",
        "שער, UTF-8",
        "Protecție, UTF-8"
    })
    void declarationDecidesWhereTheBytesCannot(String text, String charset) {
        assertThat(Loaded.of(encode(text, charset, charset)).reporting().value("Own.dU"))
                .isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void guessIsReportedAtItsLineWhateverEndsLines(String lineEnd) {
        byte[] bytes = described("断路器").text().replace("\n", lineEnd).getBytes(Charset.forName("GBK"));
        assertThat(Loaded.of(bytes).problem(Flaw.ENCODING).line()).isEqualTo(13);
    }

    @Test
    void oneBrokenCharacterLeavesTheRestOfUtf8Whole() {
        byte[] bytes = encode("断路器位置合闸分闸#", "UTF-8", "UTF-8");
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf('#')] = (byte) 0xe6;
        assertThat(Loaded.of(bytes).reporting(Flaw.BAD_BYTES).value("Own.dU")).isEqualTo("断路器位置合闸分闸\uFFFD");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "GBK", "UTF-16LE"})
    void charactersSurviveTheEdgesOfTheBuffers(String charset) {
        String text = described("断路器")
                .node("<!--" + " ".repeat(300_001) + "位置x".repeat(100_000) + "-->")
                .text();
        byte[] bytes = ("<?xml version='1.0' encoding='" + charset + "'?>" + text).getBytes(Charset.forName(charset));
        assertThat(Loaded.of(bytes).reporting().value("Own.dU")).isEqualTo("断路器");
    }

    @Test
    void markBlankLinesAndMixedLineEndsKeepTheLineNumbers() {
        String text = new Fixture().instance("<DAI\n name='none'/>").text().replaceFirst("\n", "\r\n");
        Loaded loaded = Loaded.of("\uFEFF\n<?xml version='1.0'?>\r\n" + text).reporting(Flaw.UNKNOWN_INSTANCE);
        assertThat(loaded.problem(Flaw.UNKNOWN_INSTANCE).line()).isEqualTo(8);
    }

    @Test
    void prefixedElementsAreScl() {
        String text = described("x").text().replaceAll("<(/?)", "<$1scl:").replace("xmlns=", "xmlns:scl=");
        assertThat(Loaded.of(text).reporting().value("Own.dU")).isEqualTo("x");
    }

    @Test
    void rootAloneMayHaveAPrefixDeclaredOrNot() {
        String text = described("x").text().replaceAll("<(/?)SCL", "<$1s:SCL");
        assertThat(Loaded.of(text.replace("xmlns=", "xmlns:s=")).reporting().value("Own.dU"))
                .isEqualTo("x");
        assertThat(Loaded.of(text).value("Own.dU")).isEqualTo("x");
    }

    @Test
    void otherOrNoNamespaceLoads() {
        String text = described("x").text();
        assertThat(Loaded.of(text.replace("2003", "2006"))
                        .reporting(Flaw.NAMESPACE)
                        .value("Own.dU"))
                .isEqualTo("x");
        assertThat(Loaded.of(text.replaceFirst("xmlns='[^']*'", ""))
                        .reporting(Flaw.NAMESPACE)
                        .value("Own.dU"))
                .isEqualTo("x");
    }

    @Test
    void foreignElementsAndAttributesAreNotMistakenForScl() {
        Loaded loaded = new Fixture()
                .nodes("<v:LN xmlns:v='urn:v' lnClass='XCBR' inst='1' lnType='Io'/>")
                .nodes("<LN xmlns='urn:v' lnClass='XCBR' inst='2' lnType='Io'/>")
                .nodes("<Private><LN lnClass='XCBR' inst='3' lnType='Io'/></Private>")
                .nodes("<LN ext:inst='9' lnClass='XCBR' inst='4' lnType='Io'><ext:Note/></LN><Ln/>")
                .load()
                .reporting(Flaw.UNDECLARED_PREFIX, Flaw.UNKNOWN_ELEMENT);
        assertThat(loaded.ied().nodes().map(NodeModel::name)).containsExactly("LLN0", "GGIO1", "XCBR4");
    }

    @Test
    void textIsJoinedAcrossEntitiesCommentsAndCdata() {
        assertThat(described("a&amp;<!--no--><![CDATA[<b>]]>&#233;")
                        .load()
                        .reporting()
                        .value("Own.dU"))
                .isEqualTo("a&<b>é");
    }

    @Test
    void manyPredefinedEntitiesAreNoAttack() {
        assertThat(described("x")
                        .node("<Private>" + "&lt;".repeat(150_000) + "</Private>")
                        .load()
                        .value("Own.dU"))
                .isEqualTo("x");
    }

    @Test
    void paddingAfterTheRootIsReported() {
        assertThat(Loaded.of(described("x").text() + "\0\0")
                        .reporting(Flaw.TRAILING_TEXT)
                        .value("Own.dU"))
                .isEqualTo("x");
    }
}
