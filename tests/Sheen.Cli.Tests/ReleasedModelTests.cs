using System.Text.Json;

namespace Sheen.Tests;

public sealed class ReleasedModelTests
{
    [Theory]
    [MemberData(nameof(Released.VersionsWith), "model.json", MemberType = typeof(Released))]
    public void A_released_model_still_predicts_by_its_line(string version)
    {
        using var folder = new TempFolder();
        string path = Released.File(version, "model.json");
        JsonElement model = JsonElement.Parse(File.ReadAllText(path));
        string white = folder.WriteWav("white.wav", Signals.White());

        JsonElement row = SheenCommand.Run("analyze", white, "--model", path, "--format", "json").Succeeded().Rows().Single();

        // Its metric is the published one, whose value follows from this signal's brightness of 81.816.
        double expected = model.Number("intercept")!.Value + (model.Number("slope")!.Value * (81.816 + 95.9388) / 44.5552);
        Assert.Equal(expected, row.Number("model")!.Value, 0.001);
    }
}
