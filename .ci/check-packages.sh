#!/usr/bin/env bash
# Packs Sheen, then uses the packages as a user would: the tool, and the README's library example.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

dotnet pack "$root" -c Release -o "$work/feed"
version=$(dotnet msbuild "$root/src/Sheen.Core" -getProperty:Version)

# This machine's own package is compiled ahead of time, so it holds the runtime too, once for each kind of processor.
native="Sheen.Cli.$(dotnet msbuild "$root/src/Sheen.Core" -getProperty:NETCoreSdkPortableRuntimeIdentifier).$version.nupkg"
if find "$work/feed" -name 'Sheen.Cli.*-*.nupkg' \( -size +12M ! -name "$native" -o -size +25M \) | grep .; then
  echo "These platform packages are over 12 MB, or 25 MB if compiled ahead of time."
  exit 1
fi

# A cache of its own, so that an older package of the same version cannot stand in.
cd "$work"
cache=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
export NUGET_PACKAGES=$work/cache
cp -r "$root/samples" .

dotnet tool install Sheen.Cli --version "$version" --tool-path tool --source feed
notices=$(find tool -path '*/licenses/PACKAGES.txt' | head -1)
grep -q '^SQLitePCLRaw.* Apache-2.0 | Copyright' "$notices"
grep -q 'GNU LESSER GENERAL PUBLIC LICENSE' "$(dirname "$notices")/LGPL-2.1.txt"
ffmpeg -v error -i samples/pluck.flac samples/pluck.mp3
tool/sheen analyze samples --format csv | tee rows.csv
[ "$(grep -c ',ok,' rows.csv)" -eq "$(find samples -type f | wc -l)" ]
tool/sheen index samples --db sounds.db
tool/sheen search snare --sort brightness --limit 1 --paths --db sounds.db | grep 'snare-dark.wav$'

mkdir example
awk '/^```csharp/ { inside = 1; next } inside && /^```/ { exit } inside' "$root/README.md" >example/Program.cs
cat >example/Example.csproj <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
    <NuGetAudit>false</NuGetAudit>
    <RestoreSources>$work/feed;$cache</RestoreSources>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="Sheen.Audio" Version="$version" />
  </ItemGroup>
</Project>
PROJECT
dotnet run --project example | tee example.txt
brightness=$(awk -F, '$1 == "samples/snare.wav" { printf "%.1f", $6 }' rows.csv)
grep -F "$brightness" example.txt >/dev/null
