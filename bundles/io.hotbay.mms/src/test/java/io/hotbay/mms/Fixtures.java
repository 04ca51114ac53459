package io.hotbay.mms;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hotbay.scl.SclFile;
import io.hotbay.scl.SclLoader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

final class Fixtures {
    static final SclFile BAY = bay(text -> text);

    private Fixtures() {}

    static SclFile bay(Function<String, String> edit) {
        return load("bay.scd", edit);
    }

    static SclFile load(String name, Function<String, String> edit) {
        try (InputStream in = Fixtures.class.getResourceAsStream(name)) {
            String text = edit.apply(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            return SclLoader.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the bay with this many more nodes in Q1MEAS. */
    static SclFile bayWithNodes(int count) {
        String nodes = IntStream.rangeClosed(1, count)
                .mapToObj(i -> "<LN lnClass=\"GGIO\" inst=\"" + i + "\" lnType=\"GGIO\"/>")
                .collect(Collectors.joining());
        return bay(text -> text.replace("<!-- more nodes -->", nodes));
    }

    /** Returns an IED with a report block for each name, given as a domain, a tab and {@code LLN0$BR$Name$RptEna}. */
    static SclFile withBlocks(List<String> names) {
        String device = "<LDevice inst='%1$s' ldName='%1$s'><LN0 lnClass='LLN0' inst='' lnType='LLN0'>"
                + "<DataSet name='D'><FCDA ldInst='LD' lnClass='LLN0' doName='Beh' fc='ST'/></DataSet>%2$s</LN0></LDevice>";
        String block = "<ReportControl name='%s' buffered='%s' datSet='D' confRev='1' indexed='false'/>";
        Map<String, String> byDomain = new TreeMap<>();
        for (String name : names) {
            String[] parts = name.split("[\t$]");
            byDomain.merge(parts[0], block.formatted(parts[3], parts[2].equals("BR")), String::concat);
        }
        String devices = byDomain.entrySet().stream()
                .map(each -> device.formatted(each.getKey(), each.getValue()))
                .collect(Collectors.joining());
        return load("reports.scd", text -> text.replace("</Server>", devices + "</Server>"));
    }

    static Path corpus(String name) {
        Path file = Path.of(System.getProperty("hotbay.corpus", "corpus"), name);
        assumeTrue(Files.exists(file), "the corpus is absent");
        return file;
    }
}
