# Sourced by the scripts in benchmarks/ and tests/. run_tool builds everything, then runs a class of
# one of those modules with the checkout as its first argument.

run_tool() {
  local root
  root=$(CDPATH='' cd -P -- "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
  . "$root/config/launch.sh"
  find_jdk
  (cd "$root" && JAVA_HOME=$jdk MAVEN_OPTS="${MAVEN_OPTS:-} --sun-misc-unsafe-memory-access=allow" \
    mvn package --batch-mode --quiet -Dquick -Dmaven.test.skip) >&2
  exec "$jdk/bin/java" -XX:+UseParallelGC --add-exports java.base/jdk.internal.vm=ALL-UNNAMED \
    --add-opens java.base/java.lang=ALL-UNNAMED \
    -cp "$root/benchmarks/target/classes:$root/tests/target/classes:$root/nsim-cli/target/nsim.jar" "$1" "$root" "${@:2}"
}
