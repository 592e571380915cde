using System.Runtime.InteropServices;
using Sheen.Plugin;

// Lays out the three bundles around the native library. The Bundles target runs it.
if (args is not [string libraryFolder, string bundleFolder])
{
    Console.Error.WriteLine("To build the plug-in, run: dotnet build src/Sheen.Plugin -t:Bundles");
    return 2;
}

string extension = OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";
string clap = Path.Combine(bundleFolder, "Sheen.clap"), lv2 = Path.Combine(bundleFolder, "sheen.lv2");
string vst3 = Path.Combine(bundleFolder, "Sheen.vst3"), presets = Path.Combine(bundleFolder, "vst3-presets");

Place(Path.Combine(lv2, "sheen" + extension));
File.WriteAllText(Path.Combine(lv2, "manifest.ttl"), Lv2Turtle.Manifest("sheen" + extension));
File.WriteAllText(Path.Combine(lv2, Lv2Turtle.DescriptionFile), Lv2Turtle.Description());
File.WriteAllText(Path.Combine(lv2, Lv2Turtle.PresetsFile), Lv2Turtle.Presets());

if (OperatingSystem.IsMacOS())
{
    PlaceMacBundle(clap, Identity.ClapId);
    PlaceMacBundle(vst3, Identity.ClapId + ".vst3");
}
else
{
    bool arm = RuntimeInformation.ProcessArchitecture == Architecture.Arm64;
    Place(clap);
    Place(OperatingSystem.IsWindows()
        ? Path.Combine(vst3, "Contents", arm ? "arm64-win" : "x86_64-win", "Sheen.vst3")
        : Path.Combine(vst3, "Contents", arm ? "aarch64-linux" : "x86_64-linux", "Sheen.so"));
}

string presetFolder = Directory.CreateDirectory(Path.Combine(presets, Identity.Vendor, Identity.Name)).FullName;
foreach (Preset preset in Preset.All)
{
    File.WriteAllBytes(Path.Combine(presetFolder, preset.Name + ".vstpreset"), Vst3Preset.Of(preset));
}

Console.WriteLine(string.Join(Environment.NewLine, vst3, presets, clap, lv2));
return 0;

// By renaming, since writing over a library that a host has loaded would crash that host.
void Place(string path)
{
    Directory.CreateDirectory(Path.GetDirectoryName(path)!);
    File.Copy(Path.Combine(libraryFolder, "Sheen.Plugin" + extension), path + ".part", overwrite: true);
    File.Move(path + ".part", path, overwrite: true);
}

void PlaceMacBundle(string bundle, string identifier)
{
    Place(Path.Combine(bundle, "Contents", "MacOS", "Sheen"));
    File.WriteAllText(Path.Combine(bundle, "Contents", "Info.plist"), $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <plist version="1.0"><dict>
          <key>CFBundleExecutable</key><string>Sheen</string>
          <key>CFBundleIdentifier</key><string>{identifier}</string>
          <key>CFBundlePackageType</key><string>BNDL</string>
          <key>CFBundleVersion</key><string>{Identity.Version}</string>
        </dict></plist>
        """);
}
