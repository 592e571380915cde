using Sheen.Web;

namespace Sheen.Tests;

public sealed class ReportPageTests(Chromium chromium)
{
    [Theory]
    [InlineData(1280)]
    [InlineData(360)]
    public async Task The_report_stands_alone_fits_the_window_and_keeps_names_as_text(int width)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no < in a file's name");
        const string Name = "<img src=x onerror=alert(1)>.wav";
        using var folder = new TempFolder();
        File.Copy(Sample("mix-muddy.flac"), folder[Name]);
        MixProfile[] files = [Profile(Sample("mix-clear.flac")), Profile(folder[Name])];
        File.WriteAllText(folder["report.html"], new MixReport(files, new AnalysisOptions()).ToPage());
        await using Tab tab = await chromium.NewTab(width);

        await tab.Open(folder["report.html"]);

        Assert.Equal(["Amix-clear.flac", "B" + Name], await tab.Texts(".card h3"));
        Assert.Empty(await tab.Texts("img"));
        Assert.Empty(tab.Problems);
        Assert.Single(tab.Requests, address => !address.StartsWith("data:", StringComparison.Ordinal));
        Assert.Equal(8, (await tab.Texts(".chart svg[role=img]")).Length);
        Assert.All(await tab.Texts(".chart .unit.x"), label => Assert.Matches(@"\((Hz|s)\)$", label));
        Assert.True(await tab.Page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
    }

    [Fact]
    public void The_spectrum_of_a_sine_peaks_at_its_level_for_0_lufs()
    {
        using var folder = new TempFolder();
        var spectrum = Profile(folder.WriteWav("sine.wav", Signals.Sine(997, 3, amplitude: 0.1))).Spectrum;

        // K-weighting and the standard's offset cancel at 997 Hz, so at 0 LUFS the sine's power is 0 dB.
        Assert.Equal(0, spectrum.MinBy(point => Math.Abs(point.Hz - 997)).Db!.Value, 0.1);
    }

    private static string Sample(string name) => Path.Combine(Repository.Root, "samples", name);

    private static MixProfile Profile(string path) => MixProfile.Of(path, new(), new(), CancellationToken.None);
}
