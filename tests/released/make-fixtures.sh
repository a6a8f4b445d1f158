#!/usr/bin/env bash
# Writes the fixtures with the program of a release: make-fixtures.sh PROGRAM NEW_FOLDER
set -euo pipefail
PATH=$(dirname "$(realpath "$1")"):$PATH
mkdir "$2"
cd "$2"

mkdir -p formulas/{pigeons,queens,maxsat}
for size in 3 4; do
  satfolio gen pigeonhole --holes $size -o formulas/pigeons/$size.cnf
  satfolio gen queens --size $((size + 1)) -o formulas/queens/$((size + 1)).cnf
done
printf 'p cnf 3 3\n1 2 0\n-1 0\n-2 3 0\n' >sat.cnf
printf 'p inccnf\n1 2 0\na -1 0\n' >query.icnf
printf '(rain -> wet) & rain\n' >rain.expr
printf 'h 1 2 0\n3 -1 0\n4 -2 0\n' >formulas/maxsat/costs.wcnf
printf 'min: +3 x1 +4 x2;\n+1 x1 +1 x2 >= 1;\n' >costs.opb
printf 'p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n' >triangle.col

satfolio bench formulas --engines cdcl,dpll --timeout 10 -q -o bench.jsonl
satfolio sweep --vars 20 --alpha 2:8:6 --samples 2 --engines boehm --timeout 10 -q -o sweep.jsonl
satfolio report bench.jsonl --table scores -o bench-scores.csv -q
satfolio report sweep.jsonl -o sweep-quartiles.csv -q

# Only cdcl refutes the one family, and the walk is much faster on the other, so the trees split.
mkdir -p training/{pigeons,uniform}
for seed in 1 2 3 4 5 6; do
  satfolio gen pigeonhole --holes 4 --seed $seed -o training/pigeons/$seed.cnf
  satfolio gen uniform --vars 1000 --alpha 3.8 --seed $seed -o training/uniform/$seed.cnf
done
satfolio bench training --engines cdcl --timeout 0.5 -q -o training/runs.jsonl \
  --variant 'walk=--engine probsat --set probsat.max-flips=100000'
satfolio train training/runs.jsonl -q -o selector.json
rm -r training

satfolio gen planted --vars 40 --alpha 2.5 -o original.cnf
satfolio simplify original.cnf -o simplified.cnf --map simplified.map --freeze 1-3
satfolio -q --engine cdcl simplified.cnf >simplified.model || (($? == 10))
satfolio simplify original.cnf --map simplified.map --extend simplified.model >original.model ||
  (($? == 10))

satfolio formulas/pigeons/4.cnf -q --proof pigeons.resolution --proof-format resolution || (($? == 20))
# json.tsv: a command, and the JSON that it printed.
while read -r command; do
  printf '%s\t%s\n' "$command" "$(sh -c "$command" || true)"
done >json.tsv <<'END'
satfolio --json --threads 1 sat.cnf
satfolio --json --engine cdcl formulas/pigeons/4.cnf
satfolio --json --engine walksat --set walksat.max-flips=100 formulas/pigeons/3.cnf
satfolio --json --engine dpll formulas/queens/5.cnf
satfolio --json --models all sat.cnf
satfolio --json query.icnf
satfolio --json --valid --engine boehm rain.expr
satfolio --json --engine core-guided formulas/maxsat/costs.wcnf
satfolio --json --engine cutting-planes costs.opb
satfolio --json --engine sat-coloring triangle.col
satfolio features --json formulas/pigeons/4.cnf
satfolio explain --json --engine chaff --steps 25 formulas/pigeons/3.cnf
satfolio explain --json --engine boehm --steps 12 formulas/pigeons/3.cnf
satfolio explain --json --engine walksat --steps 12 formulas/pigeons/3.cnf
satfolio explain --json --engine sp --steps 2 formulas/pigeons/3.cnf
satfolio explain --json --engine auto sat.cnf
END

# commands.tsv: a command, and its exit code. These use the values that the flags took.
{
  for format in rup drat drat-text lrat trace resolution; do
    echo "satfolio formulas/pigeons/3.cnf --proof p.$format --proof-format $format"
    echo "satfolio check formulas/pigeons/3.cnf --proof p.rup --trimmed t --trimmed-format $format"
  done
  for encoding in auto bdd totaliser sorter adder; do
    echo "satfolio encode costs.opb --bound 2 --encoding $encoding -o - | satfolio"
  done
  for format in text html csv markdown latex; do echo "satfolio report bench.jsonl --format $format"; done
  for plot in cactus scatter; do echo "satfolio report bench.jsonl --format svg --plot $plot"; done
  for plot in share quartiles; do echo "satfolio report sweep.jsonl --format svg --plot $plot"; done
  # The same options give the same bytes in every release.
  for recipe in 'uniform --vars 30 --alpha 4' 'planted --vars 30 --alpha 4' 'paderborn --k 3' \
    'paderborn-easy --k 3' 'pigeonhole --holes 5' 'tseitin --vertices 10' 'chessboard --side 4' \
    'parity --vars 20 --equations 20' 'ordering --size 5' 'queens --size 6' 'adder-miter --bits 4' \
    'coloring --vertices 9 --edges 15 --colors 3' 'factoring --product 35' \
    'multiplier-miter --bits 3' 'circuit-miter --gates 50' 'shuffle original.cnf --seed 1'; do
    sum="satfolio gen $recipe | cksum"
    echo "$sum | grep -x '$(sh -c "$sum")'"
  done
  cat <<'END'
satfolio --format dimacs sat.cnf
satfolio --format icnf query.icnf
satfolio --format expr rain.expr
satfolio --format col triangle.col
satfolio --format opb costs.opb
satfolio --format wcnf formulas/maxsat/costs.wcnf
satfolio --colors 2 triangle.col
satfolio --minisat sat.cnf result
satfolio --models 2 --project 1-2 sat.cnf
satfolio --engine walksat --set walksat.max-flips=9 formulas/pigeons/3.cnf
satfolio check original.cnf --model original.model
satfolio mus formulas/pigeons/3.cnf
satfolio cube formulas/pigeons/4.cnf --depth 2 -o - | satfolio
satfolio explain sat.cnf --decide 2 --html page.html
END
} | while read -r command; do
  code=0
  sh -c "$command" >/dev/null </dev/null || code=$?
  printf '%s\t%s\n' "$command" $code
done >commands.tsv
rm p.* t result page.html
