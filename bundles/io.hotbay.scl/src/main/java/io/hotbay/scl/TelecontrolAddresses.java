package io.hotbay.scl;

import io.hotbay.spi.model.TelecontrolAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Collects the IEC 61850-80-1 addresses of a server. */
final class TelecontrolAddresses {
    /** The tag under which the reader keeps an address, as a child of its DAI. */
    static final String TAG = "TelecontrolAddress";

    private static final List<String> ATTRIBUTES = List.of(
            "casdu",
            "ioa",
            "ti",
            "expectedValue",
            "inverted",
            "check",
            "unitMultiplier",
            "scaleMultiplier",
            "scaleOffset");

    private TelecontrolAddresses() {}

    static boolean areIn(String privateType) {
        return privateType.equals("IEC_60870_5_104") || privateType.equals("IEC_60870_5_101");
    }

    static List<TelecontrolAddress> of(Layout layout) {
        List<TelecontrolAddress> found = new ArrayList<>();
        for (PlacedNode node : layout.nodes()) {
            node.element()
                    .children("DOI")
                    .forEach(object -> collect(object, node.model().reference(), found));
        }
        return List.copyOf(found);
    }

    private static void collect(Element instance, String parent, List<TelecontrolAddress> found) {
        String index = instance.has("ix") ? '(' + instance.get("ix") + ')' : "";
        for (Element child : instance.children()) {
            if (child.is("Val")) {
                continue;
            }
            String reference = parent + '.' + instance.get("name") + index;
            if (child.is(TAG)) {
                Map<String, String> attributes =
                        ATTRIBUTES.stream().filter(child::has).collect(Collectors.toMap(name -> name, child::get));
                found.add(new TelecontrolAddress(reference, child.line(), attributes));
            } else {
                collect(child, reference, found);
            }
        }
    }
}
