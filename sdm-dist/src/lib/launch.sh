# shellcheck shell=sh disable=SC2154,SC2030,SC2031
# How SDM's JVM starts, for a clone's ./sdm and an archive's bin/sdm. Both set two variables and then read this file:
#   root    the folder that holds examples/ and plugins/
#   launch  the folder of this file
# The first argument of archive_classes, exec_sdm and exec_with_spark is the folder of sdm.jar and its libraries.

fail() {
  printf 'sdm: %s\n' "$1" >&2
  exit "${2:-1}"
}

exec_java() {
  # The solver allocates little, so the simplest collector is best. The JVM refuses two choices.
  tuning=-XX:+UseSerialGC
  case "${SDM_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in *-XX:+Use*GC*) tuning='' ;; esac
  # Huge pages save most page faults. Where Linux gives them only on request, ask.
  pages=/sys/kernel/mm/transparent_hugepage/enabled
  if [ -r $pages ] && read -r pages <$pages; then
    case $pages in *'[madvise]'*) tuning="$tuning -XX:+UseTransparentHugePages" ;; esac
  fi
  # In the C locale the JVM can neither open nor print a name that is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  set -f
  # shellcheck disable=SC2086 # The options are meant to be split.
  exec "$java" "@$launch/jvm.options" $tuning ${SDM_JAVA_OPTS:-} "$@"
}

# Works in folder $2 and saves in file $3 the classes that common commands load, so that later runs start sooner.
# Unlike an archive made at exit, one made from a list holds picocli's old bytecode and the JDK's method handles.
archive_classes() (
  jar=$1/sdm.jar
  cd "$2" || exit
  # Later runs share the archive, so this run's options stay out of it.
  unset SDM_JAVA_OPTS
  # Enough rows for threads and polishing to take part, and labels that a feature predicts, so that screening does.
  awk 'BEGIN { for (i = 0; i < 20000; i++) {
    first = 1 + int(8 * rand())
    printf "%d %d:1", (first + 4 * rand() < 6.5 ? 1 : -1), first
    for (k = 1; k < 8; k++) printf " %d:1", 8 * k + 1 + int(8 * rand())
    print ""
  } }' >points.libsvm
  list_classes 1 svm points.libsvm --max-passes 100 --out model.json
  list_classes 2 fit "$root/examples/seeds.csv" --target variety --loss logistic --l1 0.01 --json
  list_classes 3 project "$root/examples/shares.csv" --constraints "$root/examples/shares-rules.txt"
  # A sparse program with columns to substitute, so that presolve and the sparse factor take part.
  awk 'BEGIN { print "NAME\nROWS\n N cost"
    for (i = 0; i < 200; i++) print " E r" i
    print "COLUMNS"
    for (k = 0; k < 600; k++) {
      print " x" k " cost " 1 + rand() " r" k % 200 " 1"
      if (k >= 200) print " x" k " r" (k + 1 + int(20 * rand())) % 200 " " rand()
    }
    print " fixed cost 1 r0 1\nRHS"
    for (i = 0; i < 200; i++) print " b r" i " " 1 + rand()
    print "BOUNDS\n FX b fixed 0\nENDATA"
  }' >program.mps
  list_classes 4 solve program.mps --json
  list_classes 5 solve "$root/examples/workshop.mps" --json
  # Wide data, and a maximum over many rows, so that cones, working sets and lifting take part.
  dense_table 80 1500 >wide.csv
  list_classes 6 sqrt-lasso wide.csv --lambda 3 --json
  list_classes 7 fit wide.csv --l1 0.1 --fused 0.1 --json
  dense_table 4000 30 >tall.csv
  printf '%s\n' 'variables: 31' \
    'terms: [{function: linf-norm, data: tall.csv, intercept: true, offset: target}]' >minimax.yaml
  list_classes 8 solve minimax.yaml --json
  list_classes 9 fit tall.csv --loss quantile --json
  awk 'BEGIN { for (i = 0; i < 20000; i++) print sin(i / 500) + rand() }' >series.txt
  list_classes 10 trend series.txt --order 1 --lambda 100 --json
  awk '{ sub(/ id: [0-9]+$/, "") } !seen[$0]++' ./*.classes >all.list
  (exec_java -Xshare:dump -XX:SharedClassListFile=all.list -XX:SharedArchiveFile=classes.jsa -cp "$jar") &&
    mv -f classes.jsa "$3"
)

# Prints $1 rows of $2 features, and a target that follows the first three.
dense_table() {
  awk -v rows="$1" -v columns="$2" 'BEGIN {
    for (k = 1; k <= columns; k++) printf "x%d,", k
    print "y"
    for (i = 0; i < rows; i++) {
      y = rand()
      for (k = 1; k <= columns; k++) { x = 4 * rand() - 2; y += k <= 3 ? x : 0; printf "%.3f,", x }
      print y
    }
  }'
}

list_classes() (
  list=$1.classes
  shift
  exec_java -XX:DumpLoadedClassList="$list" -jar "$jar" "$@"
)

# Takes the class archive, which may be missing or empty, and then the command.
exec_sdm() {
  jar=$1/sdm.jar
  classes=$2
  shift 2
  set -- -Dsdm.plugins="$root/plugins" -jar "$jar" "$@"
  # Memory that is used again is far faster than fresh pages, so short-lived arrays get a small room. A heap that the
  # user has sized is left to the JVM to divide.
  case "${SDM_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *-Xm[nx]* | *Size=* | *RAM* | *-XX:+Use*GC*) ;;
    *) set -- -Xmn32m -XX:MaxTenuringThreshold=1 "$@" ;;
  esac
  [ ! -s "$classes" ] || set -- -XX:SharedArchiveFile="$classes" "$@"
  exec_java "$@"
}

asks_for_spark() {
  for word in "$@"; do
    case $word in --spark | --spark=*) return 0 ;; esac
  done
  return 1
}

check_spark_home() {
  [ -z "${SPARK_HOME:-}" ] || [ -d "$SPARK_HOME/jars" ] || fail "SPARK_HOME is $SPARK_HOME, which has no folder jars" 2
}

# Takes sdm-spark's jar, Spark's class path and then the command. Spark's libraries come first, as under spark-submit.
exec_with_spark() {
  ours=$2
  for jar in "$1"/*.jar; do
    ours=$ours:$jar
  done
  theirs=$3
  shift 3
  exec_java "@$launch/spark.options" -Dsdm.plugins="$root/plugins" -Dsdm.spark.jars="$ours" -cp "$theirs:$ours" \
    org.sdm.apps.cli.Main "$@"
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") && [ -x "$java" ] ||
  fail "no java in ${JAVA_HOME:-PATH}; SDM needs Java 17 or later"
