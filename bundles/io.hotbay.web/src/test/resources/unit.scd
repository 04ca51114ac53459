<?xml version="1.0" encoding="UTF-8"?>
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="unit"/>
  <Communication>
    <SubNetwork name="Process" type="8-MMS">
      <ConnectedAP iedName="MU" apName="AP">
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
            <DataSet name="Currents"><FCDA ldInst="LD" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/></DataSet>
            <SampledValueControl name="Samples" datSet="Currents" smvID="MU01" confRev="1" smpRate="80" nofASDU="1"/>
          </LN0>
          <LN lnClass="TCTR" inst="1" lnType="TCTR" desc="Feeder current">
            <DOI name="Alm"><DAI name="d"><Val>Core saturated</Val></DAI></DOI>
          </LN>
          <!-- more -->
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0"><DO name="Loc" type="SPS"/></LNodeType>
    <LNodeType id="TCTR" lnClass="TCTR"><DO name="Alm" type="SPS"/><DO name="AmpSv" type="SAV"/></LNodeType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
      <DA name="q" bType="Quality" fc="ST" qchg="true"/>
      <DA name="t" bType="Timestamp" fc="ST"/>
      <DA name="d" bType="VisString255" fc="DC"/>
    </DOType>
    <DOType id="SAV" cdc="SAV">
      <DA name="instMag" bType="Struct" type="Integer" fc="MX"/>
      <DA name="q" bType="Quality" fc="MX" qchg="true"/>
      <DA name="units" bType="Struct" type="Unit" fc="CF"/>
      <DA name="sVC" bType="Struct" type="Scale" fc="CF"/>
    </DOType>
    <DAType id="Integer"><BDA name="i" bType="INT32"/></DAType>
    <DAType id="Unit">
      <BDA name="SIUnit" bType="Enum" type="SIUnit"><Val>A</Val></BDA>
      <BDA name="multiplier" bType="Enum" type="Multiplier"><Val>k</Val></BDA>
    </DAType>
    <DAType id="Scale">
      <BDA name="scaleFactor" bType="FLOAT32"><Val>0.25</Val></BDA>
      <BDA name="offset" bType="FLOAT32"/>
    </DAType>
    <EnumType id="SIUnit"><EnumVal ord="5">A</EnumVal></EnumType>
    <EnumType id="Multiplier"><EnumVal ord="0"/><EnumVal ord="3">k</EnumVal></EnumType>
  </DataTypeTemplates>
</SCL>
