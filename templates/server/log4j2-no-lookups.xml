<?xml version="1.0" encoding="UTF-8"?>
<!-- This game version's Log4j runs code that players name in chat (Log4Shell). Such lines are not logged. -->
<Configuration status="WARN">
  <Appenders>
    <Console name="Console" target="SYSTEM_OUT">
      <PatternLayout pattern="[%d{HH:mm:ss}] [%t/%level]: %msg%n"/>
    </Console>
    <RollingRandomAccessFile name="Log" fileName="logs/latest.log" filePattern="logs/%d{yyyy-MM-dd}-%i.log.gz">
      <PatternLayout pattern="[%d{HH:mm:ss}] [%t/%level]: %msg%n"/>
      <Policies>
        <TimeBasedTriggeringPolicy/>
        <OnStartupTriggeringPolicy/>
      </Policies>
    </RollingRandomAccessFile>
  </Appenders>
  <Loggers>
    <Root level="info">
      <filters>
        <MarkerFilter marker="NETWORK_PACKETS" onMatch="DENY" onMismatch="NEUTRAL"/>
        <RegexFilter regex="(?s).*[$][{].*" onMatch="DENY" onMismatch="NEUTRAL"/>
      </filters>
      <AppenderRef ref="Console"/>
      <AppenderRef ref="Log"/>
    </Root>
  </Loggers>
</Configuration>
