<?xml version="1.0" encoding="UTF-8"?>
<!--
  A 20 kV feeder bay: busbar, disconnector, breaker, and the feeder with its earthing switch.
  The merging unit M1 sends samples to the relay P1, which trips the breaker of the bay controller Q1 by GOOSE.
  Q1 sends the positions of its switches to both.
-->
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="Hotbay demo bay"/>
  <Communication>
    <SubNetwork name="BayBus" type="8-MMS" desc="Station and process traffic share one LAN">
      <ConnectedAP iedName="P1" apName="AP">
        <Address>
          <P type="IP">127.0.0.11</P>
          <P type="IP-SUBNET">255.0.0.0</P>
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
          <P type="IP-SUBNET">255.0.0.0</P>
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
      <ConnectedAP iedName="M1" apName="AP">
        <Address>
          <P type="IP">127.0.0.13</P>
          <P type="IP-SUBNET">255.0.0.0</P>
        </Address>
        <SMV ldInst="MU" cbName="Samples">
          <Address>
            <P type="MAC-Address">01-0C-CD-04-00-01</P>
            <P type="APPID">4000</P>
            <P type="VLAN-ID">000</P>
            <P type="VLAN-PRIORITY">4</P>
          </Address>
        </SMV>
      </ConnectedAP>
    </SubNetwork>
  </Communication>
  <IED name="P1" desc="Feeder relay" manufacturer="Hotbay" type="Demo" configVersion="1" originalSclVersion="2007" originalSclRevision="B">
    <Services nameLength="64">
      <DynAssociation/>
      <GetDirectory/>
      <GetDataObjectDefinition/>
      <DataObjectDirectory/>
      <GetDataSetValue/>
      <DataSetDirectory/>
      <ReadWrite/>
      <GetCBValues/>
      <SettingGroups><SGEdit/></SettingGroups>
      <ConfReportControl max="4"/>
      <ConfLogControl max="1"/>
      <GOOSE max="1"/>
      <FileHandling/>
    </Services>
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="PROT" desc="Protection, measurement and recording">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Trip" desc="The trip, for the breaker">
              <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="general" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" daName="q" fc="ST"/>
            </DataSet>
            <DataSet name="Events" desc="Protection events and supervision">
              <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Op" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Str" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="PTOC" lnInst="2" doName="Op" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="RcdMade" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="RDRE" lnInst="1" doName="FltNum" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="LSVS" lnInst="1" doName="St" fc="ST"/>
              <FCDA ldInst="PROT" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
            </DataSet>
            <DataSet name="Measurements" desc="The feeder's measurements">
              <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
              <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="PhV" fc="MX"/>
              <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotW" fc="MX"/>
              <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="TotVAr" fc="MX"/>
              <FCDA ldInst="PROT" lnClass="MMXU" lnInst="1" doName="Hz" fc="MX"/>
            </DataSet>
            <ReportControl name="Events" datSet="Events" confRev="1" buffered="true" bufTime="0" intgPd="0">
              <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
              <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" entryID="true"/>
              <RptEnabled max="2"/>
            </ReportControl>
            <ReportControl name="Measurements" datSet="Measurements" confRev="1" buffered="false" bufTime="0" intgPd="0">
              <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
              <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" entryID="false"/>
              <RptEnabled max="2"/>
            </ReportControl>
            <LogControl name="EventLog" datSet="Events" logName="EventLog" logEna="true" reasonCode="true">
              <TrgOps dchg="true" qchg="true"/>
            </LogControl>
            <Inputs>
              <ExtRef intAddr="IA" iedName="M1" ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv"
                  serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="Samples"/>
              <ExtRef intAddr="IB" iedName="M1" ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv"
                  serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="Samples"/>
              <ExtRef intAddr="IC" iedName="M1" ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv"
                  serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="Samples"/>
              <ExtRef intAddr="IN" iedName="M1" ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv"
                  serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="Samples"/>
              <ExtRef intAddr="VA" iedName="M1" ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv"
                  serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="Samples"/>
              <ExtRef intAddr="VB" iedName="M1" ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv"
                  serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="Samples"/>
              <ExtRef intAddr="VC" iedName="M1" ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv"
                  serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="Samples"/>
              <ExtRef intAddr="VN" iedName="M1" ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv"
                  serviceType="SMV" srcLDInst="MU" srcLNClass="LLN0" srcCBName="Samples"/>
              <ExtRef intAddr="Breaker" iedName="Q1" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos"
                  serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="Position"/>
            </Inputs>
            <Log name="EventLog"/>
            <GSEControl name="Trip" appID="P1Trip" datSet="Trip" confRev="1"/>
            <SettingControl desc="1 for normal service, 2 for work on the line: more sensitive and faster" numOfSGs="2" actSG="1"/>
          </LN0>
          <LN lnClass="LPHD" inst="1" lnType="LPHD" desc="The physical device"/>
          <LN lnClass="MMXU" inst="1" lnType="MMXU" desc="Currents, voltages, power and frequency"/>
          <LN lnClass="PTOC" inst="1" lnType="PTOC" desc="Overcurrent, low stage">
            <DOI name="TmACrv">
              <DAI name="setCharact"><Val sGroup="1">IEC Normal Inverse</Val><Val sGroup="2">IEC Very Inverse</Val></DAI>
            </DOI>
            <DOI name="StrVal" desc="Start current in A">
              <SDI name="setMag"><DAI name="f"><Val sGroup="1">400</Val><Val sGroup="2">300</Val></DAI></SDI>
            </DOI>
            <DOI name="TmMult">
              <SDI name="setMag"><DAI name="f"><Val sGroup="1">0.1</Val><Val sGroup="2">0.05</Val></DAI></SDI>
            </DOI>
            <DOI name="OpDlTmms">
              <DAI name="setVal"><Val sGroup="1">1000</Val><Val sGroup="2">500</Val></DAI>
            </DOI>
            <DOI name="RsDlTmms">
              <DAI name="setVal"><Val sGroup="1">100</Val><Val sGroup="2">100</Val></DAI>
            </DOI>
          </LN>
          <LN lnClass="PTOC" inst="2" lnType="PTOC" desc="Overcurrent, high stage">
            <DOI name="TmACrv">
              <DAI name="setCharact"><Val sGroup="1">IEC Definite Time</Val><Val sGroup="2">IEC Definite Time</Val></DAI>
            </DOI>
            <DOI name="StrVal" desc="Start current in A">
              <SDI name="setMag"><DAI name="f"><Val sGroup="1">4000</Val><Val sGroup="2">1500</Val></DAI></SDI>
            </DOI>
            <DOI name="TmMult">
              <SDI name="setMag"><DAI name="f"><Val sGroup="1">1</Val><Val sGroup="2">1</Val></DAI></SDI>
            </DOI>
            <DOI name="OpDlTmms">
              <DAI name="setVal"><Val sGroup="1">50</Val><Val sGroup="2">0</Val></DAI>
            </DOI>
            <DOI name="RsDlTmms">
              <DAI name="setVal"><Val sGroup="1">0</Val><Val sGroup="2">0</Val></DAI>
            </DOI>
          </LN>
          <LN lnClass="PTRC" inst="1" lnType="PTRC" desc="Trip conditioning">
            <DOI name="TrPlsTmms">
              <DAI name="setVal"><Val>150</Val></DAI>
            </DOI>
          </LN>
          <LN lnClass="RDRE" inst="1" lnType="RDRE" desc="Disturbance recorder">
            <DOI name="PreTmms">
              <DAI name="setVal"><Val>100</Val></DAI>
            </DOI>
            <DOI name="PstTmms">
              <DAI name="setVal"><Val>500</Val></DAI>
            </DOI>
            <DOI name="MaxNumRcd">
              <DAI name="setVal"><Val>20</Val></DAI>
            </DOI>
          </LN>
          <LN lnClass="LSVS" inst="1" lnType="LSVS" desc="Supervises the samples of M1">
            <DOI name="SvCBRef">
              <DAI name="setSrcRef"><Val>M1MU/LLN0.Samples</Val></DAI>
            </DOI>
          </LN>
          <LN lnClass="LGOS" inst="1" lnType="LGOS" desc="Supervises the positions from Q1">
            <DOI name="GoCBRef">
              <DAI name="setSrcRef"><Val>Q1CTRL/LLN0.Position</Val></DAI>
            </DOI>
          </LN>
          <LN lnClass="LTMS" inst="1" lnType="LTMS" desc="Supervises the time source"/>
          <LN lnClass="LTIM" inst="1" lnType="LTIM" desc="Local time"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="Q1" desc="Bay controller" manufacturer="Hotbay" type="Demo" configVersion="1" originalSclVersion="2007" originalSclRevision="B">
    <Services nameLength="64">
      <DynAssociation/>
      <GetDirectory/>
      <GetDataObjectDefinition/>
      <DataObjectDirectory/>
      <GetDataSetValue/>
      <DataSetDirectory/>
      <ReadWrite/>
      <GetCBValues/>
      <ConfReportControl max="2"/>
      <GOOSE max="1"/>
    </Services>
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="CTRL" desc="Switchgear and its control">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Position" desc="The positions, for the relay and the merging unit">
              <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="stVal" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" daName="q" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XSWI" lnInst="2" doName="Pos" daName="stVal" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XSWI" lnInst="2" doName="Pos" daName="q" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XSWI" lnInst="3" doName="Pos" daName="stVal" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XSWI" lnInst="3" doName="Pos" daName="q" fc="ST"/>
            </DataSet>
            <DataSet name="Events" desc="Positions, releases and supervision">
              <FCDA ldInst="CTRL" lnClass="CSWI" lnInst="1" doName="Pos" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="CILO" lnInst="1" doName="EnaOpn" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="CILO" lnInst="1" doName="EnaCls" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="CSWI" lnInst="2" doName="Pos" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XSWI" lnInst="2" doName="Pos" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="CILO" lnInst="2" doName="EnaOpn" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="CILO" lnInst="2" doName="EnaCls" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="CSWI" lnInst="3" doName="Pos" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XSWI" lnInst="3" doName="Pos" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="CILO" lnInst="3" doName="EnaOpn" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="CILO" lnInst="3" doName="EnaCls" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="OpCnt" fc="ST"/>
              <FCDA ldInst="CTRL" lnClass="LGOS" lnInst="1" doName="St" fc="ST"/>
            </DataSet>
            <ReportControl name="Events" datSet="Events" confRev="1" buffered="true" bufTime="0" intgPd="0">
              <TrgOps dchg="true" qchg="true" period="true" gi="true"/>
              <OptFields seqNum="true" timeStamp="true" dataSet="true" reasonCode="true" entryID="true"/>
              <RptEnabled max="2"/>
            </ReportControl>
            <GSEControl name="Position" appID="Q1Position" datSet="Position" confRev="1"/>
          </LN0>
          <LN lnClass="LPHD" inst="1" lnType="LPHD" desc="The physical device"/>
          <LN lnClass="CSWI" inst="1" lnType="CSWI" desc="Control of the breaker"/>
          <LN lnClass="CILO" inst="1" lnType="CILO" desc="Interlocking of the breaker"/>
          <LN lnClass="XCBR" inst="1" lnType="XCBR" desc="The breaker">
            <DOI name="Pos">
              <DAI name="stVal"><Val>on</Val></DAI>
            </DOI>
            <Inputs>
              <ExtRef intAddr="Trip" iedName="P1" ldInst="PROT" lnClass="PTRC" lnInst="1" doName="Tr"
                  serviceType="GOOSE" srcLDInst="PROT" srcLNClass="LLN0" srcCBName="Trip"/>
            </Inputs>
          </LN>
          <LN lnClass="CSWI" inst="2" lnType="CSWI" desc="Control of the disconnector"/>
          <LN lnClass="CILO" inst="2" lnType="CILO" desc="Interlocking of the disconnector"/>
          <LN lnClass="XSWI" inst="2" lnType="XSWI" desc="The disconnector">
            <DOI name="Pos">
              <DAI name="stVal"><Val>on</Val></DAI>
            </DOI>
            <DOI name="SwTyp">
              <DAI name="stVal"><Val>Disconnector</Val></DAI>
            </DOI>
          </LN>
          <LN lnClass="CSWI" inst="3" lnType="CSWI" desc="Control of the earthing switch"/>
          <LN lnClass="CILO" inst="3" lnType="CILO" desc="Interlocking of the earthing switch"/>
          <LN lnClass="XSWI" inst="3" lnType="XSWI" desc="The earthing switch">
            <DOI name="Pos">
              <DAI name="stVal"><Val>off</Val></DAI>
            </DOI>
            <DOI name="SwTyp">
              <DAI name="stVal"><Val>Earthing Switch</Val></DAI>
            </DOI>
          </LN>
          <LN lnClass="LGOS" inst="1" lnType="LGOS" desc="Supervises the trip from P1">
            <DOI name="GoCBRef">
              <DAI name="setSrcRef"><Val>P1PROT/LLN0.Trip</Val></DAI>
            </DOI>
          </LN>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="M1" desc="Merging unit" manufacturer="Hotbay" type="Demo" configVersion="1" originalSclVersion="2007" originalSclRevision="B">
    <Services nameLength="64">
      <DynAssociation/>
      <GetDirectory/>
      <GetDataObjectDefinition/>
      <DataObjectDirectory/>
      <GetDataSetValue/>
      <DataSetDirectory/>
      <ReadWrite/>
      <GetCBValues/>
      <SMVsc max="1"/>
    </Services>
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="MU" desc="Instrument transformers">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Samples" desc="Four currents and four voltages, as in IEC 61850-9-2 LE">
              <FCDA ldInst="MU" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/>
              <FCDA ldInst="MU" lnClass="TCTR" lnInst="2" doName="AmpSv" fc="MX"/>
              <FCDA ldInst="MU" lnClass="TCTR" lnInst="3" doName="AmpSv" fc="MX"/>
              <FCDA ldInst="MU" lnClass="TCTR" lnInst="4" doName="AmpSv" fc="MX"/>
              <FCDA ldInst="MU" lnClass="TVTR" lnInst="1" doName="VolSv" fc="MX"/>
              <FCDA ldInst="MU" lnClass="TVTR" lnInst="2" doName="VolSv" fc="MX"/>
              <FCDA ldInst="MU" lnClass="TVTR" lnInst="3" doName="VolSv" fc="MX"/>
              <FCDA ldInst="MU" lnClass="TVTR" lnInst="4" doName="VolSv" fc="MX"/>
            </DataSet>
            <Inputs>
              <ExtRef intAddr="Breaker" iedName="Q1" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos"
                  serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="Position"/>
              <ExtRef intAddr="Disconnector" iedName="Q1" ldInst="CTRL" lnClass="XSWI" lnInst="2" doName="Pos"
                  serviceType="GOOSE" srcLDInst="CTRL" srcLNClass="LLN0" srcCBName="Position"/>
            </Inputs>
            <!-- Eight samples to a frame keep the demo light; nofASDU="1" is the usual rate for protection. -->
            <SampledValueControl name="Samples" datSet="Samples" smvID="M1MU01" confRev="1" smpRate="80" nofASDU="8">
              <SmvOpts sampleSynchronized="true"/>
            </SampledValueControl>
          </LN0>
          <LN lnClass="LPHD" inst="1" lnType="LPHD" desc="The physical device"/>
          <LN lnClass="TCTR" inst="1" lnType="TCTR" desc="Current, phase A"/>
          <LN lnClass="TCTR" inst="2" lnType="TCTR" desc="Current, phase B"/>
          <LN lnClass="TCTR" inst="3" lnType="TCTR" desc="Current, phase C"/>
          <LN lnClass="TCTR" inst="4" lnType="TCTR" desc="Current, neutral"/>
          <LN lnClass="TVTR" inst="1" lnType="TVTR" desc="Voltage, phase A"/>
          <LN lnClass="TVTR" inst="2" lnType="TVTR" desc="Voltage, phase B"/>
          <LN lnClass="TVTR" inst="3" lnType="TVTR" desc="Voltage, phase C"/>
          <LN lnClass="TVTR" inst="4" lnType="TVTR" desc="Voltage, neutral"/>
          <LN lnClass="LGOS" inst="1" lnType="LGOS" desc="Supervises the positions from Q1">
            <DOI name="GoCBRef">
              <DAI name="setSrcRef"><Val>Q1CTRL/LLN0.Position</Val></DAI>
            </DOI>
          </LN>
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
      <DO name="Sim" type="SPC"/>
    </LNodeType>
    <LNodeType id="MMXU" lnClass="MMXU">
      <DO name="Beh" type="Beh"/>
      <DO name="TotW" type="Watts"/>
      <DO name="TotVAr" type="Vars"/>
      <DO name="Hz" type="Hertz"/>
      <DO name="PhV" type="Voltages"/>
      <DO name="A" type="Currents"/>
    </LNodeType>
    <LNodeType id="PTOC" lnClass="PTOC">
      <DO name="Mod" type="Mod"/>
      <DO name="Beh" type="Beh"/>
      <DO name="Str" type="ACD"/>
      <DO name="Op" type="ACT"/>
      <DO name="TmACrv" type="Curve"/>
      <DO name="StrVal" type="StartCurrent"/>
      <DO name="TmMult" type="Multiplier"/>
      <DO name="OpDlTmms" type="GroupMs"/>
      <DO name="TypRsCrv" type="ResetKind"/>
      <DO name="RsDlTmms" type="GroupMs"/>
    </LNodeType>
    <LNodeType id="PTRC" lnClass="PTRC">
      <DO name="Mod" type="Mod"/>
      <DO name="Beh" type="Beh"/>
      <DO name="Tr" type="Trip"/>
      <DO name="TrPlsTmms" type="PulseMs"/>
    </LNodeType>
    <LNodeType id="RDRE" lnClass="RDRE">
      <DO name="Beh" type="Beh"/>
      <DO name="Health" type="Health"/>
      <DO name="RcdTrg" type="SPC"/>
      <DO name="RcdMade" type="SPS"/>
      <DO name="FltNum" type="INS"/>
      <DO name="RcdStr" type="SPS"/>
      <DO name="PreTmms" type="RecordMs"/>
      <DO name="PstTmms" type="RecordMs"/>
      <DO name="MaxNumRcd" type="RecordCount"/>
    </LNodeType>
    <LNodeType id="LSVS" lnClass="LSVS">
      <DO name="Beh" type="Beh"/>
      <DO name="NdsCom" type="SPS"/>
      <DO name="St" type="SPS"/>
      <DO name="SimSt" type="SPS"/>
      <DO name="ConfRevNum" type="INS"/>
      <DO name="SvCBRef" type="ORG"/>
    </LNodeType>
    <LNodeType id="LGOS" lnClass="LGOS">
      <DO name="Beh" type="Beh"/>
      <DO name="NdsCom" type="SPS"/>
      <DO name="St" type="SPS"/>
      <DO name="SimSt" type="SPS"/>
      <DO name="LastStNum" type="INS"/>
      <DO name="ConfRevNum" type="INS"/>
      <DO name="GoCBRef" type="ORG"/>
    </LNodeType>
    <LNodeType id="LTMS" lnClass="LTMS">
      <DO name="Beh" type="Beh"/>
      <DO name="TmAcc" type="INS"/>
      <DO name="TmSrc" type="VSS"/>
      <DO name="TmSyn" type="TmSyn"/>
      <DO name="TmChSt1" type="SPS"/>
    </LNodeType>
    <LNodeType id="LTIM" lnClass="LTIM">
      <DO name="Beh" type="Beh"/>
      <DO name="TmDT" type="SPS"/>
      <DO name="TmOfsTmm" type="OffsetMinutes"/>
      <DO name="TmUseDT" type="SPG"/>
    </LNodeType>
    <LNodeType id="CSWI" lnClass="CSWI">
      <DO name="Beh" type="Beh"/>
      <DO name="Pos" type="Switch"/>
    </LNodeType>
    <LNodeType id="CILO" lnClass="CILO">
      <DO name="Beh" type="Beh"/>
      <DO name="EnaOpn" type="SPS"/>
      <DO name="EnaCls" type="SPS"/>
    </LNodeType>
    <LNodeType id="XCBR" lnClass="XCBR">
      <DO name="Beh" type="Beh"/>
      <DO name="Loc" type="SPS"/>
      <DO name="OpCnt" type="INS"/>
      <DO name="Pos" type="Position"/>
      <DO name="BlkOpn" type="Block"/>
      <DO name="BlkCls" type="Block"/>
    </LNodeType>
    <LNodeType id="XSWI" lnClass="XSWI">
      <DO name="Beh" type="Beh"/>
      <DO name="Loc" type="SPS"/>
      <DO name="OpCnt" type="INS"/>
      <DO name="SwTyp" type="SwTyp"/>
      <DO name="Pos" type="Position"/>
      <DO name="BlkOpn" type="Block"/>
      <DO name="BlkCls" type="Block"/>
    </LNodeType>
    <LNodeType id="TCTR" lnClass="TCTR">
      <DO name="Beh" type="Beh"/>
      <DO name="AmpSv" type="CurrentSample"/>
    </LNodeType>
    <LNodeType id="TVTR" lnClass="TVTR">
      <DO name="Beh" type="Beh"/>
      <DO name="VolSv" type="VoltageSample"/>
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
    <DOType id="SwTyp" cdc="ENS">
      <DA name="stVal" fc="ST" bType="Enum" type="SwitchFunction" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="TmSyn" cdc="ENS">
      <DA name="stVal" fc="ST" bType="Enum" type="ClockSync" dchg="true"/>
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
    <DOType id="INS" cdc="INS">
      <DA name="stVal" fc="ST" bType="INT32" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="VSS" cdc="VSS">
      <DA name="stVal" fc="ST" bType="VisString255" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="ACT" cdc="ACT">
      <DA name="general" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="phsA" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="phsB" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="phsC" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="Trip" cdc="ACT">
      <DA name="general" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="ACD" cdc="ACD">
      <DA name="general" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="dirGeneral" fc="ST" bType="Enum" type="Direction" dchg="true"/>
      <DA name="phsA" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="dirPhsA" fc="ST" bType="Enum" type="PhaseDirection" dchg="true"/>
      <DA name="phsB" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="dirPhsB" fc="ST" bType="Enum" type="PhaseDirection" dchg="true"/>
      <DA name="phsC" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="dirPhsC" fc="ST" bType="Enum" type="PhaseDirection" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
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
    <DOType id="Block" cdc="SPC">
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>status-only</Val></DA>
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
      <DA name="operTimeout" fc="CF" bType="INT32U"><Val>10000</Val></DA>
    </DOType>
    <DOType id="Position" cdc="DPC">
      <DA name="stVal" fc="ST" bType="Dbpos" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="ctlModel" fc="CF" bType="Enum" type="CtlModel"><Val>status-only</Val></DA>
    </DOType>
    <DOType id="Watts" cdc="MV">
      <DA name="instMag" fc="MX" bType="Struct" type="Analogue"/>
      <DA name="mag" fc="MX" bType="Struct" type="Analogue" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="t" fc="MX" bType="Timestamp"/>
      <DA name="units" fc="CF" bType="Struct" type="UnitW"/>
      <DA name="db" fc="CF" bType="INT32U"><Val>500</Val></DA>
    </DOType>
    <DOType id="Vars" cdc="MV">
      <DA name="instMag" fc="MX" bType="Struct" type="Analogue"/>
      <DA name="mag" fc="MX" bType="Struct" type="Analogue" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="t" fc="MX" bType="Timestamp"/>
      <DA name="units" fc="CF" bType="Struct" type="UnitVAr"/>
      <DA name="db" fc="CF" bType="INT32U"><Val>500</Val></DA>
    </DOType>
    <DOType id="Hertz" cdc="MV">
      <DA name="instMag" fc="MX" bType="Struct" type="Analogue"/>
      <DA name="mag" fc="MX" bType="Struct" type="Analogue" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="t" fc="MX" bType="Timestamp"/>
      <DA name="units" fc="CF" bType="Struct" type="UnitHz"/>
      <DA name="db" fc="CF" bType="INT32U"><Val>20</Val></DA>
    </DOType>
    <DOType id="Currents" cdc="WYE">
      <SDO name="phsA" type="Current"/>
      <SDO name="phsB" type="Current"/>
      <SDO name="phsC" type="Current"/>
      <SDO name="neut" type="Current"/>
      <DA name="angRef" fc="CF" bType="Enum" type="AngleReference"><Val>Va</Val></DA>
    </DOType>
    <DOType id="Current" cdc="CMV">
      <DA name="instCVal" fc="MX" bType="Struct" type="Vector"/>
      <DA name="cVal" fc="MX" bType="Struct" type="Vector" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="t" fc="MX" bType="Timestamp"/>
      <DA name="units" fc="CF" bType="Struct" type="UnitA"/>
      <DA name="db" fc="CF" bType="INT32U"><Val>500</Val></DA>
      <DA name="dbAng" fc="CF" bType="INT32U"><Val>200</Val></DA>
    </DOType>
    <DOType id="Voltages" cdc="WYE">
      <SDO name="phsA" type="Voltage"/>
      <SDO name="phsB" type="Voltage"/>
      <SDO name="phsC" type="Voltage"/>
      <SDO name="neut" type="Voltage"/>
      <DA name="angRef" fc="CF" bType="Enum" type="AngleReference"><Val>Va</Val></DA>
    </DOType>
    <DOType id="Voltage" cdc="CMV">
      <DA name="instCVal" fc="MX" bType="Struct" type="Vector"/>
      <DA name="cVal" fc="MX" bType="Struct" type="Vector" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="t" fc="MX" bType="Timestamp"/>
      <DA name="units" fc="CF" bType="Struct" type="UnitV"/>
      <DA name="db" fc="CF" bType="INT32U"><Val>500</Val></DA>
      <DA name="dbAng" fc="CF" bType="INT32U"><Val>200</Val></DA>
    </DOType>
    <DOType id="CurrentSample" cdc="SAV">
      <DA name="instMag" fc="MX" bType="Struct" type="WholeAnalogue"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="sVC" fc="CF" bType="Struct" type="Milliamperes"/>
    </DOType>
    <DOType id="VoltageSample" cdc="SAV">
      <DA name="instMag" fc="MX" bType="Struct" type="WholeAnalogue"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="sVC" fc="CF" bType="Struct" type="Centivolts"/>
    </DOType>
    <DOType id="Curve" cdc="CURVE">
      <DA name="setCharact" fc="SE" bType="Enum" type="CurveCharacteristic"/>
    </DOType>
    <DOType id="ResetKind" cdc="ENG">
      <DA name="setVal" fc="SE" bType="Enum" type="ResetCurve"><Val>Definite Time Delayed Reset</Val></DA>
    </DOType>
    <DOType id="StartCurrent" cdc="ASG">
      <DA name="setMag" fc="SE" bType="Struct" type="Analogue"/>
      <DA name="units" fc="CF" bType="Struct" type="UnitA"/>
      <DA name="minVal" fc="CF" bType="Struct" type="Analogue10"/>
      <DA name="maxVal" fc="CF" bType="Struct" type="Analogue20000"/>
    </DOType>
    <DOType id="Multiplier" cdc="ASG">
      <DA name="setMag" fc="SE" bType="Struct" type="Analogue"/>
      <DA name="minVal" fc="CF" bType="Struct" type="AnalogueHundredth"/>
      <DA name="maxVal" fc="CF" bType="Struct" type="Analogue10"/>
    </DOType>
    <DOType id="GroupMs" cdc="ING">
      <DA name="setVal" fc="SE" bType="INT32"/>
      <DA name="minVal" fc="CF" bType="INT32"><Val>0</Val></DA>
      <DA name="maxVal" fc="CF" bType="INT32"><Val>300000</Val></DA>
    </DOType>
    <DOType id="PulseMs" cdc="ING">
      <DA name="setVal" fc="SP" bType="INT32" dchg="true"/>
      <DA name="minVal" fc="CF" bType="INT32"><Val>20</Val></DA>
      <DA name="maxVal" fc="CF" bType="INT32"><Val>10000</Val></DA>
    </DOType>
    <DOType id="RecordMs" cdc="ING">
      <DA name="setVal" fc="SP" bType="INT32" dchg="true"/>
      <DA name="minVal" fc="CF" bType="INT32"><Val>20</Val></DA>
      <DA name="maxVal" fc="CF" bType="INT32"><Val>1000</Val></DA>
    </DOType>
    <DOType id="RecordCount" cdc="ING">
      <DA name="setVal" fc="SP" bType="INT32" dchg="true"/>
      <DA name="minVal" fc="CF" bType="INT32"><Val>1</Val></DA>
      <DA name="maxVal" fc="CF" bType="INT32"><Val>100</Val></DA>
    </DOType>
    <DOType id="OffsetMinutes" cdc="ING">
      <DA name="setVal" fc="SP" bType="INT32" dchg="true"/>
      <DA name="minVal" fc="CF" bType="INT32"><Val>-720</Val></DA>
      <DA name="maxVal" fc="CF" bType="INT32"><Val>840</Val></DA>
    </DOType>
    <DOType id="SPG" cdc="SPG">
      <DA name="setVal" fc="SP" bType="BOOLEAN" dchg="true"/>
    </DOType>
    <DOType id="ORG" cdc="ORG">
      <DA name="setSrcRef" fc="SP" bType="ObjRef" dchg="true"/>
    </DOType>
    <DAType id="Analogue"><BDA name="f" bType="FLOAT32"/></DAType>
    <DAType id="AnalogueHundredth"><BDA name="f" bType="FLOAT32"><Val>0.01</Val></BDA></DAType>
    <DAType id="Analogue10"><BDA name="f" bType="FLOAT32"><Val>10</Val></BDA></DAType>
    <DAType id="Analogue20000"><BDA name="f" bType="FLOAT32"><Val>20000</Val></BDA></DAType>
    <DAType id="WholeAnalogue"><BDA name="i" bType="INT32"/></DAType>
    <DAType id="UnitA"><BDA name="SIUnit" bType="Enum" type="SIUnit"><Val>A</Val></BDA></DAType>
    <DAType id="UnitV"><BDA name="SIUnit" bType="Enum" type="SIUnit"><Val>V</Val></BDA></DAType>
    <DAType id="UnitHz"><BDA name="SIUnit" bType="Enum" type="SIUnit"><Val>Hz</Val></BDA></DAType>
    <DAType id="UnitW"><BDA name="SIUnit" bType="Enum" type="SIUnit"><Val>W</Val></BDA></DAType>
    <DAType id="UnitVAr"><BDA name="SIUnit" bType="Enum" type="SIUnit"><Val>VAr</Val></BDA></DAType>
    <DAType id="Vector">
      <BDA name="mag" bType="Struct" type="Analogue"/>
      <BDA name="ang" bType="Struct" type="Analogue"/>
    </DAType>
    <DAType id="Milliamperes">
      <BDA name="scaleFactor" bType="FLOAT32"><Val>0.001</Val></BDA>
      <BDA name="offset" bType="FLOAT32"><Val>0</Val></BDA>
    </DAType>
    <DAType id="Centivolts">
      <BDA name="scaleFactor" bType="FLOAT32"><Val>0.01</Val></BDA>
      <BDA name="offset" bType="FLOAT32"><Val>0</Val></BDA>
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
    <DAType id="ModOper">
      <BDA name="ctlVal" bType="Enum" type="Beh"/>
      <BDA name="origin" bType="Struct" type="Origin"/>
      <BDA name="ctlNum" bType="INT8U"/>
      <BDA name="T" bType="Timestamp"/>
      <BDA name="Test" bType="BOOLEAN"/>
      <BDA name="Check" bType="Check"/>
    </DAType>
    <EnumType id="Beh">
      <EnumVal ord="1">on</EnumVal>
      <EnumVal ord="2">on-blocked</EnumVal>
      <EnumVal ord="3">test</EnumVal>
      <EnumVal ord="4">test/blocked</EnumVal>
      <EnumVal ord="5">off</EnumVal>
    </EnumType>
    <EnumType id="Health">
      <EnumVal ord="1">Ok</EnumVal>
      <EnumVal ord="2">Warning</EnumVal>
      <EnumVal ord="3">Alarm</EnumVal>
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
    <EnumType id="Direction">
      <EnumVal ord="0">unknown</EnumVal>
      <EnumVal ord="1">forward</EnumVal>
      <EnumVal ord="2">backward</EnumVal>
      <EnumVal ord="3">both</EnumVal>
    </EnumType>
    <EnumType id="PhaseDirection">
      <EnumVal ord="0">unknown</EnumVal>
      <EnumVal ord="1">forward</EnumVal>
      <EnumVal ord="2">backward</EnumVal>
    </EnumType>
    <EnumType id="CurveCharacteristic" desc="The curves that the relay has">
      <EnumVal ord="1">ANSI Extremely Inverse</EnumVal>
      <EnumVal ord="2">ANSI Very Inverse</EnumVal>
      <EnumVal ord="4">ANSI Moderate Inverse</EnumVal>
      <EnumVal ord="9">IEC Normal Inverse</EnumVal>
      <EnumVal ord="10">IEC Very Inverse</EnumVal>
      <EnumVal ord="12">IEC Extremely Inverse</EnumVal>
      <EnumVal ord="14">IEC Long-Time Inverse</EnumVal>
      <EnumVal ord="15">IEC Definite Time</EnumVal>
    </EnumType>
    <EnumType id="ResetCurve">
      <EnumVal ord="1">None</EnumVal>
      <EnumVal ord="2">Definite Time Delayed Reset</EnumVal>
      <EnumVal ord="3">Inverse Reset</EnumVal>
    </EnumType>
    <EnumType id="SwitchFunction">
      <EnumVal ord="1">Load Break</EnumVal>
      <EnumVal ord="2">Disconnector</EnumVal>
      <EnumVal ord="3">Earthing Switch</EnumVal>
      <EnumVal ord="4">High Speed Earthing Switch</EnumVal>
    </EnumType>
    <EnumType id="ClockSync">
      <EnumVal ord="0">InternalClock</EnumVal>
      <EnumVal ord="1">LocalAreaClock</EnumVal>
      <EnumVal ord="2">GlobalAreaClock</EnumVal>
    </EnumType>
    <EnumType id="AngleReference">
      <EnumVal ord="0">Va</EnumVal>
    </EnumType>
    <EnumType id="SIUnit">
      <EnumVal ord="5">A</EnumVal>
      <EnumVal ord="29">V</EnumVal>
      <EnumVal ord="33">Hz</EnumVal>
      <EnumVal ord="38">W</EnumVal>
      <EnumVal ord="63">VAr</EnumVal>
    </EnumType>
  </DataTypeTemplates>
</SCL>
