# Chooses a JVM. Sourced by the launchers.

fail() {
  printf 'Error: %s\n' "$1" >&2
  exit "${2:-1}"
}

# Where a release has its own runtime, if it has one.
own_java=${lib:+$lib/runtime}

# Sets java, java_version (such as 17.0.9), java_major, java_kind (hotspot, graal or other), and
# java_home where it is known. A release's own runtime comes before all but the user's choice, and
# sets is_own_java. An argument replaces the complaint that there is no Java.
find_java() {
  java='' java_home='' java_version='' java_kind='' java_major=0 java_rank=0 is_own_java=''
  if [ -n "${COPPICE_JAVA:-}" ]; then
    if [ -d "$COPPICE_JAVA" ]; then
      consider_program "$COPPICE_JAVA/bin/java"
    else
      consider_program "$COPPICE_JAVA"
    fi
    [ "$java_major" -ge 17 ] ||
      fail "COPPICE_JAVA is '$COPPICE_JAVA', which is not Java 17 or newer." 2
    return
  fi
  if [ -n "$own_java" ] && consider_home "$own_java"; then
    is_own_java=yes
    return
  fi
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
    consider_home "$home" || true
  done
  consider_program java
  [ "$java_major" -ge 17 ] ||
    fail "${1:-Coppice needs Java 17 or newer.} Install it, or name one in COPPICE_JAVA."
}

# Reads a JDK's version and kind from its release file, which is far quicker than starting it.
consider_home() {
  [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
  version='' kind=hotspot
  while IFS='="' read -r key _ value _; do
    case $key=$value in
      JAVA_VERSION=[1-9]*)
        version=$value
        # A shell reads slowly, so leave a JDK that cannot win whatever its kind.
        [ $((${value%%[!0-9]*} + 2000)) -gt "$java_rank" ] || return 0
        ;;
      GRAALVM_VERSION=*) kind=graal ;;
      JVM_VARIANT=[Oo]pen[Jj]9 | JVM_VARIANT=[Zz]ero) kind=other ;;
    esac
  done <"$1/release"
  [ -n "$version" ] || return 1
  keep_if_better "$version" "$kind" "$1/bin/java" "$1"
}

consider_program() {
  program=$(command -v "$1") || return 0
  real=$(readlink -f -- "$program" 2>/dev/null) || real=$program
  [ "$real" != "$java" ] || return 0
  if ! consider_home "${real%/bin/java}"; then
    # With its usual reserves, a JVM may not even tell its version under ulimit -v.
    said=$(MALLOC_ARENA_MAX=2 JAVA_TOOL_OPTIONS='-Xmx16m -XX:CompressedClassSpaceSize=16m' \
      JDK_JAVA_OPTIONS='' _JAVA_OPTIONS='' "$program" -version 2>&1 </dev/null) || true
    case $said in
      *GraalVM*) kind=graal ;;
      *OpenJ9* | *'Zero VM'*) kind=other ;;
      *) kind=hotspot ;;
    esac
    case $said in
      *' version "'*) said=${said#*' version "'} && keep_if_better "${said%%\"*}" $kind "$program" '' ;;
    esac
  fi
}

# The vector kernels are several times faster where HotSpot's compiler C2 takes them, which counts
# for more than a newer version. GraalVM can be switched to C2, and the others lack it.
keep_if_better() {
  major=${1%%[!0-9]*}
  [ "${major:-0}" -ge 17 ] || return 0
  case $2 in
    hotspot) rank=$((major + 2000)) ;;
    graal) rank=$((major + 1000)) ;;
    *) rank=$major ;;
  esac
  if [ "$rank" -gt "$java_rank" ]; then
    java_rank=$rank java_major=$major java_version=$1 java_kind=$2 java=$3 java_home=$4
  fi
}

# Call this last before the JVM. It adds to java_options.
#
# HotSpot writes its report of a crash to descriptor 1, whatever the options say. So descriptor 1
# becomes standard error, and the results go to a spare one, which org.coppice.cli.ResultStream
# opens. A wrapper around java may not pass that one on, so there the report is switched off.
guard_standard_output() {
  true >&2 || exec 2>/dev/null
  if [ -n "$java_home" ] && [ -f "$java_home/lib/modules" ]; then
    for spare in 9 8 7 6 5 4 3; do
      if ! { true >&$spare; } 2>/dev/null; then
        eval "exec $spare>&1 1>&2"
        java_options="$java_options -Dcoppice.results=$spare"
        return
      fi
    done
  fi
  java_options="-XX:+SuppressFatalErrorMessage $java_options"
}
