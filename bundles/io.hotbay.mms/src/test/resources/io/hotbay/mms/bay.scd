<?xml version="1.0" encoding="UTF-8"?>
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="bay"/>
  <Communication>
    <SubNetwork name="Bus" type="8-MMS">
      <ConnectedAP iedName="Q1" apName="AP">
        <Address><P type="IP">127.000.000.011</P></Address>
        <GSE ldInst="CTRL" cbName="Trip">
          <Address><P type="MAC-Address">01-0C-CD-01-00-01</P><P type="APPID">0001</P></Address>
        </GSE>
      </ConnectedAP>
      <ConnectedAP iedName="Q2" apName="AP">
        <Address><P type="IP">127.0.0.12</P></Address>
      </ConnectedAP>
    </SubNetwork>
  </Communication>
  <IED name="Q1" manufacturer="Müller" type="Bay" configVersion="7" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="MEAS">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0"/>
          <LN lnClass="MHAI" inst="1" lnType="MHAI"/>
          <!-- more nodes -->
        </LDevice>
        <LDevice inst="CTRL">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Status">
              <FCDA ldInst="CTRL" lnClass="GGIO" lnInst="1" doName="Ind1" daName="stVal" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="GGIO" lnInst="1" doName="Ind1" daName="q" fc="ST"/>
            </DataSet>
            <DataSet name="Settings">
              <FCDA ldInst="CTRL" lnClass="GGIO" lnInst="1" doName="Set" daName="i8" fc="SP"/>
              <FCDA ldInst="CTRL" lnClass="GGIO" lnInst="1" doName="Set" daName="flag" fc="SP"/>
            </DataSet>
            <ReportControl name="Events" datSet="Status" confRev="1" buffered="true">
              <TrgOps dchg="true"/><OptFields seqNum="true"/><RptEnabled max="1"/>
            </ReportControl>
            <GSEControl name="Trip" appID="Trip" datSet="Status" confRev="1"/>
          </LN0>
          <LN lnClass="GGIO" inst="10" lnType="GGIO"/>
          <LN lnClass="GGIO" inst="1" lnType="GGIO">
            <DOI name="SPCSO1"><DAI name="ctlModel"><Val>direct-with-normal-security</Val></DAI></DOI>
            <DOI name="SPCSO2"><DAI name="ctlModel"><Val>sbo-with-normal-security</Val></DAI></DOI>
            <DOI name="SPCSO3"><DAI name="ctlModel"><Val>direct-with-enhanced-security</Val></DAI></DOI>
            <DOI name="SPCSO4"><DAI name="ctlModel"><Val>sbo-with-enhanced-security</Val></DAI></DOI>
          </LN>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="Q2" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Odd">
              <FCDA ldInst="LD" lnClass="MHAI" lnInst="1" doName="HA.har(2)" daName="cVal.f" fc="MX"/>
              <FCDA ldInst="LD" lnClass="MHAI" lnInst="1" doName="Gone" fc="ST"/>
              <FCDA ldInst="LD" lnClass="MHAI" lnInst="1" fc="CF"/>
            </DataSet>
          </LN0>
          <LN lnClass="MHAI" inst="1" lnType="MHAI"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0"><DO name="NamPlt" type="LPL"/></LNodeType>
    <LNodeType id="MHAI" lnClass="MHAI"><DO name="HA" type="HMV"/></LNodeType>
    <LNodeType id="GGIO" lnClass="GGIO">
      <DO name="Ind1" type="SPS"/>
      <DO name="SPCSO1" type="SPC"/>
      <DO name="SPCSO2" type="SPC"/>
      <DO name="SPCSO3" type="SPC"/>
      <DO name="SPCSO4" type="SPC"/>
      <DO name="AnOut1" type="APC"/>
      <DO name="Set" type="Set"/>
    </LNodeType>
    <DOType id="LPL" cdc="LPL"><DA name="vendor" fc="DC" bType="VisString255"/></DOType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="SPC" cdc="SPC">
      <DA name="SBO" fc="CO" bType="VisString129"/>
      <DA name="SBOw" fc="CO" bType="Struct" type="Oper"/>
      <DA name="Oper" fc="CO" bType="Struct" type="Oper"/>
      <DA name="Cancel" fc="CO" bType="Struct" type="Cancel"/>
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="stSeld" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"/>
    </DOType>
    <DOType id="APC" cdc="APC">
      <DA name="Oper" fc="CO" bType="Struct" type="AnalogueOper"/>
      <DA name="mxVal" fc="MX" bType="Struct" type="Analogue" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="t" fc="MX" bType="Timestamp"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>direct-with-enhanced-security</Val></DA>
    </DOType>
    <DOType id="Set" cdc="ING">
      <DA name="flag" fc="SP" bType="BOOLEAN"><Val>true</Val></DA>
      <DA name="i8" fc="SP" bType="INT8"><Val>-128</Val></DA>
      <DA name="i16" fc="SP" bType="INT16"><Val>-300</Val></DA>
      <DA name="i32" fc="SP" bType="INT32"><Val>70000</Val></DA>
      <DA name="i64" fc="SP" bType="INT64"><Val>-5000000000</Val></DA>
      <DA name="u8" fc="SP" bType="INT8U"><Val>255</Val></DA>
      <DA name="u16" fc="SP" bType="INT16U"><Val>65535</Val></DA>
      <DA name="u32" fc="SP" bType="INT32U"><Val>4294967295</Val></DA>
      <DA name="f32" fc="SP" bType="FLOAT32"><Val>-1.25</Val></DA>
      <DA name="f64" fc="SP" bType="FLOAT64"><Val>0.1</Val></DA>
      <DA name="position" fc="SP" bType="Dbpos"><Val>on</Val></DA>
      <DA name="time" fc="SP" bType="Timestamp"><Val>2030-01-31T12:00:00.123Z</Val></DA>
      <DA name="entry" fc="SP" bType="EntryTime"><Val>2030-01-31T12:00:00.456Z</Val></DA>
      <DA name="octets" fc="SP" bType="Octet64"><Val>00ff</Val></DA>
      <DA name="text" fc="SP" bType="VisString64"><Val>Feeder 1</Val></DA>
      <DA name="unicode" fc="SP" bType="Unicode255"><Val>Süd</Val></DA>
    </DOType>
    <DOType id="HMV" cdc="HMV">
      <SDO name="har" type="CMV" count="4"/>
      <DA name="limits" fc="CF" bType="INT16" count="4"/>
    </DOType>
    <DOType id="CMV" cdc="CMV">
      <DA name="cVal" fc="MX" bType="Struct" type="Analogue" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
    </DOType>
    <DAType id="Analogue"><BDA name="f" bType="FLOAT32"/></DAType>
    <DAType id="Origin">
      <BDA name="orCat" bType="Enum" type="OrCat"/>
      <BDA name="orIdent" bType="Octet64"/>
    </DAType>
    <DAType id="Oper">
      <BDA name="ctlVal" bType="BOOLEAN"/>
      <BDA name="origin" bType="Struct" type="Origin"/>
      <BDA name="ctlNum" bType="INT8U"/>
      <BDA name="T" bType="Timestamp"/>
      <BDA name="Test" bType="BOOLEAN"/>
      <BDA name="Check" bType="Check"/>
    </DAType>
    <DAType id="AnalogueOper">
      <BDA name="ctlVal" bType="Struct" type="Analogue"/>
      <BDA name="operTm" bType="Timestamp"/>
      <BDA name="origin" bType="Struct" type="Origin"/>
      <BDA name="ctlNum" bType="INT8U"/>
      <BDA name="T" bType="Timestamp"/>
      <BDA name="Test" bType="BOOLEAN"/>
      <BDA name="Check" bType="Check"/>
    </DAType>
    <DAType id="Cancel">
      <BDA name="ctlVal" bType="BOOLEAN"/>
      <BDA name="origin" bType="Struct" type="Origin"/>
      <BDA name="ctlNum" bType="INT8U"/>
      <BDA name="T" bType="Timestamp"/>
      <BDA name="Test" bType="BOOLEAN"/>
    </DAType>
    <EnumType id="OrCat">
      <EnumVal ord="0">not-supported</EnumVal>
      <EnumVal ord="2">station-control</EnumVal>
      <EnumVal ord="3">remote-control</EnumVal>
    </EnumType>
    <EnumType id="CtlModel">
      <EnumVal ord="0">status-only</EnumVal>
      <EnumVal ord="1">direct-with-normal-security</EnumVal>
      <EnumVal ord="2">sbo-with-normal-security</EnumVal>
      <EnumVal ord="3">direct-with-enhanced-security</EnumVal>
      <EnumVal ord="4">sbo-with-enhanced-security</EnumVal>
    </EnumType>
  </DataTypeTemplates>
</SCL>
