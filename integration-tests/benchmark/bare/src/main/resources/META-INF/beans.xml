<!-- Lets the hooked app find the beans in this jar. -->
<beans/>
