<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.plr.knime">
    <category name="plr"/>
  </feature>
  <feature id="org.plr.knime.source">
    <category name="sources"/>
  </feature>
  <category-def name="plr" label="PLR for KNIME">
    <description>Impulse responses, adaptive forecasts and anomaly flags for time series.</description>
  </category-def>
  <category-def name="sources" label="Sources">
    <description>For developers. The nodes run without them.</description>
  </category-def>
</site>
