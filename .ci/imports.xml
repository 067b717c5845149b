<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
    "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- Imports run one way. -->
<import-control pkg="org.shortfall" strategyOnMismatch="allowed">
  <subpackage name="qp">
    <disallow pkg="org.shortfall"/>
  </subpackage>
  <subpackage name="internal">
    <disallow pkg="java.nio.file"/>
    <allow pkg="org.shortfall.internal.grid"/>
    <disallow pkg="org.shortfall.internal"/>
    <subpackage name="screen">
      <allow pkg="org.shortfall.internal.deficit"/>
    </subpackage>
    <subpackage name="paper">
      <allow pkg="org.shortfall.internal.deficit"/>
    </subpackage>
    <subpackage name="solvers">
      <allow pkg="org.shortfall.internal.(deficit|paper|solvers)" regex="true"/>
    </subpackage>
    <subpackage name="storage">
      <allow pkg="org.shortfall.internal.deficit"/>
    </subpackage>
    <subpackage name="pilot">
      <allow pkg="org.shortfall.internal.(deficit|sampling)" regex="true"/>
    </subpackage>
    <subpackage name="trial">
      <allow pkg="org.shortfall.internal"/>
    </subpackage>
  </subpackage>
  <subpackage name="job">
    <disallow pkg="org.shortfall.job.cli"/>
    <subpackage name="input">
      <disallow pkg="org.shortfall.job.(study|report|results|credit)" regex="true"/>
      <disallow pkg="org.apache.spark"/>
    </subpackage>
    <subpackage name="report">
      <disallow pkg="org.apache.spark"/>
    </subpackage>
    <subpackage name="cli">
      <allow pkg="org.shortfall.job.cli"/>
    </subpackage>
  </subpackage>
</import-control>
