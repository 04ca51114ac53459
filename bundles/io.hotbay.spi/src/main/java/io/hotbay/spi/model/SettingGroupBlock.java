package io.hotbay.spi.model;

import java.util.List;

/** A setting group control block, with what the file gives each of its groups. Groups count from 1. Immutable. */
public final class SettingGroupBlock {
    private final String reference;
    private final Variable variable;
    private final int active;
    private final List<Variable> settings;
    private final List<Values> groups;

    /** Makes a block that takes over {@code groups}, each of which holds the leaves of all {@code settings}. */
    public SettingGroupBlock(
            String reference, Variable variable, int active, List<Variable> settings, List<Values> groups) {
        this.reference = reference;
        this.variable = variable;
        this.active = active;
        this.settings = List.copyOf(settings);
        this.groups = List.copyOf(groups);
    }

    /** Returns the reference as it stands in messages: {@code Q1PROT/LLN0$SP$SGCB}. */
    public String reference() {
        return reference;
    }

    public Variable variable() {
        return variable;
    }

    /** Returns the number of groups. */
    public int count() {
        return groups.size();
    }

    /** Returns the group that is active at the start. */
    public int active() {
        return active;
    }

    /** Returns the SG branch of each node that it governs. The SE branch of that node has the same type. */
    public List<Variable> settings() {
        return settings;
    }

    /** Returns a new copy of one group: the leaves of the {@link #settings}, one after the other. */
    public Values initialValues(int group) {
        Values values = groups.get(group - 1);
        return values.slice(0, values.size());
    }
}
