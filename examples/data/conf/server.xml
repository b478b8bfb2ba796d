<Server port="8005">
  <Service name="Catalina">
    <Connector port="8080" />
    <!-- To serve TLS, uncomment the connector on port 8443 -->
    <!--
    <Connector port="8443" SSLEnabled="true">
      <SSLHostConfig />
    </Connector>
    -->
  </Service>
</Server>
