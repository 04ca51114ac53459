package io.hotbay.scl;

import static io.hotbay.scl.Problem.Severity.ERROR;
import static io.hotbay.scl.Problem.Severity.WARNING;

import io.hotbay.scl.Problem.Severity;
import java.util.Locale;

/** Every kind of problem: what is wrong, what the loader does about it, and the remedy. */
enum Flaw {
    ENCODING(WARNING, "The text is not in the encoding that the file declares", "Save the file as UTF-8"),
    BAD_BYTES(WARNING, "Bytes that fit no character are replaced", "Retype the text and save the file as UTF-8"),
    TRAILING_TEXT(WARNING, "What follows the SCL element is ignored", "Remove it"),
    NAMESPACE(WARNING, "The namespace is not SCL's", "Use http://www.iec.ch/61850/2003/SCL"),
    UNDECLARED_PREFIX(WARNING, "An XML prefix is not declared", "Add its xmlns attribute to the SCL element"),
    UNKNOWN_ELEMENT(
            WARNING, "An element that SCL does not have there is ignored", "Correct it, or move it into Private"),
    BAD_ATTRIBUTE(WARNING, "An XML attribute has an unusable value, so its default applies", "Correct the value"),
    BAD_NAME(ERROR, "A part whose name is missing or unusable is left out", "Name it with letters, digits and _"),
    DUPLICATE_NAME(ERROR, "A part whose name is already taken is left out", "Rename or remove it"),

    NO_IED(ERROR, "Nothing in the file can run", "Use an ICD, IID, CID or SCD file in which an IED has a Server"),
    EMPTY_PART(WARNING, "A server or logical device with nothing to serve is left out", "Fill or remove it"),
    SERVER_AT(WARNING, "A ServerAt names no access point that has a server", "Correct its apName"),
    IED_TOO_LARGE(
            ERROR,
            "An IED of more than " + Limits.IED_LEAVES + " values or " + Limits.IED_BLOCKS
                    + " control blocks is left out",
            "Split it"),

    MISSING_TYPE(ERROR, "A part whose type is not defined is left out", "Add the type to DataTypeTemplates"),
    MISSING_ENUM(WARNING, "An EnumType is not defined, so any ordinal is taken", "Add it to DataTypeTemplates"),
    DUPLICATE_TYPE(WARNING, "A type id is defined again, and the first definition holds", "Give each type its own id"),
    NAMELESS_TYPE(WARNING, "A type without an id is ignored", "Give it an id"),
    EMPTY_TYPE(WARNING, "A part whose type holds no attribute is left out", "Fill the type, or remove the part"),
    RECURSIVE_TYPE(ERROR, "A part that makes its type contain itself is left out", "Give it another type"),
    TYPE_TOO_DEEP(
            ERROR, "A part nested more than " + Limits.TYPE_DEPTH + " levels deep is left out", "Flatten its type"),
    TYPE_TOO_LARGE(
            ERROR, "A part of more than " + Limits.TYPE_LEAVES + " values is left out", "Check the counts in its type"),
    UNKNOWN_BASIC_TYPE(
            WARNING,
            "An attribute of an unknown bType is served as an empty Octet64",
            "Give it a bType of IEC 61850-6"),
    WIDE_INTEGER(WARNING, "An INT128 is served as INT64", "Use INT64, as Edition 2 does"),
    UNKNOWN_FC(ERROR, "An attribute without a functional constraint for data is left out", "Correct its fc"),
    BAD_COUNT(
            ERROR,
            "An array whose size is unknown is left out",
            "Set count to a number, or name an attribute that has a Val"),
    BAD_ORDINAL(WARNING, "An EnumVal whose ord is unusable or taken is ignored", "Give it a whole number of its own"),

    BAD_VALUE(WARNING, "A Val that its type does not take is ignored", "Correct it"),
    EMPTY_VALUE(WARNING, "An empty Val of an attribute that is not text is ignored", "Fill or remove it"),
    LOOSE_VALUE(WARNING, "A Val is not spelt as the standard has it, but is understood", "Write it as shown"),
    NOT_ASCII(
            WARNING,
            "A visible string is not ASCII, so ? stands for its other characters",
            "Use ASCII, or a Unicode255 attribute such as dU"),
    TEXT_TOO_LONG(WARNING, "A text is cut to the length of its type", "Shorten it"),
    VALUE_ON_STRUCTURE(WARNING, "A Val on a structure is ignored", "Give the values to its attributes"),
    UNKNOWN_INSTANCE(
            WARNING,
            "A DOI, SDI or DAI that is not in its type is ignored",
            "Correct its name or ix, or add it to the type"),
    UNKNOWN_GROUP(
            WARNING,
            "A Val for a setting group that does not exist is ignored",
            "Correct sGroup, or numOfSGs of the SettingControl"),

    DANGLING_MEMBER(
            ERROR,
            "A data set member points at nothing; it keeps its place and cannot be read",
            "Correct or remove the FCDA"),
    DAMAGED_MEMBER(
            ERROR,
            "A data set member has lost a part of its type; it keeps its place and cannot be read",
            "Repair the type"),
    MEMBER_WITHOUT_DEVICE(WARNING, "An FCDA lacks ldInst, so it is looked up in its own logical device", "Add ldInst"),
    EMPTY_DATA_SET(WARNING, "A data set has no members", "Add an FCDA, or remove it"),

    MISSING_DATA_SET(
            ERROR, "A control block names a data set that its node lacks, and stays disabled", "Correct datSet"),
    STREAM_WITHOUT_DATA(
            WARNING,
            "A GOOSE or SV block has no data to send, and stays disabled",
            "Set datSet to a data set that has members"),
    STREAM_WITH_BROKEN_DATA(
            ERROR,
            "A GOOSE or SV block stays disabled, because a member of its data set cannot be read",
            "Repair the data set"),
    STREAM_WITHOUT_ADDRESS(
            WARNING,
            "A GOOSE or SV block has no address, and stays disabled",
            "Add a GSE or SMV element with a MAC-Address to its ConnectedAP"),
    GOOSE_TOO_LARGE(
            ERROR,
            "A GOOSE block stays disabled, because its data set cannot fit one frame",
            "Split the data set between several blocks"),
    SAMPLE_TOO_LARGE(
            ERROR,
            "An SV block stays disabled, because one sample of its data set cannot fit a frame",
            "Split the data set between several blocks"),
    TOO_MANY_ASDUS(
            WARNING,
            "An SV block sends fewer ASDUs a frame than nofASDU, because that many cannot fit",
            "Lower nofASDU, or split the data set"),
    BAD_SAMPLING(
            ERROR,
            "An SV block stays disabled, because its sampling is unknown",
            "Correct smpRate, smpMod and nofASDU"),
    OUTSIDE_LN0(WARNING, "A block that belongs in LN0 runs in the node where it stands", "Move it to LN0"),
    GSSE(WARNING, "A GSSE block is left out, as GSSE is withdrawn", "Use GOOSE"),
    UNDECLARED_LOG(
            WARNING, "A log that no Log element declares is made all the same", "Add the Log, or correct logName"),
    MISSING_LOG(
            ERROR,
            "A log control block names a log in a node that does not exist, and stays disabled",
            "Correct ldInst, prefix, lnClass and lnInst"),

    ABSENT_IED(WARNING, "A ConnectedAP of an IED that is not in the file is ignored", "Correct iedName, or remove it"),
    ADDRESS_WITHOUT_BLOCK(
            WARNING, "An address without a control block is ignored", "Correct ldInst and cbName, or remove it"),
    BAD_ADDRESS(
            ERROR,
            "An unusable GOOSE or SV address is ignored",
            "Write it like MAC-Address 01-0C-CD-01-00-01, APPID 0001, VLAN-ID 00A, VLAN-PRIORITY 4"),
    LOOSE_ADDRESS(WARNING, "An address is not spelt as the standard has it, but is understood", "Write it as shown"),
    ROUTABLE_ADDRESS(
            WARNING,
            "An address for routable GOOSE or SV is ignored",
            "Give the block a MAC-Address to send it on Ethernet"),
    BAD_TIMING(
            WARNING,
            "An unusable MinTime or MaxTime is replaced",
            "Give milliseconds, with MinTime above 0 and at most MaxTime"),

    INPUT_UNBOUND(WARNING, "An input is not bound to a source", "Bind the ExtRef if the IED needs it"),
    INPUT_NOT_A_STREAM(WARNING, "An input by report or polling receives nothing", "Bind it to GOOSE or SV"),
    INPUT_ABSENT_IED(
            WARNING,
            "An input receives nothing, because its IED has no server in the file",
            "Load the station's SCD file, or correct iedName"),
    INPUT_ABSENT_DATA(ERROR, "An input receives nothing, because its source does not exist", "Correct the ExtRef"),
    INPUT_ABSENT_BLOCK(
            ERROR,
            "An input receives nothing, because its control block does not exist",
            "Correct srcLDInst and srcCBName"),
    INPUT_NOT_PUBLISHED(
            ERROR,
            "An input receives nothing, because its source is not sent",
            "Add the source to the data set of the publisher's GOOSE or SV block"),
    INPUT_INTERNAL(
            WARNING,
            "An input from the same IED that no stream carries receives nothing",
            "Let the application read the source itself"),
    INPUT_BLOCK_DISABLED(
            ERROR,
            "An input receives nothing, because its control block cannot send",
            "Give the block an address and a whole data set");

    private final Severity severity;
    private final String summary;
    private final String remedy;

    Flaw(Severity severity, String summary, String remedy) {
        this.severity = severity;
        this.summary = summary;
        this.remedy = remedy;
    }

    /** Returns the name that scripts know it by, so a constant here is never renamed. */
    String kind() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Severity severity() {
        return severity;
    }

    String summary() {
        return summary;
    }

    String remedy() {
        return remedy;
    }
}
