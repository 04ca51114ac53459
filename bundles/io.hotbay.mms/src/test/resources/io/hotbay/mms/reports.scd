<?xml version="1.0" encoding="UTF-8"?>
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="reports"/>
  <IED name="R" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Events">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind2" daName="stVal" fc="ST"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="IntIn1" daName="stVal" fc="ST"/>
            </DataSet>
            <DataSet name="Other">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Gone" fc="ST"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind2" daName="stVal" fc="ST"/>
              <!-- more members -->
            </DataSet>
            <ReportControl name="B" datSet="Events" confRev="7" buffered="true">
              <TrgOps dchg="true" qchg="true"/>
              <OptFields seqNum="true" reasonCode="true" entryID="true"/>
              <RptEnabled max="2"/>
            </ReportControl>
            <ReportControl name="U" rptID="Mine" datSet="Events" confRev="7">
              <TrgOps dchg="true" qchg="true"/>
              <OptFields seqNum="true" reasonCode="true"/>
              <RptEnabled max="2"/>
            </ReportControl>
            <ReportControl name="Spare" confRev="0" indexed="false"/>
            <ReportControl name="Gateway" datSet="Events" confRev="1" buffered="true">
              <RptEnabled max="1"><ClientLN iedName="GW" ldInst="none" lnClass="ITCI" lnInst="1"/></RptEnabled>
            </ReportControl>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
          <!-- more nodes -->
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0"><DO name="Beh" type="INS"/></LNodeType>
    <LNodeType id="GGIO" lnClass="GGIO">
      <DO name="Ind1" type="SPS"/>
      <DO name="Ind2" type="SPS"/>
      <DO name="IntIn1" type="INS"/>
    </LNodeType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="d" fc="DC" bType="VisString255"/>
    </DOType>
    <DOType id="INS" cdc="INS">
      <DA name="stVal" fc="ST" bType="INT32" dchg="true" dupd="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/>
      <DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
  </DataTypeTemplates>
</SCL>
