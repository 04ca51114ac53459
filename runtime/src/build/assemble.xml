<!-- Lays out the distribution, around the libraries and frameworks that Maven has staged. -->
<project default="assemble">
  <target name="assemble">
    <property name="dist" location="${target}/hotbay"/>
    <delete dir="${dist}"/>
    <move todir="${dist}">
      <fileset dir="${target}/staged"/>
    </move>
    <copy todir="${dist}">
      <fileset dir="${root}/runtime/src/dist"/>
      <fileset dir="${root}" includes="LICENSE,NOTICE"/>
    </copy>
    <copy file="${jar}" todir="${dist}/lib"/>
    <chmod file="${dist}/bin/hotbay" perm="755"/>

    <zip destfile="${dist}/sdk/io.hotbay.constants.jar" basedir="${target}/classes" includes="io/hotbay/runtime/constants/**"/>
    <zip destfile="${dist}/sdk/io.hotbay.api-sources.jar">
      <fileset dir="${root}/bundles/io.hotbay.api/src/main/java"/>
    </zip>

    <!-- A feature is the list of the bundles that bnd resolved for it; the jars are kept once. -->
    <copy todir="${dist}/bundles" flatten="true">
      <fileset dir="${root}/features/target/export" includes="*/*.jar"/>
    </copy>
    <mkdir dir="${dist}/features"/>
    <apply executable="ls" failonerror="true">
      <dirset dir="${root}/features/target/export" includes="*"/>
      <redirector>
        <outputmapper type="glob" from="*" to="${dist}/features/*"/>
      </redirector>
    </apply>
    <!-- A device starts without the archive too, only later. -->
    <exec executable="${dist}/bin/hotbay" failonerror="false" failifexecutionfails="false">
      <arg value="prepare"/>
      <env key="JAVA_HOME" value="${java.home}"/>
    </exec>
    <touch file="${target}/built"/>
  </target>
</project>
