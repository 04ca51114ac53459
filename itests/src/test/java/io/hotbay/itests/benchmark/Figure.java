package io.hotbay.itests.benchmark;

/** One line of the results' table. It is judged by the median of its ratios, or without a floor by its own. */
final class Figure {
    static final String HEADER = """
            | Work | Figure | Floor or peer | Ratio | Target | Result |
            | --- | --- | --- | --- | --- | --- |
            """;

    private final String work;
    private final String unit;
    private final Series measured;
    private Series judged;
    private String floor = "";
    private String ratio = "";
    private String target = "";
    private String result = "";

    Figure(String work, String unit, Series measured) {
        this.work = work;
        this.unit = unit;
        this.measured = measured;
        judged = measured;
    }

    Figure against(String name, Series theirs) {
        return compare(name, theirs, measured.over(theirs), "");
    }

    /** Compares percentages by their difference. */
    Figure above(String name, Series theirs) {
        return compare(name, theirs, measured.with(theirs, (ours, other) -> ours - other), "points above");
    }

    private Figure compare(String name, Series theirs, Series comparison, String comparisonUnit) {
        floor = name + ": " + theirs.text(unit);
        ratio = comparison.text(comparisonUnit);
        judged = comparison;
        return this;
    }

    Figure atMost(double limit) {
        return target("at most " + limitText(limit), judged.median() <= limit);
    }

    Figure atLeast(double limit) {
        return target("at least " + limitText(limit), judged.median() >= limit);
    }

    private String limitText(double limit) {
        return Series.number(limit) + (floor.isEmpty() ? ' ' + unit : "");
    }

    Figure target(String text, boolean met) {
        target = text;
        result = met ? "met" : "**missed**";
        return this;
    }

    String line() {
        return "| " + String.join(" | ", work, measured.text(unit), floor, ratio, target, result) + " |\n";
    }
}
