<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.knime.org/2008/09/XMLConfig http://www.knime.org/XMLConfig_2008_09.xsd" key="settings.xml">
    <entry key="node_file" type="xstring" value="settings.xml"/>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings">
        <entry key="memory_policy" type="xstring" value="CacheSmallInMemory"/>
    </config>
    <config key="model">
        <entry key="season" type="xint" value="0"/>
        <entry key="moreSeasons" type="xstring" value=""/>
        <config key="forecast">
            <entry key="holidays" type="xstring" value=""/>
            <entry key="minimum" type="xdouble" value="0.0"/>
            <entry key="minimum_is_present" type="xboolean" value="false"/>
            <entry key="maximum" type="xdouble" value="0.0"/>
            <entry key="maximum_is_present" type="xboolean" value="false"/>
            <entry key="learnAcross" type="xboolean" value="false"/>
        </config>
        <entry key="confidence" type="xdouble" value="0.95"/>
        <entry key="growth" type="xstring" value="AUTO"/>
        <entry key="allowNegative" type="xboolean" value="false"/>
        <entry key="falseAlarmRows" type="xint" value="2000"/>
        <entry key="alarmOn" type="xstring" value="BOTH"/>
        <entry key="anomalyThreshold" type="xdouble" value="4.0"/>
        <entry key="model" type="xstring" value="AUTOMATIC"/>
        <entry key="baseline" type="xstring" value="MEAN"/>
        <entry key="memory" type="xstring" value="AUTOMATIC"/>
        <entry key="memoryRows" type="xint" value="1000"/>
        <entry key="forgettingFactor" type="xdouble" value="0.999"/>
        <config key="filter">
            <entry key="engine" type="xstring" value="SRDF"/>
            <entry key="stepSize" type="xdouble" value="0.05"/>
            <entry key="feedback" type="xstring" value="RESIDUAL"/>
            <entry key="prior" type="xdouble" value="0.0"/>
            <entry key="prior_is_present" type="xboolean" value="false"/>
            <entry key="raw" type="xboolean" value="false"/>
        </config>
        <config key="intervals">
            <entry key="confidence" type="xstring" value=""/>
        </config>
        <config key="alarms">
            <entry key="falseAlarmRows" type="xint" value="0"/>
            <entry key="falseAlarmRows_is_present" type="xboolean" value="false"/>
            <entry key="alarmOn" type="xstring" value="STORED"/>
            <entry key="anomalyThreshold" type="xdouble" value="0.0"/>
            <entry key="anomalyThreshold_is_present" type="xboolean" value="false"/>
        </config>
        <entry key="overrideRows" type="xboolean" value="false"/>
        <config key="columns">
            <entry key="array-size" type="xint" value="8"/>
            <entry key="0" type="xstring" value="speed"/>
            <entry key="1" type="xstring" value="current"/>
            <entry key="2" type="xstring" value="flow"/>
            <entry key="3" type="xstring" value="pressure"/>
            <entry key="4" type="xstring" value="vibration"/>
            <entry key="5" type="xstring" value="bearing_temperature"/>
            <entry key="6" type="xstring" value="motor_temperature"/>
            <entry key="7" type="xstring" value="air_temperature"/>
        </config>
        <entry key="separateColumns" type="xboolean" value="false"/>
        <config key="inputs">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <entry key="inputDelay" type="xint" value="0"/>
        <config key="rows">
            <entry key="timeColumn" type="xstring" value="time"/>
            <config key="moreTimeColumns">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <entry key="groupColumn" type="xstring" value=""/>
            <config key="moreGroupColumns">
                <entry key="array-size" type="xint" value="0"/>
            </config>
            <entry key="keepGroupTypes" type="xboolean" value="true"/>
            <entry key="experimentColumn" type="xstring" value=""/>
            <entry key="gaps" type="xstring" value="AUTO"/>
            <entry key="step" type="xstring" value=""/>
            <entry key="outOfOrder" type="xstring" value="SORT"/>
            <entry key="repeated" type="xstring" value="KEEP"/>
            <entry key="dateOrder" type="xstring" value="AUTO"/>
        </config>
        <config key="missing">
            <entry key="codes" type="xstring" value=""/>
        </config>
        <config key="report">
            <entry key="lags" type="xint" value="-1"/>
            <entry key="horizon" type="xint" value="20"/>
            <entry key="snapshotRows" type="xint" value="0"/>
            <entry key="snapshotRows_is_present" type="xboolean" value="false"/>
        </config>
        <config key="modelFile">
            <entry key="enabled" type="xboolean" value="false"/>
            <config key="file">
                <config key="path">
                    <entry key="location_present" type="xboolean" value="true"/>
                    <entry key="file_system_type" type="xstring" value="LOCAL"/>
                    <entry key="path" type="xstring" value=""/>
                </config>
            </config>
        </config>
        <entry key="startWithoutFile" type="xboolean" value="false"/>
        <config key="savedModel">
            <entry key="enabled" type="xboolean" value="false"/>
            <config key="file">
                <config key="path">
                    <entry key="location_present" type="xboolean" value="true"/>
                    <entry key="file_system_type" type="xstring" value="LOCAL"/>
                    <entry key="path" type="xstring" value=""/>
                </config>
            </config>
            <entry key="overwrite" type="xboolean" value="false"/>
        </config>
        <entry key="predictionsOnly" type="xboolean" value="false"/>
        <entry key="variablePrefix" type="xstring" value="srdf_"/>
        <entry key="threads" type="xint" value="0"/>
    </config>
    <config key="variables"/>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Eight sensors, jointly"/>
        <entry key="contentType" type="xstring" value="text/plain"/>
        <entry key="bgcolor" type="xint" value="16777215"/>
        <entry key="x-coordinate" type="xint" value="0"/>
        <entry key="y-coordinate" type="xint" value="0"/>
        <entry key="width" type="xint" value="0"/>
        <entry key="height" type="xint" value="0"/>
        <entry key="alignment" type="xstring" value="CENTER"/>
        <entry key="borderSize" type="xint" value="0"/>
        <entry key="borderColor" type="xint" value="0"/>
        <entry key="defFontSize" type="xint" value="-1"/>
        <entry key="annotation-version" type="xint" value="20230412"/>
        <config key="styles"/>
    </config>
    <entry key="customDescription" type="xstring" isnull="true" value=""/>
    <entry key="state" type="xstring" value="IDLE"/>
    <entry key="factory" type="xstring" value="org.plr.knime.nodes.identifier.IdentifierNodeFactory"/>
    <entry key="node-name" type="xstring" value="SRDF Identifier"/>
    <entry key="node-bundle-name" type="xstring" value="PLR nodes"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.plr.knime.nodes"/>
    <entry key="node-bundle-vendor" type="xstring" value="PLR for KNIME"/>
    <entry key="node-bundle-version" type="xstring" value="1.2.0"/>
    <entry key="node-feature-name" type="xstring" value="PLR for KNIME"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.plr.knime.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="PLR for KNIME"/>
    <entry key="node-feature-version" type="xstring" value="1.2.0"/>
    <config key="factory_settings"/>
    <config key="node_creation_config">
        <config key="Series"/>
        <config key="Basis"/>
        <config key="Model to continue"/>
        <config key="Start coefficients"/>
        <config key="Predictions"/>
        <config key="Model"/>
        <config key="Diagnostics"/>
        <config key="Components"/>
        <config key="Coefficients"/>
        <config key="Snapshots"/>
        <config key="Events"/>
    </config>
    <entry key="name" type="xstring" value="SRDF Identifier"/>
    <entry key="hasContent" type="xboolean" value="false"/>
    <entry key="isInactive" type="xboolean" value="false"/>
    <config key="ports">
        <config key="port_1">
            <entry key="index" type="xint" value="1"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_2">
            <entry key="index" type="xint" value="2"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
        <config key="port_3">
            <entry key="index" type="xint" value="3"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
