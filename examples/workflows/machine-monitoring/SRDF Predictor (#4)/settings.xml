<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.knime.org/2008/09/XMLConfig http://www.knime.org/XMLConfig_2008_09.xsd" key="settings.xml">
    <entry key="node_file" type="xstring" value="settings.xml"/>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings">
        <entry key="memory_policy" type="xstring" value="CacheSmallInMemory"/>
    </config>
    <config key="model">
        <entry key="task" type="xstring" value="SCORE"/>
        <entry key="horizonFromInputs" type="xboolean" value="true"/>
        <entry key="horizon" type="xint" value="20"/>
        <config key="intervals">
            <entry key="confidence" type="xstring" value=""/>
        </config>
        <entry key="levels" type="xstring" value=""/>
        <entry key="totals" type="xboolean" value="false"/>
        <config key="forecast">
            <entry key="holidays" type="xstring" value=""/>
            <entry key="minimum" type="xdouble" value="0.0"/>
            <entry key="minimum_is_present" type="xboolean" value="false"/>
            <entry key="maximum" type="xdouble" value="0.0"/>
            <entry key="maximum_is_present" type="xboolean" value="false"/>
            <entry key="learnAcross" type="xboolean" value="false"/>
        </config>
        <config key="scale">
            <entry key="growth" type="xstring" value="STORED"/>
            <entry key="allowNegative" type="xstring" value="STORED"/>
        </config>
        <config key="alarms">
            <entry key="falseAlarmRows" type="xint" value="0"/>
            <entry key="falseAlarmRows_is_present" type="xboolean" value="false"/>
            <entry key="alarmOn" type="xstring" value="STORED"/>
            <entry key="anomalyThreshold" type="xdouble" value="0.0"/>
            <entry key="anomalyThreshold_is_present" type="xboolean" value="false"/>
        </config>
        <config key="missing">
            <entry key="codes" type="xstring" value=""/>
        </config>
        <entry key="overrideRows" type="xboolean" value="false"/>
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
        <entry key="variablePrefix" type="xstring" value="srdf_"/>
        <entry key="threads" type="xint" value="0"/>
    </config>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Score rows"/>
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
    <entry key="factory" type="xstring" value="org.plr.knime.nodes.predictor.PredictorNodeFactory"/>
    <entry key="node-name" type="xstring" value="SRDF Predictor"/>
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
        <config key="Model"/>
        <config key="Rows or future inputs"/>
        <config key="Forecast or scored rows"/>
        <config key="Backtest, events or fit">
            <config key="port_0">
                <entry key="object_class" type="xstring" value="org.knime.core.node.BufferedDataTable"/>
            </config>
        </config>
    </config>
    <entry key="name" type="xstring" value="SRDF Predictor"/>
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
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
