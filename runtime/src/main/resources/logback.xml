<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>

  <turboFilter class="ch.qos.logback.classic.turbo.MDCFilter">
    <MDCKey>hotbay.rehearsal</MDCKey>
    <Value>true</Value>
    <OnMatch>DENY</OnMatch>
  </turboFilter>

  <appender name="file" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>${hotbay.logs}/hotbay.log</file>
    <rollingPolicy class="ch.qos.logback.core.rolling.FixedWindowRollingPolicy">
      <fileNamePattern>${hotbay.logs}/hotbay.%i.log</fileNamePattern>
      <maxIndex>4</maxIndex>
    </rollingPolicy>
    <triggeringPolicy class="ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy">
      <maxFileSize>2MB</maxFileSize>
    </triggeringPolicy>
    <encoder>
      <charset>UTF-8</charset>
      <!-- Control characters are replaced and a trace is indented, so that text from a file or a peer cannot forge a line. -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSX, UTC} %-5level %logger{0}: %replace(%msg){'\p{Cc}', '?'}%n%replace(%replace(%ex){'[\p{Cc}&amp;&amp;[^\n\t]]', '?'}){'(?m)^(?=.)', '  '}%nopex</pattern>
    </encoder>
  </appender>

  <!-- The trip path never waits for the disk: when the queue is full, lines are dropped. -->
  <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
    <queueSize>4096</queueSize>
    <neverBlock>true</neverBlock>
    <appender-ref ref="file"/>
  </appender>

  <!-- It warns of each stranger that hangs up, which would let anyone push the log out. -->
  <logger name="org.apache.sshd" level="ERROR"/>
  <logger name="org.pcap4j" level="WARN"/>
  <logger name="org.eclipse.jetty" level="WARN"/>
  <logger name="org.apache.felix.webconsole" level="WARN"/>
  <logger name="org.apache.felix.hc" level="WARN"/>
  <root level="INFO">
    <appender-ref ref="queue"/>
  </root>
</configuration>
