<?xml version="1.0" encoding="UTF-8"?>
<!-- P publishes GOOSE and Sampled Values, S subscribes to the GOOSE, and F only fills a place in a ring. -->
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="Link redundancy"/>
  <Communication>
    <SubNetwork name="Bus">
      <ConnectedAP iedName="P" apName="AP">
        <GSE ldInst="LD" cbName="Events">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-01</P>
            <P type="APPID">0001</P>
            <P type="VLAN-ID">005</P>
          </Address>
        </GSE>
        <SMV ldInst="LD" cbName="Samples">
          <Address>
            <P type="MAC-Address">01-0C-CD-04-00-01</P>
            <P type="APPID">4001</P>
          </Address>
        </SMV>
      </ConnectedAP>
      <ConnectedAP iedName="S" apName="AP"/>
    </SubNetwork>
  </Communication>
  <IED name="P">
    <AccessPoint name="AP">
      <Server>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Events">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="IntIn1" daName="stVal" fc="ST"/>
            </DataSet>
            <DataSet name="Samples">
              <FCDA ldInst="LD" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
            </DataSet>
            <GSEControl name="Events" appID="Events" datSet="Events" confRev="1"/>
            <SampledValueControl name="Samples" smvID="Samples" datSet="Samples" confRev="1" smpRate="400" smpMod="SmpPerSec" nofASDU="1"/>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
          <LN lnClass="TCTR" inst="1" lnType="TCTR"/>
          <LN lnClass="LCCH" inst="1" lnType="LCCH"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="S">
    <AccessPoint name="AP">
      <Server>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <Inputs>
              <ExtRef intAddr="Count" iedName="P" ldInst="LD" lnClass="GGIO" lnInst="1" doName="IntIn1" daName="stVal"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Events"/>
              <ExtRef intAddr="Current" iedName="P" ldInst="LD" lnClass="TCTR" lnInst="1" doName="AmpSv"
                  serviceType="SMV" srcLDInst="LD" srcCBName="Samples"/>
            </Inputs>
          </LN0>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="F">
    <AccessPoint name="AP">
      <Server>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0">
      <DO name="Loc" type="SPS"/>
    </LNodeType>
    <LNodeType id="GGIO" lnClass="GGIO">
      <DO name="IntIn1" type="INS"/>
    </LNodeType>
    <LNodeType id="TCTR" lnClass="TCTR">
      <DO name="AmpSv" type="SAV"/>
    </LNodeType>
    <LNodeType id="LCCH" lnClass="LCCH">
      <DO name="ChLiv" type="SPS"/>
      <DO name="RedChLiv" type="SPS"/>
    </LNodeType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="INS" cdc="INS">
      <DA name="stVal" fc="ST" bType="INT32" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="SAV" cdc="SAV">
      <DA name="instMag" fc="MX" bType="Struct" type="Analogue"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
    </DOType>
    <DAType id="Analogue">
      <BDA name="i" bType="INT32"/>
    </DAType>
  </DataTypeTemplates>
</SCL>
