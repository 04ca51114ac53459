package io.hotbay.telecontrol.points;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The cells of a point list file, however a spreadsheet saved it: the encoding, the separator and the header row are
 * found here. Immutable.
 *
 * @param body the rows below the header, without empty rows, comments and repetitions of the header
 */
record Sheet(char separator, Line header, List<Line> body) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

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
        Line nearest = new Line(0, List.of());
        for (char separator : SEPARATORS) {
            List<Line> lines = split(text, separator);
            for (int i = 0; i < lines.size(); i++) {
                Line line = lines.get(i);
                if (line.missingColumns().isEmpty()) {
                    return new Sheet(separator, line, bodyOf(lines.subList(i + 1, lines.size()), line));
                }
                nearest =
                        line.missingColumns().size() < nearest.missingColumns().size() ? line : nearest;
            }
        }
        String missing = nearest.missingColumns().stream().map(Column::title).collect(Collectors.joining(" and "));
        throw new IllegalArgumentException((nearest.number == 0
                        ? "it has no header row"
                        : "the header in row " + nearest.number + " lacks " + missing)
                + "; a point list starts with the columns ioa,type,reference");
    }

    private static List<Line> bodyOf(List<Line> lines, Line header) {
        // A spreadsheet's error values, such as #REF!, are no comments.
        return lines.stream()
                .filter(line -> !line.isBlank() && !line.cells.equals(header.cells))
                .filter(line -> !line.cell(0).startsWith("#") || line.cell(0).matches("#+|#N/A|#[A-Z/0]+[!?]"))
                .toList();
    }

    private static List<Line> split(String text, char separator) {
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(text)) {
            return reader.stream()
                    .map(row -> new Line(
                            row.getStartingLineNumber(),
                            row.getFields().stream().map(Sheet::clean).toList()))
                    .toList();
        } catch (IOException | CsvParseException e) {
            throw new IllegalArgumentException("it cannot be read as CSV: " + e.getMessage(), e);
        }
    }

    /** Undoes full-width letters, no-break and invisible characters, and quotes that follow a space. */
    private static String clean(String cell) {
        String plain = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replaceAll("[\\p{Cf}\\x1a]", "")
                .strip();
        boolean quoted = plain.length() > 1 && plain.startsWith("\"") && plain.endsWith("\"");
        return quoted ? plain.substring(1, plain.length() - 1).strip() : plain;
    }

    private static String decode(byte[] content) {
        String octets = new String(content, StandardCharsets.ISO_8859_1);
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
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(content), CharBuffer.allocate(content.length), true)
                .isError();
    }
}
