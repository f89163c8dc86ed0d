# Chooses the JVM's options. Sourced by the launcher, after java.sh and limits.sh.
# Options are split into words and never taken as patterns, so call these functions under set -f.

# The heap is mostly large arrays that live long. So there is little to collect or to share out,
# and a large young generation would only raise resident memory.
collector='-XX:+UseSerialGC -XX:MaxTenuringThreshold=1' young=-Xmn32m

# Sets java_options, which go after those in jvm.options. The user's come last, so that they win.
# Its arguments are the user's.
choose_java_options() {
  java_options=''
  # The jar adds this module itself, without the JVM's warning, by a call that may change in time.
  # Pipelines ask for FastTree's version by a bare call, whose first line must not be that warning.
  if [ "$java_major" -gt 25 ]; then
    case $* in
      fasttree | 'fasttree -help' | 'fasttree -expert') ;;
      *) java_options=--add-modules=jdk.incubator.vector ;;
    esac
  fi
  # GraalVM also holds HotSpot's compiler C2, which turns all of the Vector API into instructions.
  if [ "$java_kind" = graal ]; then
    java_options="$java_options -XX:+UnlockExperimentalVMOptions -XX:-UseJVMCICompiler"
  fi
  if [ -r /sys/kernel/mm/transparent_hugepage/enabled ] &&
    read -r pages </sys/kernel/mm/transparent_hugepage/enabled &&
    [ "${pages%'[never]'}" = "$pages" ]; then
    java_options="$java_options -XX:+UseTransparentHugePages"
  fi
  read_users_options
  # This spares org.coppice.kernel.JvmTraits the time of asking.
  if [ "$java_kind" = hotspot ] && [ -n "$java_home" ] && [ -z "$steers_jvm" ]; then
    java_options="$java_options -Dcoppice.usualCompilers=true"
  fi
  choose_heap "${1:-}"
  if [ -z "$has_collector" ]; then
    size_young_generation "$@"
    java_options="$java_options $collector"
    [ "${heap:-200}" -lt 200 ] || java_options="$java_options $young"
  fi
  java_options="$java_options $small_reserves -XX:MaxRAMPercentage=80 ${COPPICE_JAVA_OPTS:-}"
  if [ -n "$heap" ]; then
    java_options="$java_options -Xmx${heap}m"
    # The JVM lets this variable override its command line.
    case ${_JAVA_OPTIONS:-} in
      *-Xmx* | *MaxHeapSize*) _JAVA_OPTIONS="$_JAVA_OPTIONS -Xmx${heap}m" ;;
    esac
  fi
}

# Every thread stops while the young generation is collected, so it grows with the processors that
# fill it. With many small files, nearly all that is allocated dies with its file. In a small young
# generation it is promoted first, which took a quarter of the time and three times the memory.
size_young_generation() {
  [ "${young#-Xmn}" != "$young" ] || return 0
  room=${heap:-$((${machine_memory:-8192} * heap_share / 100))}
  room=$((room < 3200 ? room / 16 : 188 + room / 256))
  case " $* " in
    *' --output-dir'[\ =]*) ;;
    *)
      count_processors
      room=$((room < 16 * processors ? room : 16 * processors))
      ;;
  esac
  young=-Xmn$((room < 32 ? 32 : room))m
}

# Sets has_collector, since a JVM that is given two will not start; heap, in MiB, where the user
# asks for one; heap_share, in percent; and steers_jvm, if an option might bear on the compilers.
read_users_options() {
  has_collector='' heap='' heap_share=80 steers_jvm=''
  note_options 0 ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}
  # The launcher's own share comes after those two, and so overrides them.
  heap_share=80
  note_options 0 ${_JAVA_OPTIONS:-}
  if [ -n "${COPPICE_HEAP:-}" ]; then
    case ${COPPICE_HEAP%[mMgG]} in
      '' | 0* | *[!0-9]* | "$COPPICE_HEAP" | ??????????*)
        fail "COPPICE_HEAP is '$COPPICE_HEAP'. Give a size such as 800m or 12g." 2
        ;;
    esac
    note_heap "$COPPICE_HEAP"
  fi
  note_options 0 ${COPPICE_JAVA_OPTS:-}
}

# The first argument counts the files that led here, since one may name another, or itself.
note_options() {
  for word; do
    word=${word#[\"\']}
    word=${word%[\"\']}
    case $word in
      -XX:* | @*) steers_jvm=yes ;;
    esac
    case ${word#-XX:} in
      +UseSerialGC | +UseParallelGC | +UseG1GC | +UseZGC | +UseShenandoahGC | +UseEpsilonGC | \
        +AggressiveHeap) has_collector=yes ;;
      -Xmx*) note_heap "${word#-Xmx}" ;;
      MaxHeapSize=*) note_heap "${word#*=}" ;;
      MaxRAMPercentage=[1-9]*) word=${word#*=} && heap_share=${word%%[!0-9]*} ;;
      @*) note_file "$1" "${word#@}" ;;
      VMOptionsFile=* | Flags=*) note_file "$1" "${word#*=}" ;;
    esac
  done
}

note_file() {
  [ "$1" -lt 3 ] && [ -f "$2" ] && [ -r "$2" ] || return 0
  words=''
  while read -r line || [ -n "$line" ]; do
    words="$words ${line%%#*}"
  done <"$2"
  note_options $(($1 + 1)) $words
}

# A size that is not understood here is left for the JVM to judge.
note_heap() {
  amount=${1%[kKmMgGtT]}
  case $amount in
    '' | 0* | *[!0-9]*) heap='' && return ;;
  esac
  case $1 in
    *[tT]) heap=$((amount * 1048576)) ;;
    *[gG]) heap=$((amount * 1024)) ;;
    *[mM]) heap=$amount ;;
    *[kK]) heap=$((amount / 1024)) ;;
    *) heap=$((amount / 1048576)) ;;
  esac
}

# Sets heap, or leaves it empty where nothing is asked and nothing limits. Its argument is the
# command's name.
choose_heap() {
  find_limits
  fit_to_ulimit
  if [ -z "$heap" ] && [ -n "$group_limit$largest_heap" ]; then
    memory=${group_limit:-$machine_memory}
    heap=$((memory * heap_share / 100))
    # In a small group, what the share leaves would not hold the rest of the JVM.
    room=$((memory > 2 * written_besides ? memory - written_besides : memory / 2))
    [ "$heap" -le "$room" ] || heap=$room
  elif [ -n "$largest_heap" ] && [ "$heap" -gt "$largest_heap" ] && [ "$1" != fasttree ]; then
    echo "Warning: ulimit leaves room for a heap of $largest_heap MB, and not $heap MB." >&2
  fi
  if [ -n "$largest_heap" ] && [ "$heap" -gt "$largest_heap" ]; then
    heap=$largest_heap
  fi
}

# The JVM announces each of its three variables on standard error, where pipelines expect
# FastTree's version. So this takes their words, a line each, into options_first and options_last.
take_over_variables() {
  split_options "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}"
  options_first=$words
  split_options "${_JAVA_OPTIONS:-}"
  options_last=$words
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
}

newline='
'

# Sets words. As in the JVM, either kind of quote keeps spaces within a word.
split_options() {
  rest="$1 " words='' word=''
  while [ -n "$rest" ]; do
    plain=${rest%%[[:space:]\"\']*}
    word=$word$plain rest=${rest#"$plain"}
    mark=${rest%"${rest#?}"} rest=${rest#?}
    case $mark in
      \" | \')
        word=$word${rest%%"$mark"*} rest=${rest#*"$mark"}
        ;;
      *)
        # All users can see a command line, and a run from it has no use for a proxy's password.
        case ${word%%=*} in
          '' | -D*[Pp]ass* | -D*[Ss]ecret* | -D*[Tt]oken*) ;;
          *) words=$words$word$newline ;;
        esac
        word=''
        ;;
    esac
  done
}
