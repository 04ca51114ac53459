<?xml version="1.0" encoding="UTF-8"?>
<!-- The station of every rehearsal. Protocols rely on what Rehearsal says of it, so it may only grow. -->
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="scratch"/>
  <Communication>
    <SubNetwork name="Bus" type="8-MMS">
      <ConnectedAP iedName="A" apName="AP">
        <GSE ldInst="LD" cbName="Events">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-01</P>
            <P type="APPID">0001</P>
            <P type="VLAN-ID">000</P>
            <P type="VLAN-PRIORITY">4</P>
          </Address>
          <MinTime unit="s" multiplier="m">4</MinTime>
          <MaxTime unit="s" multiplier="m">1000</MaxTime>
        </GSE>
        <SMV ldInst="LD" cbName="Samples">
          <Address>
            <P type="MAC-Address">01-0C-CD-04-00-01</P>
            <P type="APPID">4001</P>
          </Address>
        </SMV>
      </ConnectedAP>
      <ConnectedAP iedName="B" apName="AP">
        <GSE ldInst="LD" cbName="Events">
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
  <IED name="A" manufacturer="Hotbay" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Events">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
              <FCDA ldInst="LD" lnClass="CSWI" lnInst="1" doName="Pos" fc="ST"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="AnIn1" fc="MX"/>
            </DataSet>
            <DataSet name="Samples">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="AnIn1" fc="MX"/>
            </DataSet>
            <ReportControl name="Buffered" datSet="Events" confRev="1" buffered="true">
              <TrgOps dchg="true" qchg="true"/><OptFields/><RptEnabled max="1"/>
            </ReportControl>
            <ReportControl name="Unbuffered" datSet="Events" confRev="1">
              <TrgOps dchg="true" qchg="true"/><OptFields/><RptEnabled max="1"/>
            </ReportControl>
            <Inputs>
              <ExtRef intAddr="Ind1" iedName="B" ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Events"/>
              <ExtRef intAddr="Pos" iedName="B" ldInst="LD" lnClass="CSWI" lnInst="1" doName="Pos"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Events"/>
              <ExtRef intAddr="AnIn1" iedName="B" ldInst="LD" lnClass="GGIO" lnInst="1" doName="AnIn1"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Events"/>
            </Inputs>
            <GSEControl name="Events" appID="AEvents" datSet="Events" confRev="1"/>
            <SampledValueControl name="Samples" smvID="ASamples" datSet="Samples" confRev="1" smpRate="80" nofASDU="1"/>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
          <LN lnClass="CSWI" inst="1" lnType="CSWI"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="B" manufacturer="Hotbay" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Events">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
              <FCDA ldInst="LD" lnClass="CSWI" lnInst="1" doName="Pos" fc="ST"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="AnIn1" fc="MX"/>
            </DataSet>
            <Inputs>
              <ExtRef intAddr="Ind1" iedName="A" ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Events"/>
              <ExtRef intAddr="Pos" iedName="A" ldInst="LD" lnClass="CSWI" lnInst="1" doName="Pos"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Events"/>
              <ExtRef intAddr="AnIn1" iedName="A" ldInst="LD" lnClass="GGIO" lnInst="1" doName="AnIn1"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Events"/>
              <ExtRef intAddr="Sampled" iedName="A" ldInst="LD" lnClass="GGIO" lnInst="1" doName="AnIn1"
                  serviceType="SMV" srcLDInst="LD" srcCBName="Samples"/>
            </Inputs>
            <GSEControl name="Events" appID="BEvents" datSet="Events" confRev="1"/>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
          <LN lnClass="CSWI" inst="1" lnType="CSWI"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0">
      <DO name="Beh" type="Beh"/>
    </LNodeType>
    <LNodeType id="GGIO" lnClass="GGIO">
      <DO name="Beh" type="Beh"/>
      <DO name="Ind1" type="SPS"/>
      <DO name="AnIn1" type="MV"/>
      <DO name="SPCSO1" type="SPC"/>
    </LNodeType>
    <LNodeType id="CSWI" lnClass="CSWI">
      <DO name="Beh" type="Beh"/>
      <DO name="Pos" type="DPC"/>
    </LNodeType>
    <DOType id="Beh" cdc="ENS">
      <DA name="stVal" fc="ST" bType="Enum" type="Beh" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="MV" cdc="MV">
      <DA name="mag" fc="MX" bType="Struct" type="Analogue" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="t" fc="MX" bType="Timestamp"/>
    </DOType>
    <DOType id="SPC" cdc="SPC">
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="Oper" fc="CO" bType="Struct" type="Oper"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>direct-with-normal-security</Val></DA>
    </DOType>
    <DOType id="DPC" cdc="DPC">
      <DA name="stVal" fc="ST" bType="Dbpos" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="SBOw" fc="CO" bType="Struct" type="Oper"/>
      <DA name="Oper" fc="CO" bType="Struct" type="Oper"/>
      <DA name="Cancel" fc="CO" bType="Struct" type="Cancel"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>sbo-with-enhanced-security</Val></DA>
    </DOType>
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
  </DataTypeTemplates>
</SCL>
