#!/bin/sh
# Runs Maven 3.9 or newer, which quarkus:dev needs. An older Maven fetches one, once, through its own repositories.
set -eu

version=3.9.16
cache=${XDG_CACHE_HOME:-$HOME/.cache}/quarkus-sf-auth
home=$cache/apache-maven-$version

if ! command -v mvn >/dev/null 2>&1; then
  echo "mvnw: no mvn on PATH. Install Maven (3.6.3 or newer) and a JDK (17 or newer)." >&2
  exit 1
fi

case $(mvn -B --version | sed -n 's/.*Apache Maven \([0-9][0-9.]*\).*/\1/p') in
  3.9.* | 3.[1-9][0-9].* | [4-9].*) exec mvn "$@" ;;
esac

if [ ! -x "$home/bin/mvn" ]; then
  echo "mvnw: unpacking Maven $version into $cache" >&2
  mkdir -p "$cache"
  # Unpacked aside and then renamed, so that an interrupted run leaves no half Maven behind.
  staging=$(mktemp -d "$cache/unpack.XXXXXX")
  trap 'rm -rf "$staging"' EXIT
  (cd "$staging" && mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack \
    "-Dartifact=org.apache.maven:apache-maven:$version:tar.gz:bin" "-DoutputDirectory=$staging" >&2)
  chmod +x "$staging/apache-maven-$version/bin/mvn"
  [ -d "$home" ] || mv "$staging/apache-maven-$version" "$home"
  rm -rf "$staging"
fi

exec "$home/bin/mvn" "$@"
