using Sheen.Plugin;

namespace Sheen.Tests;

public sealed class ReleasedStateTests
{
    [Theory]
    [InlineData("0.1.0", 0, 0, 0)]
    [InlineData("0.2.0", 4.5, -9, 2.25)]
    public void A_released_state_gives_its_settings_back(string version, double warmth, double harshness, double depth)
    {
        var values = new ParameterValues { [Parameter.Warmth] = 18 };

        Assert.Null(SavedState.Read(File.ReadAllBytes(Released.File(version, "plugin.state")), values));

        Assert.Equal(
            [0.75, -1.5, 0.5, -6, 1, warmth, harshness, depth],
            Parameter.All.Where(parameter => parameter.Role != ParameterRole.Meter).Select(parameter => values[parameter]));
    }
}
