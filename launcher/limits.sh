# Finds how much memory and how many processors Linux lets this process have. Sourced by the launchers.
# Sizes are in MiB, and empty where there is no limit. No other program is started, to save time.

# The tests put a folder of their own in front of /proc and /sys.
system=''

# Sets machine_memory, group_limit, address_limit (ulimit -v) and data_limit (ulimit -d).
find_limits() {
  machine_memory='' group_limit='' address_limit='' data_limit=''
  [ -r "$system/proc/meminfo" ] && [ -r "$system/proc/self/limits" ] || return 0
  read -r _ amount _ <"$system/proc/meminfo"
  machine_memory=$((amount / 1024))
  while read -r _ resource _ amount _; do
    case "$resource $amount" in
      'data '[0-9]*) data_limit=$((amount / 1048576)) ;;
      'address '[0-9]*) address_limit=$((amount / 1048576)) ;;
    esac
  done <"$system/proc/self/limits"
  [ -r "$system/proc/self/cgroup" ] || return 0
  while IFS=: read -r _ controllers group; do
    case ,$controllers, in
      ,,) climb_groups "$system/sys/fs/cgroup" "$group" ;;
      *,memory,*) climb_groups "$system/sys/fs/cgroup/memory" "$group" ;;
    esac
  done <"$system/proc/self/cgroup"
}

# Sets processors, or 1 where Linux does not tell. Its list is like 0-3,8.
count_processors() {
  processors=1
  [ -r "$system/proc/self/status" ] || return 0
  while read -r name list; do
    [ "$name" = Cpus_allowed_list: ] || continue
    processors=0 list=$list,
    while [ "${list#[0-9]}" != "$list" ]; do
      range=${list%%,*} list=${list#*,}
      processors=$((processors + ${range#*-} - ${range%-*} + 1))
    done
    return 0
  done <"$system/proc/self/status"
}

# A limit on any group above ours binds us too, and SLURM sets it there. Java before 24 reads only
# our own group under cgroup v2. A container may see only the top of its path, so a missing folder
# is passed over.
climb_groups() {
  group=${2%/}
  # Under cgroup v1 this also tells of groups above a container's view.
  if [ -r "$1/memory.limit_in_bytes" ] && [ ! -d "$1$group" ] && [ -r "$1/memory.stat" ]; then
    while read -r name amount; do
      [ "$name" != hierarchical_memory_limit ] || lower_group_limit "$amount"
    done <"$1/memory.stat"
  fi
  while :; do
    for name in memory.max memory.high memory.limit_in_bytes; do
      if [ -r "$1$group/$name" ] && read -r amount <"$1$group/$name"; then
        lower_group_limit "$amount"
      fi
    done
    case $group in
      */*) group=${group%/*} ;;
      *) return 0 ;;
    esac
  done
}

# No limit is written as "max", or as a number of 19 or 20 digits.
lower_group_limit() {
  case $1 in
    '' | *[!0-9]* | ???????????????????*) return 0 ;;
  esac
  if [ $(($1 / 1048576)) -lt "${group_limit:-$machine_memory}" ]; then
    group_limit=$(($1 / 1048576))
  fi
}

# What a JVM takes besides its heap and its threads' stacks, in MiB: the spaces that it reserves
# for classes and compiled code, and all that it maps and writes. The last two are the peaks of
# VmSize and VmData in runs on Java 17 and 25, with a margin. Spark has larger figures.
class_space=32 code_space=64 mapped_besides=560 written_besides=160

# Sets largest_heap, the most that ulimit leaves room for, and small_reserves, the options that
# make that so.
fit_to_ulimit() {
  largest_heap='' small_reserves=''
  if [ -n "$address_limit" ]; then
    # The defaults are 1 GiB for classes, 240 MiB for code, and in glibc 64 MiB for each thread.
    small_reserves="-XX:CompressedClassSpaceSize=${class_space}m -XX:ReservedCodeCacheSize=${code_space}m"
    export MALLOC_ARENA_MAX=2
    leave_room -v "$address_limit" "$mapped_besides"
  fi
  if [ -n "$data_limit" ]; then
    leave_room -d "$data_limit" "$written_besides"
  fi
}

leave_room() {
  room=$(($2 - $3))
  [ "$room" -ge 100 ] ||
    fail "ulimit $1 allows $2 MB, and Java needs $(($3 + 100)) MB or more. Ask for more memory."
  # A stack takes 1 MiB, and a run may have 256 workers. A tight limit gets room for fewer.
  stacks=$((room < 600 ? room / 2 : 300))
  # A collector's tables take up to a twentieth of the heap's size.
  room=$(((room - stacks) * 94 / 100))
  if [ "$room" -lt "${largest_heap:-$2}" ]; then
    largest_heap=$room
  fi
}

# Maven is a JVM too, and would not start under ulimit either. Call this in a subshell.
fit_maven_to_ulimit() {
  class_space=128 code_space=128 mapped_besides=900 written_besides=300
  find_limits
  fit_to_ulimit
  if [ -n "$largest_heap" ]; then
    export MAVEN_OPTS="-Xmx${largest_heap}m $small_reserves ${MAVEN_OPTS:-}"
  fi
}
