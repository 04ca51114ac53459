<!-- Adds to a copy of the distribution what only a release needs; packs the archive, and lays out the rest for jdeb. -->
<project default="package">
  <target name="package">
    <property name="name" value="hotbay-${version}"/>
    <property name="tree" location="${target}/tree"/>
    <property name="deb" location="${target}/deb"/>
    <property name="src" location="${root}/release/src"/>
    <delete dir="${tree}"/>
    <delete dir="${deb}"/>

    <!-- A class-data archive fits only the JVM that made it. -->
    <copy todir="${tree}">
      <fileset dir="${root}/runtime/target/hotbay" excludes="cds/**"/>
    </copy>
    <chmod file="${tree}/bin/hotbay" perm="755"/>
    <copy todir="${tree}">
      <fileset dir="${root}" includes="README.md,docs/**"/>
      <fileset dir="${src}" includes="systemd/**,man/**"/>
    </copy>
    <mkdir dir="${tree}/completion"/>
    <exec executable="${tree}/bin/hotbay" output="${tree}/completion/hotbay" logError="true" failonerror="true">
      <env key="JAVA_HOME" value="${java.home}"/>
      <arg value="completion"/>
    </exec>
    <java classname="io.hotbay.release.Sbom" classpath="${classpath}" fork="true" failonerror="true">
      <jvmarg value="-XX:TieredStopAtLevel=1"/>
      <arg file="${tree}"/>
      <arg file="${root}"/>
      <arg value="${version}"/>
      <arg file="${tree}/sbom.cdx.json"/>
    </java>
    <copy file="${tree}/sbom.cdx.json" tofile="${target}/${name}.cdx.json" overwrite="true"/>

    <delete file="${target}/${name}.tar.gz"/>
    <tar destfile="${target}/${name}.tar.gz" compression="gzip" longfile="posix">
      <tarfileset dir="${tree}" prefix="${name}" excludes="bin/*" username="root" group="root"/>
      <tarfileset dir="${tree}" prefix="${name}" includes="bin/*" filemode="755" username="root" group="root"/>
    </tar>

    <property name="doc" location="${deb}/usr/share/doc/hotbay"/>
    <copy todir="${doc}">
      <fileset dir="${tree}" includes="README.md,NOTICE,docs/**"/>
    </copy>
    <concat destfile="${doc}/copyright">
      <filelist files="${src}/deb/copyright"/>
      <filelist files="${root}/NOTICE"/>
    </concat>
    <copy file="${src}/deb/changelog" todir="${target}" overwrite="true">
      <filterset>
        <filter token="MAINTAINER" value="${maintainer}"/>
      </filterset>
    </copy>
    <mkdir dir="${deb}/usr/share/man/man1"/>
    <gzip-best from="${target}/changelog" to="${doc}/changelog.gz"/>
    <gzip-best from="${src}/man/hotbay.1" to="${deb}/usr/share/man/man1/hotbay.1.gz"/>
    <copy file="${src}/systemd/hotbay.default" tofile="${deb}/etc/default/hotbay"/>
    <mkdir dir="${deb}/etc/hotbay"/>
    <copy file="${src}/systemd/hotbay.service" todir="${deb}/lib/systemd/system"/>
    <copy file="${src}/systemd/redundancy.conf" todir="${deb}/usr/share/hotbay/systemd"/>
    <!-- That folder's scripts are sourced, and Debian wants them without an interpreter's line. -->
    <copy file="${tree}/completion/hotbay" todir="${deb}/usr/share/bash-completion/completions">
      <filterchain>
        <headfilter skip="1" lines="-1"/>
      </filterchain>
    </copy>
    <copy todir="${deb}/usr/share/hotbay">
      <fileset dir="${tree}" excludes="README.md,docs/**,systemd/**,man/**,completion/**"/>
    </copy>
  </target>

  <!-- Debian asks for a level that Ant's own task does not have. -->
  <macrodef name="gzip-best">
    <attribute name="from"/>
    <attribute name="to"/>
    <sequential>
      <exec executable="gzip" input="@{from}" output="@{to}" logError="true" failonerror="true">
        <arg value="-9n"/>
      </exec>
    </sequential>
  </macrodef>
</project>
