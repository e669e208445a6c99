<?xml version="1.0" encoding="UTF-8"?>
<config xmlns="http://www.knime.org/2008/09/XMLConfig" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.knime.org/2008/09/XMLConfig http://www.knime.org/XMLConfig_2008_09.xsd" key="settings.xml">
    <entry key="node_file" type="xstring" value="settings.xml"/>
    <config key="flow_stack"/>
    <config key="internal_node_subsettings">
        <entry key="memory_policy" type="xstring" value="CacheSmallInMemory"/>
    </config>
    <config key="model">
        <entry key="method" type="xstring" value="DESIGN"/>
        <config key="sets">
            <config key="0">
                <entry key="channel" type="xstring" value="PAST"/>
                <entry key="design" type="xstring" value="TYPED"/>
                <entry key="shortest" type="xdouble" value="0.5"/>
                <entry key="longest" type="xdouble" value="20.0"/>
                <entry key="period" type="xdouble" value="12.0"/>
                <entry key="timeConstant" type="xdouble" value="5.0"/>
                <entry key="count" type="xint" value="8"/>
                <entry key="repeats" type="xint" value="2"/>
                <entry key="harmonics" type="xint" value="3"/>
                <entry key="seasonTimeConstant" type="xdouble" value="0.0"/>
                <entry key="seasonTimeConstant_is_present" type="xboolean" value="false"/>
                <entry key="poles" type="xstring" value="0x9"/>
                <entry key="realColumn" type="xstring" value=""/>
                <entry key="imaginaryColumn" type="xstring" value=""/>
                <entry key="channelColumn" type="xstring" value=""/>
                <entry key="listColumn" type="xstring" value=""/>
            </config>
        </config>
        <entry key="column" type="xstring" value=""/>
        <config key="inputs">
            <entry key="array-size" type="xint" value="0"/>
        </config>
        <entry key="inputDelay" type="xint" value="0"/>
        <entry key="channel" type="xstring" value="PAST"/>
        <config key="missing">
            <entry key="codes" type="xstring" value=""/>
        </config>
        <entry key="lags" type="xint" value="0"/>
        <entry key="lags_is_present" type="xboolean" value="false"/>
    </config>
    <config key="variables"/>
    <config key="nodeAnnotation">
        <entry key="text" type="xstring" value="Nine plain lags"/>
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
    <entry key="state" type="xstring" value="CONFIGURED"/>
    <entry key="factory" type="xstring" value="org.plr.knime.nodes.designer.DesignerNodeFactory"/>
    <entry key="node-name" type="xstring" value="TIB Designer"/>
    <entry key="node-bundle-name" type="xstring" value="PLR nodes"/>
    <entry key="node-bundle-symbolic-name" type="xstring" value="org.plr.knime.nodes"/>
    <entry key="node-bundle-vendor" type="xstring" value="PLR for KNIME"/>
    <entry key="node-bundle-version" type="xstring" value="1.1.0"/>
    <entry key="node-feature-name" type="xstring" value="PLR for KNIME"/>
    <entry key="node-feature-symbolic-name" type="xstring" value="org.plr.knime.feature.group"/>
    <entry key="node-feature-vendor" type="xstring" value="PLR for KNIME"/>
    <entry key="node-feature-version" type="xstring" value="1.1.0"/>
    <config key="factory_settings"/>
    <config key="node_creation_config">
        <config key="Poles or training data"/>
        <config key="Basis"/>
        <config key="Poles"/>
        <config key="Basis functions"/>
        <config key="A and b"/>
    </config>
    <entry key="name" type="xstring" value="TIB Designer"/>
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
        <config key="port_4">
            <entry key="index" type="xint" value="4"/>
            <entry key="port_dir_location" type="xstring" isnull="true" value=""/>
        </config>
    </config>
    <config key="filestores">
        <entry key="file_store_location" type="xstring" isnull="true" value=""/>
        <entry key="file_store_id" type="xstring" isnull="true" value=""/>
    </config>
</config>
