<?xml version="1.0" encoding="UTF-8"?>
<!-- MU sends samples on Process and GOOSE on Station; RELAY takes and supervises both. -->
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="two-buses"/>
  <Communication>
    <SubNetwork name="Station" type="8-MMS">
      <ConnectedAP iedName="MU" apName="AP">
        <GSE ldInst="LD" cbName="Status">
          <Address><P type="MAC-Address">01-0C-CD-01-00-01</P><P type="APPID">0001</P></Address>
        </GSE>
      </ConnectedAP>
    </SubNetwork>
    <SubNetwork name="Process" type="8-MMS">
      <ConnectedAP iedName="MU" apName="PB">
        <SMV ldInst="LD" cbName="Samples">
          <Address><P type="MAC-Address">01-0C-CD-04-00-01</P><P type="APPID">4001</P></Address>
        </SMV>
      </ConnectedAP>
    </SubNetwork>
  </Communication>
  <IED name="MU">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Flags"><FCDA ldInst="LD" lnClass="LLN0" doName="Loc" fc="ST"/></DataSet>
            <DataSet name="Currents"><FCDA ldInst="LD" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/></DataSet>
            <GSEControl name="Status" datSet="Flags" appID="Status" confRev="1" fixedOffs="true"/>
            <SampledValueControl name="Samples" datSet="Currents" smvID="MU01" confRev="1" smpRate="80" nofASDU="1">
              <SmvOpts refreshTime="true" sampleRate="true" dataSet="true"/>
            </SampledValueControl>
          </LN0>
          <LN lnClass="TCTR" inst="1" lnType="TCTR"/>
        </LDevice>
      </Server>
    </AccessPoint>
    <AccessPoint name="PB"><ServerAt apName="AP"/></AccessPoint>
  </IED>
  <IED name="RELAY">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <Inputs>
              <ExtRef iedName="MU" ldInst="LD" lnClass="LLN0" doName="Loc"/>
              <ExtRef iedName="MU" ldInst="LD" lnClass="TCTR" lnInst="1" doName="AmpSv"/>
            </Inputs>
          </LN0>
          <LN lnClass="LPHD" inst="1" lnType="LPHD"/>
          <LN lnClass="LGOS" inst="1" lnType="LGOS"/>
          <LN lnClass="LSVS" inst="1" lnType="LSVS"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0"><DO name="Loc" type="SPS"/></LNodeType>
    <LNodeType id="TCTR" lnClass="TCTR"><DO name="AmpSv" type="SAV"/></LNodeType>
    <LNodeType id="LPHD" lnClass="LPHD"><DO name="Sim" type="SPC"/></LNodeType>
    <LNodeType id="LGOS" lnClass="LGOS"><DO name="St" type="SPS"/><DO name="SimSt" type="SPS"/></LNodeType>
    <LNodeType id="LSVS" lnClass="LSVS"><DO name="St" type="SPS"/><DO name="SimSt" type="SPS"/></LNodeType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
      <DA name="q" bType="Quality" fc="ST" qchg="true"/>
      <DA name="t" bType="Timestamp" fc="ST"/>
    </DOType>
    <DOType id="SPC" cdc="SPC">
      <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
      <DA name="q" bType="Quality" fc="ST" qchg="true"/>
      <DA name="t" bType="Timestamp" fc="ST"/>
      <DA name="Oper" bType="Struct" type="Oper" fc="CO"/>
      <DA name="ctlModel" bType="Enum" type="CtlModel" fc="CF"><Val>direct-with-normal-security</Val></DA>
    </DOType>
    <DOType id="SAV" cdc="SAV">
      <DA name="instMag" bType="Struct" type="Integer" fc="MX"/>
      <DA name="q" bType="Quality" fc="MX" qchg="true"/>
    </DOType>
    <DAType id="Integer"><BDA name="i" bType="INT32"/></DAType>
    <DAType id="Oper"><BDA name="ctlVal" bType="BOOLEAN"/></DAType>
    <EnumType id="CtlModel"><EnumVal ord="1">direct-with-normal-security</EnumVal></EnumType>
  </DataTypeTemplates>
</SCL>
