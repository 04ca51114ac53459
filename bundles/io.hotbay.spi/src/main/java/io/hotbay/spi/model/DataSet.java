package io.hotbay.spi.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A named list of variables of one IED.
 *
 * @param device empty, like {@code node}, if it belongs to one client and ends with its association
 */
public record DataSet(String device, String node, String name, List<Member> members) {
    /**
     * One place in the list.
     *
     * @param variable null if the file points at nothing; the place is kept, so that the others do not shift
     */
    public record Member(String reference, Fc fc, @Nullable Variable variable) {}

    /** Returns the reference as it stands in messages: {@code Q1CTRL/LLN0$Status}, or {@code @Mine} for a client's own. */
    public String reference() {
        return isPersistent() ? device + '/' + node + '$' + name : '@' + name;
    }

    /** Returns whether it lies in a node, where every client sees it. */
    public boolean isPersistent() {
        return !device.isEmpty();
    }

    /** Returns whether every member points at something. */
    public boolean isWhole() {
        return members.stream().allMatch(member -> member.variable() != null);
    }

    /** Returns the members that point at something. */
    public List<Variable> variables() {
        return members.stream().map(Member::variable).filter(Objects::nonNull).toList();
    }
}
