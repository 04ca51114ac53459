package io.hotbay.itests.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Latency in microseconds by percentile, with both axes logarithmic so that the tail shows. */
final class LatencyPlot {
    private static final int LEFT = 70;
    private static final int TOP = 20;
    private static final int WIDTH = 620;
    private static final int HEIGHT = 320;
    private static final int NINES = 4;
    private static final int DECADES = 6;
    private static final int STEPS = 200;
    private static final List<String> PERCENTILES = List.of("0", "90", "99", "99.9", "99.99");
    private static final List<String> TIMES = List.of("1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s");
    private static final List<String> COLOURS = List.of("#0072b2", "#56b4e9", "#d55e00", "#e69f00");

    private final StringBuilder body = new StringBuilder();

    LatencyPlot(Map<String, Series> curves) {
        for (int nines = 0; nines <= NINES; nines++) {
            line(x(nines), TOP, x(nines), TOP + HEIGHT, "stroke='#ddd'");
            text(x(nines), TOP + HEIGHT + 18, "middle", PERCENTILES.get(nines) + " %");
        }
        text(x(Math.log10(2)), TOP + HEIGHT + 18, "middle", "50 %");
        text(x(NINES / 2.0), TOP + HEIGHT + 38, "middle", "Share of trips answered within that time");
        for (int decade = 0; decade <= DECADES; decade++) {
            double y = y(Math.pow(10, decade));
            line(LEFT, y, LEFT + WIDTH, y, "stroke='#ddd'");
            text(LEFT - 8, y + 4, "end", TIMES.get(decade));
        }
        line(LEFT, y(TripRows.LIMIT_US), LEFT + WIDTH, y(TripRows.LIMIT_US), "stroke='#000' stroke-dasharray='2 4'");
        text(LEFT - 8, y(TripRows.LIMIT_US) + 4, "end", "3 ms");
        int index = 0;
        for (Map.Entry<String, Series> curve : curves.entrySet()) {
            String style = "stroke='%s' stroke-width='2'%s"
                    .formatted(COLOURS.get(index % COLOURS.size()), index % 2 == 0 ? "" : " stroke-dasharray='6 3'");
            curve(curve.getValue(), style);
            double y = TOP + 14 + 17 * index++;
            line(LEFT + 10, y, LEFT + 40, y, style);
            text(LEFT + 48, y + 4, "start", curve.getKey());
        }
    }

    private void curve(Series latencies, String style) {
        // Beyond this there is no sample to tell.
        double most = Math.min(NINES, Math.log10(latencies.values().length));
        String points = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> most * step / STEPS)
                .mapToObj(nines -> format("%.1f,%.1f", x(nines), y(latencies.quantile(1 - Math.pow(10, -nines)))))
                .collect(Collectors.joining(" "));
        body.append(format("<polyline fill='none' %s points='%s'/>\n", style, points));
    }

    private static double x(double nines) {
        return LEFT + WIDTH * nines / NINES;
    }

    private static double y(double microseconds) {
        return TOP + HEIGHT * (1 - Math.min(DECADES, Math.log10(Math.max(1, microseconds))) / DECADES);
    }

    private void line(double x1, double y1, double x2, double y2, String style) {
        body.append(format("<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' %s/>\n", x1, y1, x2, y2, style));
    }

    private void text(double x, double y, String anchor, String words) {
        body.append(format("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>\n", x, y, anchor, words));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    String svg() {
        return """
                <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 730 390' width='730' font-family='sans-serif' font-size='12'>
                <title>GOOSE in to GOOSE out, by percentile</title>
                <rect width='730' height='390' fill='#fff'/>
                %s</svg>
                """.formatted(body);
    }
}
