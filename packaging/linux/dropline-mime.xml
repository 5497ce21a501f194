<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-dropline-project">
    <comment>Dropline project</comment>
    <sub-class-of type="application/json"/>
    <icon name="dropline"/>
    <glob pattern="*.dnet"/>
  </mime-type>
</mime-info>
