<?xml version="1.0" encoding="UTF-8"?>
<!-- MyFaces does not build without a context parameter. -->
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="5.0">
  <context-param>
    <param-name>jakarta.faces.PROJECT_STAGE</param-name>
    <param-value>Production</param-value>
  </context-param>
</web-app>
