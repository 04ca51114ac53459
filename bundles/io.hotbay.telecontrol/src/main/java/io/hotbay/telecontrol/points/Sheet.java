package io.hotbay.telecontrol.points;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The cells of a point list file, however a spreadsheet saved it: the encoding, the separator and the header row are
 * found here. Rows are parsed as they are asked for, because a running device reads this in its applications' heap.
 * Immutable.
 */
record Sheet(String text, char separator, Line header) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int LAST_HEADER_ROW = 1000;
    private static final int MOST_CELLS = 16_384;
    private static final int LONGEST_ROW = 1 << 18;
    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x1a]");

    /** A spreadsheet's error values, such as #REF!, are no comments. */
    private static final Pattern ERROR_VALUE = Pattern.compile("#+|#N/A|#[A-Z/0]+[!?]");

    /** A row and the line of the file on which it starts. */
    record Line(long number, List<String> cells) {
        String cell(int index) {
            return index >= 0 && index < cells.size() ? cells.get(index) : "";
        }

        private boolean isBlank() {
            return cells.stream().allMatch(String::isEmpty);
        }

        private List<Column> missingColumns() {
            Set<Column> missing = EnumSet.copyOf(Column.REQUIRED);
            cells.forEach(cell -> missing.remove(Column.named(cell)));
            return List.copyOf(missing);
        }
    }

    /**
     * Reads a file.
     *
     * @throws IllegalArgumentException if it is no table with the required columns
     */
    static Sheet read(byte[] content) {
        String text = decode(content);
        if (text.isBlank()) {
            throw new IllegalArgumentException("it is empty");
        }
        Line nearest = new Line(0, List.of());
        IllegalArgumentException unreadable = null;
        for (char separator : SEPARATORS) {
            try {
                Iterator<Line> lines =
                        split(text, separator).limit(LAST_HEADER_ROW).iterator();
                while (lines.hasNext()) {
                    Line line = lines.next();
                    int missing = line.missingColumns().size();
                    if (missing == 0) {
                        return new Sheet(text, separator, line);
                    }
                    nearest = missing < nearest.missingColumns().size() ? line : nearest;
                }
            } catch (CsvParseException e) {
                // Another separator may yet fit.
                unreadable = unreadable(e);
            }
        }
        if (unreadable != null && nearest.number == 0) {
            throw unreadable;
        }
        String missing = nearest.missingColumns().stream().map(Column::title).collect(Collectors.joining(" and "));
        throw new IllegalArgumentException((nearest.number == 0
                        ? "it has no header row among its first " + LAST_HEADER_ROW
                        : "the header in row " + nearest.number + " lacks " + missing)
                + "; a point list starts with the columns ioa,type,reference");
    }

    /**
     * Offers each row below the header to {@code taker} until that returns false. It leaves out empty rows, comments
     * and repetitions of the header.
     *
     * @throws IllegalArgumentException at a row that is too large
     */
    void offerRows(Predicate<Line> taker) {
        try {
            Iterator<Line> rows = split(text, separator)
                    .filter(line -> line.number > header.number && !line.isBlank() && !line.cells.equals(header.cells))
                    .filter(line -> !line.cell(0).startsWith("#")
                            || ERROR_VALUE.matcher(line.cell(0)).matches())
                    .iterator();
            boolean wanted = true;
            while (wanted && rows.hasNext()) {
                wanted = taker.test(rows.next());
            }
        } catch (CsvParseException e) {
            throw unreadable(e);
        }
    }

    private static IllegalArgumentException unreadable(CsvParseException e) {
        // The library gives the line only in its message, and none for the first record.
        Matcher line = Pattern.compile("line (\\d+)").matcher(String.valueOf(e.getMessage()));
        return new IllegalArgumentException(
                "row " + (line.find() ? line.group(1) : "1") + " has more than " + MOST_CELLS + " cells or "
                        + LONGEST_ROW + " characters; look for a quote that is not closed",
                e);
    }

    private static Stream<Line> split(String text, char separator) {
        CsvRecordHandler handler = CsvRecordHandler.of(
                limits -> limits.maxFields(MOST_CELLS).maxFieldSize(LONGEST_ROW).maxRecordSize(LONGEST_ROW));
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(2 * LONGEST_ROW)
                .build(handler, new StringReader(text))
                .stream()
                .map(row -> new Line(
                        row.getStartingLineNumber(),
                        row.getFields().stream().map(Sheet::clean).toList()));
    }

    /** Undoes full-width letters, no-break and invisible characters, and quotes that follow a space. */
    private static String clean(String cell) {
        String plain = INVISIBLE
                .matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                .replaceAll("")
                .strip();
        boolean quoted = plain.length() > 1 && plain.startsWith("\"") && plain.endsWith("\"");
        return quoted ? plain.substring(1, plain.length() - 1).strip() : plain;
    }

    private static String decode(byte[] content) {
        String octets = new String(content, 0, Math.min(content.length, LONGEST_ROW), StandardCharsets.ISO_8859_1);
        if (octets.startsWith("PK\3\4") || octets.startsWith("\320\317\021\340")) {
            throw new IllegalArgumentException("it is a workbook; save it as CSV");
        }
        String text = new String(content, charsetOf(content, octets));
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    private static Charset charsetOf(byte[] content, String octets) {
        if (octets.startsWith("\377\376\0\0") || octets.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32");
        }
        if (octets.startsWith("\377\376") || octets.startsWith("\376\377")) {
            return StandardCharsets.UTF_16;
        }
        // Without a mark, UTF-16 shows in the zero half of every ASCII letter.
        String lowerCase = octets.toLowerCase(Locale.ROOT);
        int spaced = lowerCase.indexOf("i\0o\0a");
        if (spaced >= 0) {
            return spaced % 2 == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        if (isValid(content, StandardCharsets.UTF_8)) {
            return StandardCharsets.UTF_8;
        }
        // Every cell that counts is ASCII, so a wrong guess among the code pages changes no point.
        boolean chinese = Pattern.compile("[\\xa1-\\xfe]{2}").matcher(octets).find()
                && Charset.isSupported("GBK")
                && isValid(content, Charset.forName("GBK"));
        return chinese ? Charset.forName("GBK") : StandardCharsets.ISO_8859_1;
    }

    private static boolean isValid(byte[] content, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer octets = ByteBuffer.wrap(content);
        CharBuffer window = CharBuffer.allocate(1 << 12);
        CoderResult result;
        do {
            result = decoder.decode(octets, window.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
