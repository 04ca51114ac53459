<?xml version="1.0" encoding="UTF-8"?>
<!-- SUB has an ExtRef to PUB's Trip, a node that supervises Spare, and nothing for Quiet or the samples. -->
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="bus"/>
  <Communication>
    <SubNetwork name="Bus" type="8-MMS">
      <ConnectedAP iedName="PUB" apName="AP">
        <GSE ldInst="LD" cbName="Trip">
          <Address><P type="MAC-Address">01-0C-CD-01-00-01</P><P type="APPID">0001</P></Address>
        </GSE>
        <GSE ldInst="LD" cbName="Spare">
          <Address><P type="MAC-Address">01-0C-CD-01-00-02</P><P type="APPID">0002</P></Address>
        </GSE>
        <GSE ldInst="LD" cbName="Quiet">
          <Address><P type="MAC-Address">01-0C-CD-01-00-03</P><P type="APPID">0003</P></Address>
        </GSE>
        <SMV ldInst="LD" cbName="Left">
          <Address><P type="MAC-Address">01-0C-CD-04-00-01</P><P type="APPID">4001</P></Address>
        </SMV>
        <SMV ldInst="LD" cbName="Right">
          <Address><P type="MAC-Address">01-0C-CD-04-00-02</P><P type="APPID">4002</P></Address>
        </SMV>
        <SMV ldInst="LD" cbName="Fast">
          <Address><P type="MAC-Address">01-0C-CD-04-00-03</P><P type="APPID">4003</P></Address>
        </SMV>
      </ConnectedAP>
    </SubNetwork>
  </Communication>
  <IED name="PUB" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Trips">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" daName="stVal" fc="ST"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" daName="q" fc="ST"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind2" daName="stVal" fc="ST"/>
            </DataSet>
            <DataSet name="Spares"><FCDA ldInst="LD" lnClass="GGIO" lnInst="2" doName="Ind1" daName="stVal" fc="ST"/></DataSet>
            <DataSet name="Quiets"><FCDA ldInst="LD" lnClass="GGIO" lnInst="2" doName="Ind2" daName="stVal" fc="ST"/></DataSet>
            <DataSet name="One"><FCDA ldInst="LD" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/></DataSet>
            <DataSet name="Two"><FCDA ldInst="LD" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/></DataSet>
            <DataSet name="Three"><FCDA ldInst="LD" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/></DataSet>
            <GSEControl name="Trip" datSet="Trips" appID="Trip" confRev="7"/>
            <GSEControl name="Spare" datSet="Spares" appID="Spare" confRev="1"/>
            <GSEControl name="Quiet" datSet="Quiets" appID="Quiet" confRev="1"/>
            <GSEControl name="Nowhere" datSet="Quiets" appID="Nowhere" confRev="1"/>
            <SampledValueControl name="Left" datSet="One" smvID="Left" confRev="1" smpRate="80" nofASDU="1"/>
            <SampledValueControl name="Right" datSet="Two" smvID="Right" confRev="1" smpRate="80" nofASDU="1"/>
            <SampledValueControl name="Fast" datSet="Three" smvID="Fast" confRev="1" smpRate="256" nofASDU="8"/>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
          <LN lnClass="GGIO" inst="2" lnType="GGIO"/>
          <LN lnClass="TCTR" inst="1" lnType="TCTR"/>
          <LN lnClass="TCTR" inst="2" lnType="TCTR"/>
          <LN lnClass="TCTR" inst="3" lnType="TCTR"/>
          <LN lnClass="TCTR" inst="4" lnType="TCTR"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="SUB" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <Inputs>
              <ExtRef intAddr="trip" iedName="PUB" ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" daName="stVal"/>
            </Inputs>
          </LN0>
          <LN lnClass="LPHD" inst="1" lnType="LPHD"/>
          <LN lnClass="LGOS" inst="1" lnType="LGOS">
            <DOI name="GoCBRef"><DAI name="setSrcRef"><Val>PUBLD/LLN0.Spare</Val></DAI></DOI>
          </LN>
          <LN lnClass="LGOS" inst="2" lnType="LGOS"/>
          <LN lnClass="LGOS" inst="3" lnType="LGOS">
            <DOI name="GoCBRef"><DAI name="setSrcRef"><Val>GONELD/LLN0.Trip</Val></DAI></DOI>
          </LN>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0"><DO name="Health" type="INS"/></LNodeType>
    <LNodeType id="LPHD" lnClass="LPHD"><DO name="Sim" type="SPS"/></LNodeType>
    <LNodeType id="GGIO" lnClass="GGIO"><DO name="Ind1" type="SPS"/><DO name="Ind2" type="SPS"/></LNodeType>
    <LNodeType id="TCTR" lnClass="TCTR"><DO name="AmpSv" type="SAV"/></LNodeType>
    <LNodeType id="LGOS" lnClass="LGOS">
      <DO name="NdsCom" type="SPS"/><DO name="St" type="SPS"/><DO name="SimSt" type="SPS"/>
      <DO name="LastStNum" type="INS"/><DO name="ConfRevNum" type="INS"/><DO name="RxConfRevNum" type="INS"/>
      <DO name="GoCBRef" type="ORG"/>
    </LNodeType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
      <DA name="q" bType="Quality" fc="ST" qchg="true"/>
      <DA name="t" bType="Timestamp" fc="ST"/>
    </DOType>
    <DOType id="INS" cdc="INS">
      <DA name="stVal" bType="INT32" fc="ST" dchg="true"/>
      <DA name="q" bType="Quality" fc="ST" qchg="true"/>
      <DA name="t" bType="Timestamp" fc="ST"/>
    </DOType>
    <DOType id="ORG" cdc="ORG"><DA name="setSrcRef" bType="ObjRef" fc="SP"/></DOType>
    <DOType id="SAV" cdc="SAV">
      <DA name="instMag" bType="Struct" type="Integer" fc="MX"/>
      <DA name="q" bType="Quality" fc="MX" qchg="true"/>
      <DA name="sVC" bType="Struct" type="Milli" fc="CF"/>
    </DOType>
    <DAType id="Integer"><BDA name="i" bType="INT32"/></DAType>
    <DAType id="Milli">
      <BDA name="scaleFactor" bType="FLOAT32"><Val>0.125</Val></BDA>
      <BDA name="offset" bType="FLOAT32"><Val>0</Val></BDA>
    </DAType>
  </DataTypeTemplates>
</SCL>
