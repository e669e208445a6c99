<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category
        path="/community"
        level-id="plr"
        name="PLR Time Series"
        description="Impulse responses, adaptive forecasts and anomaly flags for time series"
        icon="icons/category.png"/>
  </extension>

  <extension point="org.knime.workbench.repository.nodes">
    <node
        category-path="/community/plr"
        factory-class="org.plr.knime.nodes.identifier.IdentifierNodeFactory"/>
    <node
        category-path="/community/plr"
        factory-class="org.plr.knime.nodes.predictor.PredictorNodeFactory"
        after="org.plr.knime.nodes.identifier.IdentifierNodeFactory"/>
    <node
        category-path="/community/plr"
        factory-class="org.plr.knime.nodes.response.ResponsePlotNodeFactory"
        after="org.plr.knime.nodes.predictor.PredictorNodeFactory"/>
    <node
        category-path="/community/plr"
        factory-class="org.plr.knime.nodes.designer.DesignerNodeFactory"
        after="org.plr.knime.nodes.response.ResponsePlotNodeFactory"/>
  </extension>

  <extension point="org.knime.core.PortType">
    <portType
        name="TIB Basis"
        color="#e69f00"
        hidden="false"
        objectClass="org.plr.knime.nodes.port.BasisPortObject"
        objectSerializer="org.plr.knime.nodes.port.BasisPortObject$Serializer"
        specClass="org.plr.knime.nodes.port.BasisPortSpec"
        specSerializer="org.plr.knime.nodes.port.BasisPortSpec$Serializer"/>
    <portType
        name="SRDF Model"
        color="#0072b2"
        hidden="false"
        objectClass="org.plr.knime.nodes.port.ModelPortObject"
        objectSerializer="org.plr.knime.nodes.port.ModelPortObject$Serializer"
        specClass="org.plr.knime.nodes.port.ModelPortSpec"
        specSerializer="org.plr.knime.nodes.port.ModelPortSpec$Serializer"/>
  </extension>
</plugin>
