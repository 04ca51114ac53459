<?xml version="1.0" encoding="UTF-8"?>
<!-- A merging unit, a relay and a breaker's controller, with one object of each data class that has a handle. -->
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" version="2007" revision="B">
  <Header id="bench"/>
  <Communication>
    <SubNetwork name="Bus">
      <ConnectedAP iedName="MU" apName="AP">
        <SMV ldInst="LD" cbName="Samples">
          <Address><P type="MAC-Address">01-0C-CD-04-00-01</P><P type="APPID">4001</P></Address>
        </SMV>
      </ConnectedAP>
      <ConnectedAP iedName="P1" apName="AP">
        <GSE ldInst="PROT" cbName="Trip">
          <Address><P type="MAC-Address">01-0C-CD-01-00-01</P><P type="APPID">0001</P></Address>
        </GSE>
      </ConnectedAP>
      <ConnectedAP iedName="Q1" apName="AP">
        <GSE ldInst="CTRL" cbName="State">
          <Address><P type="MAC-Address">01-0C-CD-01-00-02</P><P type="APPID">0002</P></Address>
        </GSE>
      </ConnectedAP>
    </SubNetwork>
  </Communication>
  <IED name="MU">
    <AccessPoint name="AP"><Server><Authentication/>
      <LDevice inst="LD">
        <LN0 lnClass="LLN0" inst="" lnType="LLN0">
          <DataSet name="Currents"><FCDA ldInst="LD" lnClass="TCTR" lnInst="1" doName="AmpSv" fc="MX"/></DataSet>
          <SampledValueControl name="Samples" datSet="Currents" smvID="MU" confRev="1" smpRate="80" nofASDU="1">
            <SmvOpts/>
          </SampledValueControl>
        </LN0>
        <LN lnClass="TCTR" inst="1" lnType="TCTR"/>
      </LDevice>
    </Server></AccessPoint>
  </IED>
  <IED name="P1">
    <AccessPoint name="AP"><Server><Authentication/>
      <LDevice inst="PROT">
        <LN0 lnClass="LLN0" inst="" lnType="LLN0">
          <DataSet name="Trips">
            <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Op" fc="ST"/>
            <FCDA ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Str" fc="ST"/>
          </DataSet>
          <GSEControl name="Trip" datSet="Trips" appID="Trip" confRev="1"/>
          <SettingControl numOfSGs="2" actSG="1"/>
        </LN0>
        <LN lnClass="PTOC" inst="1" lnType="PTOC">
          <DOI name="StrVal">
            <SDI name="setMag"><DAI name="f"><Val sGroup="1">400</Val><Val sGroup="2">2000</Val></DAI></SDI>
          </DOI>
          <Inputs>
            <ExtRef intAddr="IA" iedName="MU" ldInst="LD" lnClass="TCTR" lnInst="1" doName="AmpSv" serviceType="SMV"/>
            <ExtRef intAddr="Breaker" iedName="Q1" ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" serviceType="GOOSE"/>
            <ExtRef intAddr="Spare"/>
          </Inputs>
        </LN>
      </LDevice>
    </Server></AccessPoint>
  </IED>
  <IED name="Q1">
    <AccessPoint name="AP"><Server><Authentication/>
      <LDevice inst="CTRL">
        <LN0 lnClass="LLN0" inst="" lnType="LLN0">
          <DataSet name="States">
            <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="Pos" fc="ST"/>
            <FCDA ldInst="CTRL" lnClass="XCBR" lnInst="1" doName="EEHealth" fc="ST"/>
            <FCDA ldInst="CTRL" lnClass="MMXU" lnInst="1" doName="A" fc="MX"/>
          </DataSet>
          <GSEControl name="State" datSet="States" appID="State" confRev="1"/>
        </LN0>
        <LN lnClass="XCBR" inst="1" lnType="XCBR">
          <Inputs>
            <ExtRef intAddr="Trip" iedName="P1" ldInst="PROT" lnClass="PTOC" lnInst="1" doName="Op" serviceType="GOOSE"/>
          </Inputs>
        </LN>
        <LN lnClass="MMXU" inst="1" lnType="MMXU"/>
        <LN lnClass="GGIO" inst="1" lnType="GGIO"/>
      </LDevice>
    </Server></AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="LLN0" lnClass="LLN0"><DO name="Mod" type="Mod"/><DO name="Beh" type="Beh"/></LNodeType>
    <LNodeType id="TCTR" lnClass="TCTR"><DO name="AmpSv" type="SAV"/></LNodeType>
    <LNodeType id="PTOC" lnClass="PTOC">
      <DO name="Mod" type="Mod"/><DO name="Beh" type="Beh"/><DO name="Str" type="ACD"/><DO name="Op" type="ACT"/>
      <DO name="StrVal" type="ASG"/><DO name="OpDlTmms" type="ING"/><DO name="TmACrv" type="CURVE"/>
      <DO name="TmAChr" type="CSG"/><DO name="DirMod" type="ENG"/>
    </LNodeType>
    <LNodeType id="XCBR" lnClass="XCBR">
      <DO name="Mod" type="Mod"/><DO name="Beh" type="Beh"/><DO name="Loc" type="SPS"/><DO name="Pos" type="DPC"/>
      <DO name="EEHealth" type="Health"/><DO name="SumSwARs" type="BCR"/>
    </LNodeType>
    <LNodeType id="MMXU" lnClass="MMXU"><DO name="Hz" type="MV"/><DO name="A" type="WYE"/><DO name="HA" type="HMV"/></LNodeType>
    <LNodeType id="GGIO" lnClass="GGIO">
      <DO name="Mod" type="Mod"/><DO name="Beh" type="Beh"/><DO name="Ind1" type="SPS"/><DO name="Name" type="VSS"/>
      <DO name="Fails" type="SEC"/><DO name="Label" type="VSG"/><DO name="StrTm" type="TSG"/><DO name="InRef1" type="ORG"/>
      <DO name="Dir" type="ENC"/><DO name="Enabled" type="SPG"/>
    </LNodeType>
    <DOType id="Mod" cdc="ENC">
      <DA name="stVal" fc="ST" bType="Enum" type="Beh" dchg="true"><Val>on</Val></DA>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="Oper" fc="CO" bType="Struct" type="OperMode"/>
      <DA name="ctlModel" fc="CF" bType="INT8"><Val>1</Val></DA>
    </DOType>
    <DOType id="ENC" cdc="ENC">
      <DA name="stVal" fc="ST" bType="Enum" type="Dir" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="Oper" fc="CO" bType="Struct" type="OperDir"/>
      <DA name="ctlModel" fc="CF" bType="INT8"><Val>1</Val></DA>
    </DOType>
    <DOType id="Beh" cdc="ENS">
      <DA name="stVal" fc="ST" bType="Enum" type="Beh" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="Health" cdc="ENS">
      <DA name="stVal" fc="ST" bType="Enum" type="Health" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="SPS" cdc="SPS">
      <DA name="stVal" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="VSS" cdc="VSS">
      <DA name="stVal" fc="ST" bType="VisString255" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="BCR" cdc="BCR">
      <DA name="actVal" fc="ST" bType="INT64" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="SEC" cdc="SEC">
      <DA name="cnt" fc="ST" bType="INT32U" dchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="addInfo" fc="ST" bType="VisString64"/>
    </DOType>
    <DOType id="ACT" cdc="ACT">
      <DA name="general" fc="ST" bType="BOOLEAN" dchg="true"/><DA name="phsA" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="phsB" fc="ST" bType="BOOLEAN" dchg="true"/><DA name="phsC" fc="ST" bType="BOOLEAN" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="ACD" cdc="ACD">
      <DA name="general" fc="ST" bType="BOOLEAN" dchg="true"/><DA name="dirGeneral" fc="ST" bType="Enum" type="Dir" dchg="true"/>
      <DA name="phsA" fc="ST" bType="BOOLEAN" dchg="true"/><DA name="dirPhsA" fc="ST" bType="Enum" type="Dir" dchg="true"/>
      <DA name="phsB" fc="ST" bType="BOOLEAN" dchg="true"/><DA name="dirPhsB" fc="ST" bType="Enum" type="Dir" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
    </DOType>
    <DOType id="DPC" cdc="DPC">
      <DA name="stVal" fc="ST" bType="Dbpos" dchg="true"/>
      <DA name="q" fc="ST" bType="Quality" qchg="true"/><DA name="t" fc="ST" bType="Timestamp"/>
      <DA name="SBOw" fc="CO" bType="Struct" type="OperFlag"/><DA name="Oper" fc="CO" bType="Struct" type="OperFlag"/>
      <DA name="ctlModel" fc="CF" bType="INT8"><Val>4</Val></DA>
    </DOType>
    <DOType id="SAV" cdc="SAV">
      <DA name="instMag" fc="MX" bType="Struct" type="Whole"/><DA name="q" fc="MX" bType="Quality" qchg="true"/>
      <DA name="sVC" fc="CF" bType="Struct" type="Milli"/>
    </DOType>
    <DOType id="MV" cdc="MV">
      <DA name="mag" fc="MX" bType="Struct" type="Real" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/><DA name="t" fc="MX" bType="Timestamp"/>
    </DOType>
    <DOType id="CMV" cdc="CMV">
      <DA name="cVal" fc="MX" bType="Struct" type="Vector" dchg="true"/>
      <DA name="q" fc="MX" bType="Quality" qchg="true"/><DA name="t" fc="MX" bType="Timestamp"/>
    </DOType>
    <DOType id="WYE" cdc="WYE"><SDO name="phsA" type="CMV"/><SDO name="phsB" type="CMV"/><SDO name="phsC" type="CMV"/></DOType>
    <DOType id="HMV" cdc="HMV"><SDO name="har" type="CMV" count="3"/></DOType>
    <DOType id="ASG" cdc="ASG"><DA name="setMag" fc="SG" bType="Struct" type="Real"/></DOType>
    <DOType id="ING" cdc="ING"><DA name="setVal" fc="SG" bType="INT32"><Val>100</Val></DA></DOType>
    <DOType id="ENG" cdc="ENG"><DA name="setVal" fc="SG" bType="Enum" type="Dir"><Val>forward</Val></DA></DOType>
    <DOType id="SPG" cdc="SPG"><DA name="setVal" fc="SP" bType="BOOLEAN"/></DOType>
    <DOType id="VSG" cdc="VSG"><DA name="setVal" fc="SP" bType="VisString255"><Val>Feeder</Val></DA></DOType>
    <DOType id="TSG" cdc="TSG"><DA name="setTm" fc="SP" bType="Timestamp"/></DOType>
    <DOType id="ORG" cdc="ORG"><DA name="setSrcRef" fc="SP" bType="ObjRef"><Val>P1PROT/PTOC1.Op</Val></DA></DOType>
    <DOType id="CURVE" cdc="CURVE">
      <DA name="setCharact" fc="SG" bType="INT8"><Val>9</Val></DA>
      <DA name="setParA" fc="SG" bType="FLOAT32"><Val>0.5</Val></DA><DA name="setParB" fc="SG" bType="FLOAT32"/>
    </DOType>
    <DOType id="CSG" cdc="CSG">
      <DA name="numPts" fc="SG" bType="INT16U"><Val>2</Val></DA><DA name="crvPts" fc="SG" bType="Struct" type="Point" count="3"/>
    </DOType>
    <DAType id="Real"><BDA name="f" bType="FLOAT32"/></DAType>
    <DAType id="Whole"><BDA name="i" bType="INT32"/></DAType>
    <DAType id="Point"><BDA name="xVal" bType="FLOAT32"/><BDA name="yVal" bType="FLOAT32"/></DAType>
    <DAType id="Vector"><BDA name="mag" bType="Struct" type="Real"/><BDA name="ang" bType="Struct" type="Real"/></DAType>
    <DAType id="Milli"><BDA name="scaleFactor" bType="FLOAT32"><Val>0.001</Val></BDA><BDA name="offset" bType="FLOAT32"/></DAType>
    <DAType id="Origin"><BDA name="orCat" bType="INT8"/><BDA name="orIdent" bType="Octet64"/></DAType>
    <DAType id="OperFlag">
      <BDA name="ctlVal" bType="BOOLEAN"/><BDA name="origin" bType="Struct" type="Origin"/>
      <BDA name="ctlNum" bType="INT8U"/><BDA name="T" bType="Timestamp"/>
      <BDA name="Test" bType="BOOLEAN"/><BDA name="Check" bType="Check"/>
    </DAType>
    <DAType id="OperMode">
      <BDA name="ctlVal" bType="Enum" type="Beh"/><BDA name="origin" bType="Struct" type="Origin"/>
      <BDA name="ctlNum" bType="INT8U"/><BDA name="T" bType="Timestamp"/>
      <BDA name="Test" bType="BOOLEAN"/><BDA name="Check" bType="Check"/>
    </DAType>
    <DAType id="OperDir">
      <BDA name="ctlVal" bType="Enum" type="Dir"/><BDA name="origin" bType="Struct" type="Origin"/>
      <BDA name="ctlNum" bType="INT8U"/><BDA name="T" bType="Timestamp"/>
      <BDA name="Test" bType="BOOLEAN"/><BDA name="Check" bType="Check"/>
    </DAType>
    <EnumType id="Beh">
      <EnumVal ord="1">on</EnumVal><EnumVal ord="2">blocked</EnumVal><EnumVal ord="3">test</EnumVal>
      <EnumVal ord="4">test/blocked</EnumVal><EnumVal ord="5">off</EnumVal>
    </EnumType>
    <EnumType id="Health"><EnumVal ord="1">Ok</EnumVal><EnumVal ord="2">Warning</EnumVal><EnumVal ord="3">Alarm</EnumVal></EnumType>
    <EnumType id="Dir">
      <EnumVal ord="0">unknown</EnumVal><EnumVal ord="1">forward</EnumVal><EnumVal ord="2">backward</EnumVal>
      <EnumVal ord="3">both</EnumVal>
    </EnumType>
  </DataTypeTemplates>
</SCL>
