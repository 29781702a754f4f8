#!/usr/bin/env bash
# Reruns the experiments of docs/accuracy.md and docs/performance.md, and draws their figures.
#   src/test/experiments.sh DATA [NAME...]   the experiments; DATA holds data/ and bsds/
#   src/test/experiments.sh --scenes         the benchmark on generated scenes, which needs no data
#   src/test/experiments.sh --jmh [FLAG...]  the benchmarks of the kernels
#   src/test/experiments.sh --pretrain objects|sizes CORPUS STATE ROUNDS   trains a shipped network
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
mvn -B -q -f "$root/pom.xml" test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath >&2
java=("${JAVA:-java}" -Djava.awt.headless=true -cp "$root/target/classes:$root/target/test-classes:$(cat "$root/target/classpath")")
first=${1:?Give the data folder, --scenes, --jmh or --pretrain.}
shift
if [ "$first" = --scenes ]; then set -- scenes; fi
if [ "$first" = --pretrain ]; then exec "${java[@]}" org.adaptiveseg.lab.shapes.Pretraining "$@"; fi
if [ "$first" = --jmh ]; then exec "${java[@]}" org.openjdk.jmh.Main "$@"; fi
exec "${java[@]}" org.adaptiveseg.lab.Experiments "$first" "$root/docs/img" "$@"
