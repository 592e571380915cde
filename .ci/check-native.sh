#!/usr/bin/env bash
# Compiles the command ahead of time into artifacts/sheen, and runs it on emulated processors that lack the wide vectors.
set -euo pipefail
cd "$(dirname "$0")/.."
dotnet publish src/Sheen.Cli -c Release -p:PublishAot=true -o artifacts/sheen
grep -q '^Microsoft.NETCore.App.Runtime' artifacts/sheen/licenses/PACKAGES.txt
[ "$(uname -m)" = x86_64 ] || exit 0

job=(analyze samples/bell.flac --measures all --format csv)
plain=$(artifacts/sheen/sheen-plain "${job[@]}")
grep -q ',ok,' <<<"$plain"

# Nehalem has no AVX, Sandy Bridge no AVX2, and the third lacks only BMI2. The emulator does not follow the hand-over, so the
# plain build is emulated by itself too.
for processor in Nehalem SandyBridge Haswell,-bmi2; do
  [ "$(qemu-x86_64 -cpu "$processor" artifacts/sheen/sheen "${job[@]}" 2>/dev/null)" = "$plain" ]
done
qemu-x86_64 -cpu Nehalem artifacts/sheen/sheen-plain "${job[@]}" | grep ',ok,'

# Without its neighbour, the wide build needs nothing newer than Haswell, and explains itself on anything older.
alone=$(mktemp -d)
trap 'rm -rf "$alone"' EXIT
cp artifacts/sheen/sheen "$alone"
qemu-x86_64 -cpu Haswell "$alone/sheen" "${job[@]}" 2>/dev/null | grep ',ok,'
refusal=$(qemu-x86_64 -cpu Nehalem "$alone/sheen" "${job[@]}" 2>&1) && exit 1
grep 'has no AVX2' <<<"$refusal"
