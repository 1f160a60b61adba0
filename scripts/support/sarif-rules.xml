<?xml version="1.0" encoding="utf-8"?>
<Properties>
  <!-- This rule asks the network for each address in a log. -->
  <Properties Key="SARIF2006.UrisShouldBeReachable.Options">
    <Property Key="RuleEnabled" Value="Disabled" Type="Driver.RuleEnabledState" />
  </Properties>
</Properties>
