# Fits the JIT compilers to the length of the run. Sourced by the launcher, after options.sh.

# Sets compilers to the name of a file of JVM options, or leaves it empty. Its arguments are the
# user's. A wrong guess changes no result, and costs only time.
choose_compilers() {
  compilers=''
  [ "$java_kind" = hotspot ] && [ -z "$steers_jvm" ] && is_plain_search "$@" || return 0
  measure_inputs "$@"
  [ "$input_bytes" -gt 0 ] && [ "$input_bytes" -le 6000000 ] || return 0
  # Bases cost much less than amino acids.
  case " $* " in
    *' -nt '*) tiny_bytes=30000 ;;
    *) tiny_bytes=9000 ;;
  esac
  count_processors
  if [ "$input_bytes" -le "$tiny_bytes" ]; then
    compilers=tiny.options
  elif [ -r "$system/proc/self/status" ] && [ "$processors" -le 4 ]; then
    compilers=short.options
    # What Java 25 learnt from the archive's tiny runs would have it compile the wrong methods first.
    [ "$java_major" -ne 25 ] || java_options="$java_options -XX:+UnlockDiagnosticVMOptions -XX:-AOTReplayTraining"
  fi
}

# Whether the input's size tells how long the run takes. Any option not named here may lengthen it.
is_plain_search() {
  case ${1:-} in
    fasttree) return 0 ;;
    infer | forest) ;;
    *) return 1 ;;
  esac
  for argument; do
    case ${argument%%=*} in
      -o | --output | --report | --metadata | --summary | --quiet | --seed | --threads) ;;
      --binary | --no-support | --outgroup | --midpoint | --error-rate) ;;
      -?*) return 1 ;;
    esac
  done
}

# Sets input_bytes to the size of the files that are named, or else of standard input. It is 0 where
# that is unknown, as for a pipe or a folder.
measure_inputs() {
  input_bytes=0 previous=$1
  shift
  for argument; do
    case $previous in
      -o | -out | -log | -intree* | -constraints | --output | --report | --metadata | --summary) ;;
      --outgroup | --seed | --threads | --error-rate) ;;
      *)
        if [ -f "$argument" ]; then
          add_size "$argument"
        elif [ -e "$argument" ]; then
          input_bytes=0
          return 0
        fi
        ;;
    esac
    previous=$argument
  done
  [ "$input_bytes" -gt 0 ] || [ ! -f /dev/stdin ] || add_size /dev/stdin
}

add_size() {
  # These variables would have GNU ls write sizes in other units.
  set -- "$1" $(unset BLOCK_SIZE LS_BLOCK_SIZE && ls -lnL -- "$1")
  case $1 in
    *.gz | *.bz2 | *.xz | *.zst) input_bytes=$((input_bytes + 10 * ${6:-0})) ;;
    *) input_bytes=$((input_bytes + ${6:-0})) ;;
  esac
}
