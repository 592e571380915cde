#!/usr/bin/env bash
# Runs the win-x64 build under Wine: the main commands, and what only Windows does differently.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mshtml=' LC_ALL=C.UTF-8
trap 'wineserver -k || true; rm -rf "$work"' EXIT
trap 'echo "Failed at line $LINENO: $BASH_COMMAND" >&2' ERR

# As separate files, since the runtime does not load from a single-file build under Wine 8.
build=$root/artifacts/windows/sheen
rm -rf "$build"
dotnet publish "$root/src/Sheen.Cli" -c Release -r win-x64 --self-contained -v:q -p:PublishSingleFile=false -p:RunAnalyzers=false \
  --artifacts-path "$root/artifacts/windows" -o "$build"
sheen() { timeout 300 wine "$build/sheen.exe" "$@"; }
linux() { "$root/artifacts/bin/Sheen.Cli/debug/sheen" "$@"; }
brightness() { awk -F, 'NR > 1 { printf "%s %.2f\n", $2, $6 }'; }

cd "$work"
unset DOTNET_ROOT_X64 SHEEN_DB
mkdir Kit
cp "$root"/samples/{snare.wav,snare-dark.wav,pluck.flac} Kit
cp Kit/snare.wav 'Kit/Trống 太鼓.wav'
ffmpeg -v error -i Kit/pluck.flac Kit/pluck.mp3
wineboot --init >/dev/null 2>&1

echo "analyze gives Linux's values, also through the decoder library, and takes wildcards"
sheen analyze Kit --format csv >rows.csv
diff <(brightness <rows.csv) <(linux analyze Kit --format csv | brightness)
[ "$(grep -c ',ok,' rows.csv)" -eq 5 ]
grep -qF 'Kit\Trống 太鼓.wav' rows.csv
[ "$(sheen analyze 'Kit\snare*.wav' --format csv | grep -c ',ok,')" -eq 2 ]

echo "index and search, with a folder typed in another letter case"
sheen index Kit --db sounds.db
sheen index KIT --db sounds.db
[ "$(sheen search --paths --db sounds.db | wc -l)" -eq 5 ]
[ "$(sheen search --in kit --paths --db sounds.db | wc -l)" -eq 5 ]
sheen search snare --sort brightness --limit 1 --paths --db sounds.db | grep -F 'Kit\snare-dark.wav'

echo "shape lands on its target, and never replaces its input"
sheen shape 'Kit\snare-dark.wav' bright.flac --brightness 50
linux analyze bright.flac --format csv | awk -F, 'NR == 2 { ok = $6 > 49.5 && $6 < 50.5 } END { exit !ok }'
if sheen shape 'Kit\snare.wav' 'KIT\SNARE.WAV' --by 3 --force 2>refusal.txt; then false; fi
grep -q 'the same as' refusal.txt
cmp Kit/snare.wav "$root/samples/snare.wav"

echo "NUL, names on standard error, and a closed pipe"
sheen analyze Kit -o NUL
[ ! -e NUL ]
if sheen analyze 'Балалайка 太鼓.wav' >/dev/null 2>error.txt; then false; fi
grep -F 'Балалайка 太鼓.wav' error.txt
sheen track - --raw s16 --rate 48000 --format csv < <(cat /dev/urandom) | head -3
