package io.hotbay.core.setting;

import io.hotbay.core.control.Requester;
import io.hotbay.core.service.ServiceContext;
import io.hotbay.core.track.Tracking;
import io.hotbay.spi.model.Fc;
import io.hotbay.spi.model.NodeModel;
import io.hotbay.spi.model.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The setting group control blocks of one IED. Any thread may look one up; all else is for the process lane. */
public final class SettingGroups {
    private final List<GroupControl> controls;

    public SettingGroups(ServiceContext context, DataWrites rules, Vetoes vetoes, Tracking tracking) {
        controls = context.image().model().settingGroupBlocks().stream()
                .map(block -> new GroupControl(context, block, rules, vetoes, tracking))
                .toList();
    }

    /** Returns the control whose block or settings hold a variable, or null. */
    public @Nullable GroupControl governing(Variable variable) {
        return controls.stream()
                .filter(control -> control.governs(variable))
                .findFirst()
                .orElse(null);
    }

    /** Returns the control of a node's settings, or else that of its logical device, or else the only one, or null. */
    public @Nullable GroupControl governing(NodeModel node) {
        Variable settings = node.branch(Fc.SG);
        if (settings != null) {
            return governing(settings);
        }
        return controls.stream()
                .filter(control ->
                        controls.size() == 1 || control.block().reference().startsWith(node.device() + '/'))
                .findFirst()
                .orElse(null);
    }

    /** Takes a stored value of a group or a block, and returns whether it was one and still fits. */
    public boolean restore(Assignment stored) {
        GroupControl control = governing(stored.leaf());
        return control != null && control.restore(stored);
    }

    /** Puts the active groups in force, once all has been restored. */
    public void start() {
        controls.forEach(GroupControl::show);
    }

    public void release(Requester client) {
        controls.forEach(control -> control.release(client));
    }
}
