package io.hotbay.scl;

import java.util.Map;
import java.util.Set;

/** Which elements of IEC 61850-6 the loader keeps, and which it knows and passes over. */
final class Grammar {
    private static final String NODE =
            "DOI DataSet ReportControl LogControl Log GSEControl SampledValueControl SettingControl Inputs";

    private static final Map<String, Set<String>> KEPT = Map.ofEntries(
            rule("SCL", "Communication IED DataTypeTemplates"),
            rule("Communication", "SubNetwork"),
            rule("SubNetwork", "ConnectedAP"),
            rule("ConnectedAP", "Address GSE SMV"),
            rule("GSE", "Address MinTime MaxTime"),
            rule("SMV", "Address"),
            rule("Address", "P"),
            rule("IED", "Services AccessPoint"),
            rule("AccessPoint", "Server ServerAt Services LN"),
            rule("Services", "ReportSettings SettingGroups"),
            rule("SettingGroups", "SGEdit"),
            rule("Server", "LDevice"),
            rule("LDevice", "LN0 LN"),
            rule("LN0", NODE),
            rule("LN", NODE),
            rule("DOI", "SDI DAI"),
            rule("SDI", "SDI DAI"),
            rule("DAI", "Val SDI DAI"),
            rule("DataSet", "FCDA FCCB"),
            rule("ReportControl", "TrgOps OptFields RptEnabled"),
            rule("RptEnabled", "ClientLN"),
            rule("LogControl", "TrgOps"),
            rule("GSEControl", "IEDName"),
            rule("SampledValueControl", "IEDName SmvOpts"),
            rule("Inputs", "ExtRef"),
            rule("DataTypeTemplates", "LNodeType DOType DAType EnumType"),
            rule("LNodeType", "DO"),
            rule("DOType", "DA SDO"),
            rule("DAType", "BDA"),
            rule("DA", "Val"),
            rule("BDA", "Val"),
            rule("EnumType", "EnumVal"));

    private static final Set<String> PASSED_OVER = words("Private Text Labels Header Substation Line Process BitRate"
            + " PhysConn Authentication Association AccessControl GOOSESecurity SMVSecurity KDC SCLControl Protocol"
            + " ProtNs ConfSG ExtCtrl Outputs MinRequestedSCDFiles IEDSourceFiles");
    private static final Set<String> WITH_TEXT = words("Val P MinTime MaxTime EnumVal IEDName");
    private static final Set<String> UNUSED_ATTRIBUTES = words("sAddr valImport uuid templateUuid lnUuid");

    private Grammar() {}

    static boolean keeps(String parent, String child) {
        return KEPT.getOrDefault(parent, Set.of()).contains(child);
    }

    /** Returns whether an element that is not kept is nevertheless in its place. */
    static boolean passesOver(String parent, String child) {
        return PASSED_OVER.contains(child) || parent.equals("Services");
    }

    static boolean keepsText(String tag) {
        return WITH_TEXT.contains(tag);
    }

    static boolean keepsAttribute(String tag, String name) {
        return name.equals("desc") ? tag.equals("LN") || tag.equals("LN0") : !UNUSED_ATTRIBUTES.contains(name);
    }

    private static Map.Entry<String, Set<String>> rule(String parent, String children) {
        return Map.entry(parent, words(children));
    }

    private static Set<String> words(String words) {
        return Set.of(words.split(" ", -1));
    }
}
