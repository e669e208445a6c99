<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.plr.knime" label="PLR for KNIME" version="1.2.0.qualifier" provider-name="PLR for KNIME">
  <description>Impulse responses, adaptive forecasts and anomaly flags for time series: the nodes TIB Designer, SRDF Identifier, SRDF Predictor and Impulse Response Plot.</description>
  <copyright>Copyright 2026 The PLR for KNIME authors</copyright>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">Apache License, Version 2.0. The bundle org.plr.knime.core holds its text and the notices of the embedded libraries, in META-INF/LICENSE and META-INF/NOTICE.</license>

  <plugin id="org.plr.knime.core" version="0.0.0"/>
  <plugin id="org.plr.knime.nodes" version="0.0.0"/>
</feature>
