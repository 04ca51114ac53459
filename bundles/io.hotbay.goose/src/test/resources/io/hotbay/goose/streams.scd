<?xml version="1.0" encoding="UTF-8"?>
<!-- PUB's Trip and Twin share an address, FAR is on another SubNetwork, and no block of BAD can run. -->
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="goose"/>
  <Communication>
    <SubNetwork name="Near" type="8-MMS">
      <ConnectedAP iedName="PUB" apName="AP">
        <GSE ldInst="LD" cbName="Trip">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-01</P><P type="APPID">3001</P>
            <P type="VLAN-ID">1A5</P><P type="VLAN-PRIORITY">6</P>
          </Address>
          <MinTime unit="s" multiplier="m">4</MinTime><MaxTime unit="s" multiplier="m">1000</MaxTime>
        </GSE>
        <GSE ldInst="LD" cbName="Twin">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-01</P><P type="APPID">3001</P>
            <P type="VLAN-ID">1A5</P><P type="VLAN-PRIORITY">6</P>
          </Address>
          <MinTime unit="s" multiplier="m">4</MinTime><MaxTime unit="s" multiplier="m">1000</MaxTime>
        </GSE>
      </ConnectedAP>
      <ConnectedAP iedName="BAD" apName="AP">
        <GSE ldInst="LD" cbName="Huge">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-11</P><P type="APPID">0011</P>
            <P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P>
          </Address>
          <MinTime unit="s" multiplier="m">4</MinTime><MaxTime unit="s" multiplier="m">1000</MaxTime>
        </GSE>
        <GSE ldInst="LD" cbName="Dangling">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-12</P><P type="APPID">0012</P>
            <P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P>
          </Address>
          <MinTime unit="s" multiplier="m">4</MinTime><MaxTime unit="s" multiplier="m">1000</MaxTime>
        </GSE>
        <GSE ldInst="LD" cbName="Empty">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-13</P><P type="APPID">0013</P>
            <P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P>
          </Address>
          <MinTime unit="s" multiplier="m">4</MinTime><MaxTime unit="s" multiplier="m">1000</MaxTime>
        </GSE>
        <GSE ldInst="LD" cbName="Unnamed">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-14</P><P type="APPID">0014</P>
            <P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P>
          </Address>
          <MinTime unit="s" multiplier="m">4</MinTime><MaxTime unit="s" multiplier="m">1000</MaxTime>
        </GSE>
      </ConnectedAP>
    </SubNetwork>
    <SubNetwork name="Far" type="8-MMS">
      <ConnectedAP iedName="FAR" apName="AP">
        <GSE ldInst="LD" cbName="Trip">
          <Address>
            <P type="MAC-Address">01-0C-CD-01-00-02</P><P type="APPID">0002</P>
            <P type="VLAN-ID">000</P><P type="VLAN-PRIORITY">4</P>
          </Address>
          <MinTime unit="s" multiplier="m">2</MinTime><MaxTime unit="s" multiplier="m">100</MaxTime>
        </GSE>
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
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="IntIn1" daName="stVal" fc="ST"/>
            </DataSet>
            <DataSet name="Other">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind2" fc="ST"/>
            </DataSet>
            <GSEControl name="Trip" datSet="Trips" appID="TripId" confRev="7"/>
            <GSEControl name="Twin" datSet="Other" appID="TwinId" confRev="1"/>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="FAR" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Trips">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
            </DataSet>
            <GSEControl name="Trip" datSet="Trips" appID="TripId" confRev="1"/>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="BAD" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <DataSet name="Texts">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" daName="d" fc="DC"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind2" daName="d" fc="DC"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="IntIn1" daName="d" fc="DC"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="2" doName="Ind1" daName="d" fc="DC"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="2" doName="Ind2" daName="d" fc="DC"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="2" doName="IntIn1" daName="d" fc="DC"/>
            </DataSet>
            <DataSet name="Broken">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind9" fc="ST"/>
            </DataSet>
            <DataSet name="Nothing"/>
            <DataSet name="Good">
              <FCDA ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" fc="ST"/>
            </DataSet>
            <GSEControl name="Huge" datSet="Texts" appID="HugeId" confRev="1"/>
            <GSEControl name="Dangling" datSet="Broken" appID="DanglingId" confRev="1"/>
            <GSEControl name="Empty" datSet="Nothing" appID="EmptyId" confRev="1"/>
            <GSEControl name="Unnamed" appID="UnnamedId" confRev="1"/>
            <GSEControl name="Nowhere" datSet="Good" appID="NowhereId" confRev="1"/>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
          <LN lnClass="GGIO" inst="2" lnType="GGIO"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="ONE" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <Inputs>
              <ExtRef intAddr="trip" iedName="PUB" ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" daName="stVal"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Trip"/>
              <ExtRef intAddr="count" iedName="PUB" ldInst="LD" lnClass="GGIO" lnInst="1" doName="IntIn1" daName="stVal"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Trip"/>
              <ExtRef intAddr="twin" iedName="PUB" ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind2" daName="stVal"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Twin"/>
              <ExtRef intAddr="far" iedName="FAR" ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" daName="stVal"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Trip"/>
            </Inputs>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <IED name="TWO" originalSclVersion="2007" originalSclRevision="B">
    <AccessPoint name="AP">
      <Server>
        <Authentication/>
        <LDevice inst="LD">
          <LN0 lnClass="LLN0" inst="" lnType="LLN0">
            <Inputs>
              <ExtRef intAddr="trip" iedName="PUB" ldInst="LD" lnClass="GGIO" lnInst="1" doName="Ind1" daName="stVal"
                  serviceType="GOOSE" srcLDInst="LD" srcCBName="Trip"/>
            </Inputs>
          </LN0>
          <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
        </LDevice>
      </Server>
    </AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0">
      <DO name="Health" type="INS"/>
    </LNodeType>
    <LNodeType id="GGIO" lnClass="GGIO">
      <DO name="Ind1" type="SPS"/>
      <DO name="Ind2" type="SPS"/>
      <DO name="IntIn1" type="INS"/>
    </LNodeType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" bType="BOOLEAN" fc="ST" dchg="true"/>
      <DA name="q" bType="Quality" fc="ST" qchg="true"/>
      <DA name="t" bType="Timestamp" fc="ST"/>
      <DA name="d" bType="VisString255" fc="DC"/>
    </DOType>
    <DOType id="INS" cdc="INS">
      <DA name="stVal" bType="INT32" fc="ST" dchg="true"/>
      <DA name="q" bType="Quality" fc="ST" qchg="true"/>
      <DA name="t" bType="Timestamp" fc="ST"/>
      <DA name="d" bType="VisString255" fc="DC"/>
    </DOType>
  </DataTypeTemplates>
</SCL>
