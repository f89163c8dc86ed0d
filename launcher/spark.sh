# Runs Coppice with Apache Spark. Sourced by the launcher, after options.sh, and only for --spark.

# Spark makes gigabytes of garbage as it copies each task's bytes. Left to itself, the collector
# would spread that over ever more fresh pages, and the driver would wait for the system to map them.
collector=-XX:+UseParallelGC young=-XX:NewRatio=31
# It also has ten times the classes, and buffers of its own. limits.sh explains these.
class_space=128 code_space=128 mapped_besides=1200 written_besides=600

# Only spark-submit knows how to bring the jar to these clusters, unless the user has seen to that.
# Its arguments are the user's.
refuse_unserved_master() {
  case ${COPPICE_JAVA_OPTS:-} in
    *-Dspark.jars=* | *-Dspark.yarn.dist.jars=*) return ;;
  esac
  option=''
  for argument; do
    [ "$option" != --spark ] || argument=--spark=$argument
    case $argument in
      --spark=yarn | --spark=k8s://* | --spark=mesos://*)
        [ "$root" != "$here" ] || jar=$root/coppice-spark/target/coppice-spark-all.jar
        fail "The launcher cannot send Coppice to ${argument#*=}. Leave out --spark, and run:
  spark-submit --master ${argument#*=} $jar $1 ..." 2
        ;;
    esac
    option=$argument
  done
}

# An installed Spark may not run on the newest Java, so take the one that Spark itself would.
# A release's own runtime lacks much that Spark needs.
prefer_java_of_spark() {
  if [ -n "$is_own_java" ]; then
    own_java=''
    find_java "This release's own Java is too small for Spark, which needs a whole one, 17 or newer."
  fi
  if [ -n "${SPARK_HOME:-}" ] && [ -z "${COPPICE_JAVA:-}" ]; then
    java='' java_major=0 java_rank=0
    consider_home "${JAVA_HOME:-}" || consider_program java
    [ "$java_major" -ge 17 ] || find_java
  fi
}

# Sets spark_jars to a folder of Spark's jars: the user's own, or a copy that Maven fetches once.
find_spark() {
  if [ -n "${SPARK_HOME:-}" ]; then
    spark_jars=$SPARK_HOME/jars
    [ -d "$spark_jars" ] || fail "SPARK_HOME is '$SPARK_HOME', which has no folder jars." 2
    return
  fi
  version=$(sed -n 's|.*<spark.version>\(.*\)</spark.version>.*|\1|p' "$lib/spark-pom.xml")
  spark_jars=$cache/spark-$version/jars
  [ -d "$spark_jars" ] || (fetch_spark) || exit
}

# It is fetched aside, so that a fetch that breaks off leaves nothing that looks whole.
fetch_spark() {
  command -v mvn >/dev/null ||
    fail "--spark needs Apache Spark. Install Maven, which then fetches it, or set SPARK_HOME." 2
  echo "Fetching Apache Spark $version, about 230 MB. This happens on first use." >&2
  draft=$spark_jars.$$
  trap 'rm -rf -- "$draft"' EXIT
  mkdir -p -- "$draft" || fail "Cannot write $draft. Set SPARK_HOME or XDG_CACHE_HOME."
  draft=$(cd -- "$draft" && pwd)
  if [ -n "$java_home" ]; then
    export JAVA_HOME="$java_home"
  fi
  fit_maven_to_ulimit
  if ! mvn -B -f "$lib/spark-pom.xml" "-Dspark.folder=$draft" </dev/null >"$draft/log" 2>&1; then
    tail -n 20 "$draft/log" >&2
    fail "Maven could not fetch Spark. Try again, or set SPARK_HOME."
  fi
  [ -d "$spark_jars" ] || mv -- "$draft/jars" "$spark_jars"
}

# Replaces this process. Its arguments are the user's.
run_on_spark() {
  cache=${built:-${XDG_CACHE_HOME:-${HOME:-.}/.cache}/coppice}
  find_spark
  case " $* " in
    *" --spark"[\ =]local*) export SPARK_LOCAL_IP="${SPARK_LOCAL_IP:-127.0.0.1}" ;;
  esac
  # Java 24 began to warn of what Spark does with memory, and Java 17 knows no way to allow it.
  if [ "$java_major" -ge 24 ]; then
    java_options="--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED $java_options"
  fi
  guard_standard_output
  set -- "@$lib/jvm.options" "@$lib/spark.options" $java_options \
    -cp "$jar:$spark_jars/*${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}" org.coppice.spark.Submit "$@"
  # A class-data archive halves Spark's start. From Java 19 on, the JVM makes one as it exits.
  if [ "$java_major" -ge 19 ] && mkdir -p -- "$cache" 2>/dev/null && [ -w "$cache" ]; then
    name_archive "$spark_jars"
    set -- -XX:+AutoCreateSharedArchive "-XX:SharedArchiveFile=$cache/$name" "$@"
  fi
  exec "$java" "$@"
}
