using System.Diagnostics;
using System.Globalization;

namespace Sheen.Tests;

/// <summary>What the runtime does to a host. The tests' own process has a runtime already, so the host is a program in C.</summary>
public class GuestTests
{
    [Fact]
    public void It_leaves_the_signals_alone_reserves_little_and_does_not_collect_while_instances_come_and_go()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux() && File.Exists("/usr/include/lv2/core/lv2.h"), "lv2-dev is not installed");
        using var folder = new TempFolder();
        string library = Path.Combine(Bundles.Lv2, "sheen.so");
        Tool.Run("gcc", Path.Combine(Bundles.Sources, "guest.c"), "-o", folder["guest"], "-ldl", "-pthread").Succeeded();

        Dictionary<string, int> seen = Tool.Run(new ProcessStartInfo(folder["guest"], [library])).Succeeded().Output.Trim().Split('\n')
            .Select(line => line.Split(' ')).ToDictionary(words => words[0], words => int.Parse(words[1], CultureInfo.InvariantCulture));

        Assert.Equal((0, 0), (seen["signals"], seen["collections"]));
        Assert.InRange(seen["addresses"], 1, 2600);
        Assert.InRange(seen["instances"], 250, 5000);
    }
}
