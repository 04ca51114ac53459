package io.hotbay.itests.flawed;

import io.hotbay.api.LogicalNode;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** Packed into a bundle, this component sets a value as it activates, and never finishes if its setting says so. */
public final class HangingComponent {
    static final String DESCRIPTION = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.4.0" name="example.hanging" init="2" immediate="true">
              <implementation class="%s"/>
              <reference name="node" interface="%s" target="(reference=P1PROT/PTRC1)" parameter="0"/>
            </scr:component>
            """.formatted(HangingComponent.class.getName(), LogicalNode.class.getName());

    public HangingComponent(LogicalNode node, Map<String, Object> configuration) {
        node.singlePoint("Tr").set(false);
        if (Boolean.parseBoolean(String.valueOf(configuration.get("hang")))) {
            new Semaphore(0).acquireUninterruptibly();
        }
    }
}
