# Sourced by both launchers and by CI; the archive has it as lib/launch.sh. find_jdk sets $jdk to the
# home of a JDK 25 or later. launch_nsim JAR CACHES ARGUMENTS then runs the jar there, in place of the
# shell. CACHES is a folder for the JDK's ahead-of-time caches, or empty for none.
# distribution/bin/nsim.cmd does the same on Windows, with no cache.

collector='-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC'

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
  [[ -z $jdk || $jdk == /* ]] || jdk=$PWD/$jdk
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

# JDK 25 uses a cache even if the jars have changed since. So the cache's folder has a stamp with the
# time of each file that it was made from. A folder with stamps and no cache is a failed training.
is_current() {
  local file stamp
  for file in "${@:2}"; do
    stamp=$1/${file##*/}.stamp
    [[ -e $stamp && ! $file -nt $stamp && ! $file -ot $stamp ]] || return 1
  done
}

# train FOLDER JAR FILES makes a cache by running a small all-to-all, which also gives the JIT compiler
# its profiles. Making the work folder is the lock, and launchers that do not get it go on uncached.
train() (
  local folder=$1 jar=$2 work=$1.new file
  mkdir -p "${folder%/*}" || exit
  # A launcher that was killed outright leaves its work folder behind.
  [ -z "$(find "$work" -prune -mmin +10)" ] || rm -rf "$work"
  mkdir "$work" || exit
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM HUP
  is_current "$folder" "${@:3}" && exit
  for file in "${@:3}"; do touch -r "$file" "$work/${file##*/}.stamp"; done
  is_current "$work" "${@:3}" || exit

  [ ! -t 3 ] || echo "nsim: preparing for faster starts..." >&3
  mkdir "$work/run" && cd "$work/run" || exit
  printf 'topology:\n  kind: torus\n  shape: 8x8x8\nlink:\n  bandwidth: 8 GB/s\n' >machine.yaml
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  NSIM_INDEPENDENT=1 "$jdk/bin/java" "${options[@]}" "${cache_options[@]}" -XX:+UseParallelGC \
    -XX:AOTCacheOutput=nsim.aot -jar "$jar" run machine.yaml alltoall --set packet.mtu=256B bytes=64B &&
    mv nsim.aot "$work"
  cd / && rm -rf "$work/run" "$folder" && mv "$work" "$folder" && trap - EXIT
)

# Some options cannot be given with a cache, so it is used only with those that are known to be safe.
suits_cache() {
  local safe='^( |-(Xm[xs]|Xss|Xlog|XX:TieredStopAtLevel|D)[^[:space:]]* )*$'
  [[ "$1 " =~ $safe ]]
}

# Sets $given to the user's Java options, in the order in which Java takes them, with the text of any
# files of options among them.
read_given_options() {
  local words word
  read -r -d '' -a words \
    <<<"${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${NSIM_JAVA_OPTS:-} ${_JAVA_OPTIONS:-}" || true
  given=
  for word in ${words[@]+"${words[@]}"}; do
    given+=" $word"
    if [[ $word =~ ^(@|-XX:VMOptionsFile=)(.+) && -f ${BASH_REMATCH[2]} ]]; then
      given+=" $(sed 's/#.*//' "${BASH_REMATCH[2]}" 2>/dev/null || true)"
    fi
  done
}

# fit_address_space GIVEN adds to $options what Java needs under ulimit -v. Left alone, it reserves half
# of the limit for the heap, 1 GiB for classes and 64 MiB for each thread's malloc, and crashes.
fit_address_space() {
  local limit
  limit=$(ulimit -v)
  [[ $limit =~ ^[0-9]+$ ]] || return 0
  # In MiB. Code, libraries and stacks take 900, and the collector's tables a share of the heap.
  limit=$((limit / 1024))
  local classes=$((limit / 16 < 1024 ? limit / 16 : 1024))
  local room=$(((limit - classes - 900) * 15 / 16))
  if [ "$room" -lt 64 ]; then
    echo "nsim: ulimit -v allows $limit MiB, too little for Java with any -Xmx; it needs 1100 MiB" >&2
    return 1
  fi
  if [[ $1 =~ .*(-Xmx|-XX:MaxHeapSize=)([0-9]+)([kKmMgGtT]?) ]]; then
    local heap=$((10#${BASH_REMATCH[2]}))
    case ${BASH_REMATCH[3]} in
      '') heap=$((heap >> 20)) ;;
      [kK]) heap=$((heap >> 10)) ;;
      [gG]) heap=$((heap << 10)) ;;
      [tT]) heap=$((heap << 20)) ;;
    esac
    if [ "$heap" -gt "$room" ]; then
      echo "nsim: a heap of $heap MiB does not fit in the $limit MiB that ulimit -v allows;" \
        "use NSIM_JAVA_OPTS=-Xmx${room}m or less" >&2
      return 1
    fi
  elif [ "$room" -lt $((limit / 2)) ]; then
    options+=("-Xmx${room}m")
  fi
  options+=("-XX:CompressedClassSpaceSize=${classes}m")
  export MALLOC_ARENA_MAX=${MALLOC_ARENA_MAX:-2}
}

launch_nsim() {
  local jar=$1 caches=$2 options cache_options extra given
  shift 2
  local common=${BASH_SOURCE[0]%/*}/jvm.options
  options=("@$common")
  [ ! -d /sys/kernel/mm/transparent_hugepage ] || options+=(-XX:+UseTransparentHugePages)
  read_given_options
  fit_address_space "$given" || exit 2

  # The default heap is most of the machine, of which a fortieth is more than the young objects need.
  [[ "$given ${options[*]}" =~ -Xm[xn]|HeapSize|NewSize|MaxRAM ]] || options+=(-XX:NewRatio=127 -XX:NewSize=24m)

  # Machine code in a cache would crash on a host with an older processor. The cache is mapped where it
  # needs no relocating, and one that does not fit this JVM is passed over in silence.
  cache_options=(-XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:ArchiveRelocationMode=0
    '-Xlog:aot*=off,cds*=off:stderr')
  if [ -n "$caches" ] && suits_cache "$given"; then
    # A cache holds the paths of the jars, so a moved or copied nsim needs another.
    local folder=$caches${jar%/*}/$HOSTTYPE${jdk//\//-}
    local files=("$jar" "${jar%/*}"/lib/*.jar "$jdk/release" "${BASH_SOURCE[0]}" "$common")
    # Java handles Ctrl-C itself, after which bash would go on.
    trap 'exit 130' INT
    is_current "$folder" "${files[@]}" ||
      train "$folder" "$jar" "${files[@]}" 3>&2 </dev/null >/dev/null 2>&1 || true
    if is_current "$folder" "${files[@]}" && [ -r "$folder/nsim.aot" ]; then
      options+=("${cache_options[@]}" "-XX:AOTCache=$folder/nsim.aot")
    fi
  fi

  # Parked ranks need the parallel collector, but Java refuses to be given two.
  [[ $given =~ $collector ]] || options+=(-XX:+UseParallelGC)
  read -r -d '' -a extra <<<"${NSIM_JAVA_OPTS:-}" || true
  exec "$jdk/bin/java" "${options[@]}" ${extra[@]+"${extra[@]}"} -jar "$jar" "$@"
}
