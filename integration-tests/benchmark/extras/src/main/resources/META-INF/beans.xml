<!-- Lets the Redis and JDBC apps find the endpoint in this jar. -->
<beans/>
