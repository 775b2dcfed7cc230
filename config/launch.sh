# Sourced by both launchers and by CI; the archive has it as lib/launch.sh. find_jdk sets $jdk to the
# home of a JDK 25 or later. launch_nsim JAR ARGUMENTS then runs the jar there, in place of the shell.
# distribution/bin/nsim.cmd has the same options for Windows.

is_recent_jdk() {
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  local line
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      [ "${BASH_REMATCH[1]}" -ge 25 ]
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  jdk=${JAVA_HOME:-}
  is_recent_jdk "$jdk" && return
  local javac
  if javac=$(command -v javac); then
    javac=$(readlink -f "$javac" 2>/dev/null || echo "$javac")
    jdk=${javac%/bin/javac}
    is_recent_jdk "$jdk" && return
  fi
  for jdk in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    is_recent_jdk "$jdk" && return
  done
  echo "nsim: no JDK 25 or later was found in JAVA_HOME, on PATH or in the usual folders." >&2
  echo "Install one, or point JAVA_HOME at it." >&2
  return 1
}

launch_nsim() {
  local options extra
  # The heap starts small, grows while collecting takes over a tenth of the time, and may take most of
  # the machine. Parked ranks need the parallel collector.
  options=(-XX:InitialRAMPercentage=0.5 -XX:MaxRAMPercentage=75 -XX:GCTimeRatio=9 -XX:+UseCondCardMark
    -Xlog:disable -Xlog:all=error:stderr)
  [[ ${NSIM_JAVA_OPTS:-} == *+Use*GC* ]] || options+=(-XX:+UseParallelGC)
  [ ! -d /sys/kernel/mm/transparent_hugepage ] || options+=(-XX:+UseTransparentHugePages)
  read -r -a extra <<<"${NSIM_JAVA_OPTS:-}"
  exec "$jdk/bin/java" "${options[@]}" ${extra[@]+"${extra[@]}"} -jar "$@"
}
