<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>

  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="crossdock.service.LogText">
        <pattern>%d{yyyy-MM-dd'T'HH:mm:ss'Z', UTC} %-5level %msg%n%ex{${CROSSDOCK_LOG_TRACE:-0}}</pattern>
      </layout>
    </encoder>
  </appender>

  <!-- A route's own log steps come under the root; the libraries speak only when something is wrong. -->
  <root level="${CROSSDOCK_LOG_LEVEL:-INFO}">
    <appender-ref ref="stderr"/>
  </root>
  <logger name="crossdock.intake.InputLog" level="${crossdock.inputLogLevel:-INHERITED}"/>
  <logger name="org" level="WARN"/>
  <logger name="io" level="WARN"/>
  <logger name="com" level="WARN"/>

  <!-- These would repeat, with a stack trace, a failure that has its own line. -->
  <logger name="org.apache.camel.processor.errorhandler" level="OFF"/>
  <logger name="org.apache.camel.component.file.GenericFileOnCompletion" level="ERROR"/>
  <logger name="org.apache.camel.impl.engine.AbstractCamelContext" level="OFF"/>
  <logger name="com.zaxxer.hikari" level="ERROR"/>
  <logger name="org.apache.kafka.clients.NetworkClient" level="ERROR"/>
  <logger name="org.apache.camel.support.task" level="ERROR"/>
  <logger name="com.rabbitmq.client.impl.ForgivingExceptionHandler" level="OFF"/>
  <logger name="org.springframework.amqp.rabbit.connection" level="OFF"/>
</configuration>
