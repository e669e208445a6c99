<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<fragment>
  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/" factory-class="org.plr.knime.tests.harness.TableSourceFactory" hidden="true"/>
  </extension>
</fragment>
