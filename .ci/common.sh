# What the CI scripts share. They run as root, with no input, on Debian 12.
# shellcheck shell=bash disable=SC2034
set -Eeuo pipefail
checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
trap 'echo "FAILED at ${BASH_SOURCE[0]##*/}:$LINENO: $BASH_COMMAND" >&2' ERR

apt_get() {
  DEBIAN_FRONTEND=noninteractive timeout 1200 apt-get -qq -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3 "$@" </dev/null
}

# Installs Debian packages, if any of them is missing. Options for apt-get may come among them.
need() {
  local word
  for word; do
    if [[ $word != -* && $(dpkg-query -W -f='${db:Status-Status}' "$word" 2>&1) != installed* ]]; then
      apt_get update
      apt_get install -y "$@" >/dev/null
      return
    fi
  done
}

step() {
  echo "== $* (${SECONDS} s)"
}

# Makes $scratch. At the end it is removed, and the script's background jobs are stopped.
use_scratch() {
  scratch=$(mktemp -d)
  trap clean_up EXIT
}

clean_up() {
  local status=$? log
  trap - ERR
  set +e
  if [ $status != 0 ]; then
    for log in "$scratch"/*.log; do
      [ ! -s "$log" ] || { echo "-- ${log##*/}" && tail -n 30 "$log"; } >&2
    done
  fi
  ! declare -F stop_more >/dev/null || stop_more
  jobs -p | xargs -r kill 2>/dev/null
  wait
  cd / && rm -rf "$scratch"
  exit $status
}

# Repeats a command until it succeeds. Usage: wait_until SECONDS COMMAND...
wait_until() {
  local deadline=$((SECONDS + $1))
  until "${@:2}" >/dev/null 2>&1; do
    if [ $SECONDS -ge $deadline ]; then
      echo "Still not true after $1 s: ${*:2}" >&2
      return 1
    fi
    sleep 0.2
  done
}

# Runs a command and shows its output, which must match. Usage: expect EXIT_CODE PATTERN COMMAND...
expect() {
  local status=0 output=$scratch/output.txt
  "${@:3}" </dev/null >"$output" 2>&1 || status=$?
  head -n 12 "$output"
  if [ $status != "$1" ] || { [ "$2" ] && ! LC_ALL=C.UTF-8 grep -aqE -- "$2" "$output"; }; then
    tail -n +13 "$output"
    echo "Wanted exit code $1 and \"$2\", but got exit code $status from: ${*:3}" >&2
    return 1
  fi
}

# A null-modem cable between $scratch/NAME-a and $scratch/NAME-b.
cable() {
  socat "pty,raw,echo=0,link=$scratch/$1-a" "pty,raw,echo=0,link=$scratch/$1-b" </dev/null >/dev/null 2>&1 &
  wait_until 30 test -e "$scratch/$1-b"
}

# Starts an X server of a laptop's size, and sets DISPLAY.
start_display() {
  Xvfb -displayfd 3 -screen 0 1366x768x24 -nolisten tcp -noreset 3>"$scratch/display" </dev/null >/dev/null 2>&1 &
  wait_until 60 test -s "$scratch/display"
  DISPLAY=:$(<"$scratch/display")
  export DISPLAY
}

# Imports an EDS file, builds "my line.dnet", prints and exports it, all in the current folder.
# The arguments are the command that starts Dropline.
design_a_line() {
  expect 0 '^Dropline [0-9.]+' "$@" --version
  cat >"valve island.eds" <<'EDS'
[Device] VendCode = 9999; ProdType = 7; ProdCode = 1; MajRev = 1; MinRev = 1;
  ProdName = "Test valves"; Catalog = "TV-1";
[IO_Info] Default = 1; PollInfo = 1, 1, 1;
  Input1 = 4, 0, 1, "In", 6, "20 04 24 01 30 03", ""; Output1 = 2, 0, 1, "Out", 6, "20 04 24 02 30 03", "";
EDS
  expect 0 ^added "$@" eds import "valve island.eds"
  expect 0 '' "$@" new "my line.dnet" --cpu CPU363 --master DNM200
  expect 0 '阀岛 Łódź' "$@" add "my line.dnet" --device TV-1 --name "阀岛 Łódź"
  grep -q '"阀岛 Łódź"' "my line.dnet"
  "$@" check "my line.dnet" --json </dev/null >check.json
  /usr/bin/python3 -c 'import json, sys; assert json.load(sys.stdin)[0]["modules"][0]["inputBytes"] == 4' <check.json
  expect 0 '' "$@" report "my line.dnet" -o "my line.pdf"
  pdftotext "my line.pdf" report.txt
  grep -q '阀岛' report.txt
  # Workbooks need parts of Java that a trimmed runtime could lack.
  expect 0 '' "$@" export "my line.dnet" --kind scan-list -o "scan list.xlsx"
  expect 0 '' "$@" new copy.dnet --cpu CPU363 --master DNM200
  expect 0 '' "$@" import copy.dnet "scan list.xlsx"
  grep -q '"阀岛 Łódź"' copy.dnet
}
