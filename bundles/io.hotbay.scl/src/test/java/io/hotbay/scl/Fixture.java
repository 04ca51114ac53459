package io.hotbay.scl;

/** A small Edition 2 file, put together from the parts that a test cares about. */
final class Fixture {
    static final String NAMESPACE = "http://www.iec.ch/61850/2003/SCL";
    static final String MAC = "<P type='MAC-Address'>01-0C-CD-01-00-0A</P>";
    static final String STATUS = "<FCDA ldInst='LD' lnClass='GGIO' lnInst='1' doName='Ind' daName='stVal' fc='ST'/>";
    static final String DATA_SET = "<DataSet name='Set'>" + STATUS + "</DataSet>";
    static final String GOOSE = "<GSEControl name='Go' datSet='Set' appID='trip' confRev='3'/>";

    private String version = "version='2007' revision='B'";
    private String communication = "";
    private String services = "";
    private String zero = "";
    private String node = "";
    private String nodes = "";
    private String devices = "";
    private String ieds = "";
    private String objects = "";
    private String attributes = "<DA name='d' fc='DC' bType='VisString255'/>";
    private String types = "";

    /** Sets the attributes of the root element. */
    Fixture version(String xml) {
        version = xml;
        return this;
    }

    /** Adds to the SubNetwork. */
    Fixture network(String xml) {
        communication += xml;
        return this;
    }

    /** Adds a ConnectedAP of IED A with this content. */
    Fixture connected(String xml) {
        return network("<ConnectedAP iedName='A' apName='AP'>" + xml + "</ConnectedAP>");
    }

    /** Gives a block of ALD an address. */
    Fixture address(String tag, String block, String parameters) {
        return connected("<%s ldInst='LD' cbName='%s'><Address>%s</Address></%1$s>".formatted(tag, block, parameters));
    }

    Fixture services(String xml) {
        services += xml;
        return this;
    }

    /** Adds to ALD/LLN0. */
    Fixture zero(String xml) {
        zero += xml;
        return this;
    }

    /** Adds to ALD/GGIO1, which has the data objects Ind and Own. */
    Fixture node(String xml) {
        node += xml;
        return this;
    }

    /** Adds to the device ALD. */
    Fixture nodes(String xml) {
        nodes += xml;
        return this;
    }

    /** Adds to the server of A. */
    Fixture devices(String xml) {
        devices += xml;
        return this;
    }

    /** Adds IEDs after A. */
    Fixture ieds(String xml) {
        ieds += xml;
        return this;
    }

    /** Adds to the type of GGIO1. */
    Fixture objects(String xml) {
        objects += xml;
        return this;
    }

    /** Sets the type of GGIO1.Own. */
    Fixture own(String xml) {
        attributes = xml;
        return this;
    }

    /** Adds DAI and SDI elements to GGIO1.Own. */
    Fixture instance(String xml) {
        return node("<DOI name='Own'>" + xml + "</DOI>");
    }

    Fixture types(String xml) {
        types += xml;
        return this;
    }

    /** Returns an IED with one access point, and in it one device LD whose LLN0 has this content. */
    static String ied(String name, String zero) {
        return "<IED name='%s'><AccessPoint name='AP'><Server>%s</Server></AccessPoint></IED>"
                .formatted(name, device("inst='LD'", zero));
    }

    static String device(String attributes, String zero) {
        return "<LDevice %s><LN0 lnClass='LLN0' inst='' lnType='Zero'>%s</LN0><LN lnClass='GGIO' inst='1' lnType='Io'/></LDevice>"
                .formatted(attributes, zero);
    }

    String text() {
        return """
                <SCL xmlns='%s' %s>
                <Communication><SubNetwork name='Bus'>%s</SubNetwork></Communication>
                <IED name='A' manufacturer='Maker' type='Relay' configVersion='7'><Services>%s</Services>
                <AccessPoint name='AP'><Server><Authentication/><LDevice inst='LD'>
                <LN0 lnClass='LLN0' inst='' lnType='Zero'>%s</LN0>
                <LN lnClass='GGIO' inst='1' lnType='Io' desc='Inputs'>%s</LN>
                %s</LDevice>
                %s</Server></AccessPoint></IED>
                %s
                <DataTypeTemplates>
                <LNodeType id='Zero' lnClass='LLN0'><DO name='Loc' type='Sps'/><DO name='GrRef' type='Org'/></LNodeType>
                <LNodeType id='Io' lnClass='GGIO'><DO name='Ind' type='Sps'/><DO name='Own' type='Own'/>%s</LNodeType>
                <DOType id='Own' cdc='OWN'>%s</DOType>
                <DOType id='Org' cdc='ORG'><DA name='setSrcRef' fc='SP' bType='ObjRef'/></DOType>
                <DOType id='Sps' cdc='SPS'><DA name='stVal' fc='ST' bType='BOOLEAN' dchg='true'/>
                <DA name='q' fc='ST' bType='Quality' qchg='true'/><DA name='t' fc='ST' bType='Timestamp'/></DOType>
                %s
                </DataTypeTemplates>
                </SCL>
                """.formatted(
                        NAMESPACE,
                        version,
                        communication,
                        services,
                        zero,
                        node,
                        nodes,
                        devices,
                        ieds,
                        objects,
                        attributes,
                        types);
    }

    Loaded load() {
        return Loaded.of(text());
    }
}
