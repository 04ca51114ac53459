<?xml version="1.0" encoding="UTF-8"?>
<!-- A feeder bay. The relay P1 trips the breaker of the bay controller Q1, which tells it the position in return. -->
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="Hotbay test bay"/>
  <Communication>
    <SubNetwork name="StationBus" type="8-MMS">
      <ConnectedAP iedName="P1" apName="AP">
        <Address>
          <P type="IP">127.0.0.11</P>
        </Address>
        <GSE ldInst="PROT" cbName="Trip">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-01</P>
            <P type="APPID">0001</P>
            <P type="VLAN-ID">000</P>
            <P type="VLAN-PRIORITY">4</P>
          </Address>
          <MinTime unit="s" multiplier="m">4</MinTime>
          <MaxTime unit="s" multiplier="m">1000</MaxTime>
        </GSE>
      </ConnectedAP>
      <ConnectedAP iedName="Q1" apName="AP">
        <Address>
          <P type="IP">127.0.0.12</P>
        </Address>
        <GSE ldInst="CTRL" cbName="Position">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-02</P>
            <P type="APPID">0002</P>
            <P type="VLAN-ID">000</P>
            <P type="VLAN-PRIORITY">4</P>
          </Address>
          <MinTime unit="s" multiplier="m">4</MinTime>
          <MaxTime unit="s" multiplier="m">1000</MaxTime>
        </GSE>
      </ConnectedAP>
    </SubNetwork>
  </Communication>
  <IED name="P1" desc="Feeder relay" manufacturer="Hotbay" type="Test" configVersion="1" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="PROT">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Trip">
              <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="q" fc="ST"/>
            </DataSet>
            <DataSet name="Events">
              <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Op" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
            </DataSet>
            <DataSet name="Measurements">
              <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
              <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
            </DataSet>
            <ReportControl name="Events" datSet="Events" confRev="1" buffered="true" bufTime="0" intgPd="0">
              <TrgOps dchg="true" qchg="true" gi="true"/>
              <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" entryID="true"/>
              <RptEnabled max="2"/>
            </ReportControl>
            <ReportControl name="Measurements" datSet="Measurements" confRev="1" buffered="false" bufTime="0" intgPd="0">
              <TrgOps dchg="true" qchg="true" gi="true"/>
              <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" entryID="false"/>
              <RptEnabled max="2"/>
            </ReportControl>
            <GSEControl name="Trip" appID="P1Trip" datSet="Trip" confRev="1"/>
          </LN0>
          <LN lnClass="LPHD" inst="1" lnType="LPHD" desc="The physical device"/>
          <LN lnClass="MMXU" inst="1" lnType="MMXU" desc="Feeder measurements"/>
          <LN lnClass="PTOC" inst="1" lnType="PTOC" desc="Overcurrent protection"/>
          <LN lnClass="PTRC" inst="1" lnType="PTRC" desc="Trip conditioning">
            <Inputs>
              <ExtRef intAddr="BreakerPosition" iedName="Q1" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos"
                  serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="Position"/>
            </Inputs>
          </LN>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="Q1" desc="Bay controller" manufacturer="Hotbay" type="Test" configVersion="1" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="CTRL">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Position">
              <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
            </DataSet>
            <DataSet name="Events">
              <FCDA ldInst="CTRL" lnClass="CSWI" lnInst="1" doName="Pos" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="GGIO" lnInst="1" doName="SPCSO1" fc="ST"/>
            </DataSet>
            <ReportControl name="Events" datSet="Events" confRev="1" buffered="true" bufTime="0" intgPd="0">
              <TrgOps dchg="true" qchg="true" gi="true"/>
              <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" entryID="true"/>
              <RptEnabled max="2"/>
            </ReportControl>
            <GSEControl name="Position" appID="Q1Position" datSet="Position" confRev="1"/>
          </LN0>
          <LN lnClass="LPHD" inst="1" lnType="LPHD" desc="The physical device"/>
          <LN lnClass="CSWI" inst="1" lnType="CSWI" desc="Breaker control"/>
          <LN lnClass="XCBR" inst="1" lnType="XCBR" desc="Breaker">
            <Inputs>
              <ExtRef intAddr="Trip" iedName="P1" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr"
                  serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="Trip"/>
            </Inputs>
          </LN>
          <LN lnClass="GGIO" inst="1" lnType="GGIO" desc="Spare input and output"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0">
      <DO name="Mod" type="Mod"/>
      <DO name="Beh" type="Beh"/>
      <DO name="Health" type="Health"/>
      <DO name="NamPlt" type="LPL"/>
      <DO name="Loc" type="SPS"/>
    </LNodeType>
    <LNodeType id="LPHD" lnClass="LPHD">
      <DO name="PhyNam" type="DPL"/>
      <DO name="PhyHealth" type="Health"/>
      <DO name="Proxy" type="SPS"/>
    </LNodeType>
    <LNodeType id="MMXU" lnClass="MMXU">
      <DO name="Beh" type="Beh"/>
      <DO name="A" type="WYE"/>
      <DO name="Hz" type="MV"/>
    </LNodeType>
    <LNodeType id="PTOC" lnClass="PTOC">
      <DO name="Beh" type="Beh"/>
      <DO name="Str" type="ACD"/>
      <DO name="Op" type="ACT"/>
    </LNodeType>
    <LNodeType id="PTRC" lnClass="PTRC">
      <DO name="Beh" type="Beh"/>
      <DO name="Tr" type="ACT"/>
    </LNodeType>
    <LNodeType id="CSWI" lnClass="CSWI">
      <DO name="Beh" type="Beh"/>
      <DO name="Pos" type="Switch"/>
    </LNodeType>
    <LNodeType id="XCBR" lnClass="XCBR">
      <DO name="Beh" type="Beh"/>
      <DO name="Loc" type="SPS"/>
      <DO name="Pos" type="Position"/>
    </LNodeType>
    <LNodeType id="GGIO" lnClass="GGIO">
      <DO name="Beh" type="Beh"/>
      <DO name="Ind1" type="SPS"/>
      <DO name="SPCSO1" type="SPC"/>
    </LNodeType>
    <DOType id="Mod" cdc="ENC">
      <DA name="stVal" fc="ST" bType="Enum" type="Beh" dchg="true"><Val>on</Val></DA>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="Oper" fc="CO" bType="Struct" type="ModOper"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>direct-with-normal-security</Val></DA>
    </DOType>
    <DOType id="Beh" cdc="ENS">
      <DA name="stVal" fc="ST" bType="Enum" type="Beh" dchg="true"><Val>on</Val></DA>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="Health" cdc="ENS">
      <DA name="stVal" fc="ST" bType="Enum" type="Health" dchg="true"><Val>Ok</Val></DA>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="LPL" cdc="LPL">
      <DA name="vendor" fc="DC" bType="VisString255"><Val>Hotbay</Val></DA>
      <DA name="swRev" fc="DC" bType="VisString255"><Val>1</Val></DA>
      <DA name="d" fc="DC" bType="VisString255"/>
      <DA name="configRev" fc="DC" bType="VisString255"><Val>1</Val></DA>
      <DA name="ldNs" fc="EX" bType="VisString255"><Val>IEC 61850-7-4:2007</Val></DA>
    </DOType>
    <DOType id="DPL" cdc="DPL">
      <DA name="vendor" fc="DC" bType="VisString255"><Val>Hotbay</Val></DA>
    </DOType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="ACT" cdc="ACT">
      <DA name="general" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="ACD" cdc="ACD">
      <DA name="general" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="dirGeneral" fc="ST" bType="Enum" type="Direction" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="MV" cdc="MV">
      <DA name="mag" fc="MX" bType="Struct" type="Analogue" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="t" fc="MX" bType="Timestamp"/>
    </DOType>
    <DOType id="CMV" cdc="CMV">
      <DA name="cVal" fc="MX" bType="Struct" type="Vector" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="t" fc="MX" bType="Timestamp"/>
    </DOType>
    <DOType id="WYE" cdc="WYE">
      <SDO name="phsA" type="CMV"/>
      <SDO name="phsB" type="CMV"/>
      <SDO name="phsC" type="CMV"/>
    </DOType>
    <DOType id="SPC" cdc="SPC">
      <DA name="origin" fc="ST" bType="Struct" type="Origin"/>
      <DA name="ctlNum" fc="ST" bType="INT8U"/>
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="Oper" fc="CO" bType="Struct" type="Oper"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>direct-with-normal-security</Val></DA>
    </DOType>
    <DOType id="Switch" cdc="DPC">
      <DA name="origin" fc="ST" bType="Struct" type="Origin"/>
      <DA name="ctlNum" fc="ST" bType="INT8U"/>
      <DA name="stVal" fc="ST" bType="Dbpos" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="stSeld" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="SBOw" fc="CO" bType="Struct" type="Oper"/>
      <DA name="Oper" fc="CO" bType="Struct" type="Oper"/>
      <DA name="Cancel" fc="CO" bType="Struct" type="Cancel"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>sbo-with-enhanced-security</Val></DA>
      <DA name="sboTimeout" fc="CF" bType="INT32U"><Val>30000</Val></DA>
    </DOType>
    <DOType id="Position" cdc="DPC">
      <DA name="stVal" fc="ST" bType="Dbpos" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>status-only</Val></DA>
    </DOType>
    <DAType id="Vector">
      <BDA name="mag" bType="Struct" type="Analogue"/>
    </DAType>
    <DAType id="ModOper">
      <BDA name="ctlVal" bType="Enum" type="Beh"/>
      <BDA name="origin" bType="Struct" type="Origin"/>
      <BDA name="ctlNum" bType="INT8U"/>
      <BDA name="T" bType="Timestamp"/>
      <BDA name="Test" bType="BOOLEAN"/>
      <BDA name="Check" bType="Check"/>
    </DAType>
    <DAType id="Analogue">
      <BDA name="f" bType="FLOAT32"/>
    </DAType>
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
    <DAType id="Cancel">
      <BDA name="ctlVal" bType="BOOLEAN"/>
      <BDA name="origin" bType="Struct" type="Origin"/>
      <BDA name="ctlNum" bType="INT8U"/>
      <BDA name="T" bType="Timestamp"/>
      <BDA name="Test" bType="BOOLEAN"/>
    </DAType>
    <EnumType id="Beh">
      <EnumVal ord="1">on</EnumVal>
      <EnumVal ord="2">on-blocked</EnumVal>
      <EnumVal ord="3">test</EnumVal>
      <EnumVal ord="4">test/blocked</EnumVal>
      <EnumVal ord="5">off</EnumVal>
    </EnumType>
    <EnumType id="CtlModel">
      <EnumVal ord="0">status-only</EnumVal>
      <EnumVal ord="1">direct-with-normal-security</EnumVal>
      <EnumVal ord="2">sbo-with-normal-security</EnumVal>
      <EnumVal ord="3">direct-with-enhanced-security</EnumVal>
      <EnumVal ord="4">sbo-with-enhanced-security</EnumVal>
    </EnumType>
    <EnumType id="OrCat">
      <EnumVal ord="0">not-supported</EnumVal>
      <EnumVal ord="1">bay-control</EnumVal>
      <EnumVal ord="2">station-control</EnumVal>
      <EnumVal ord="3">remote-control</EnumVal>
      <EnumVal ord="4">automatic-bay</EnumVal>
      <EnumVal ord="5">automatic-station</EnumVal>
      <EnumVal ord="6">automatic-remote</EnumVal>
      <EnumVal ord="7">maintenance</EnumVal>
      <EnumVal ord="8">process</EnumVal>
    </EnumType>
    <EnumType id="Health">
      <EnumVal ord="1">Ok</EnumVal>
      <EnumVal ord="2">Warning</EnumVal>
      <EnumVal ord="3">Alarm</EnumVal>
    </EnumType>
    <EnumType id="Direction">
      <EnumVal ord="0">unknown</EnumVal>
      <EnumVal ord="1">forward</EnumVal>
      <EnumVal ord="2">backward</EnumVal>
      <EnumVal ord="3">both</EnumVal>
    </EnumType>
  </DataTypeTemplates>
</SCL>
