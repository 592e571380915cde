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
        WritePage(folder, Sample("mix-clear.flac"), folder[Name]);
        await using Tab tab = await chromium.NewTab(width);

        await tab.Open(folder["report.html"]);

        Assert.Equal(["Amix-clear.flac", "B" + Name], await tab.Texts(".card h3"));
        Assert.Empty(await tab.Texts("img"));
        Assert.Empty(tab.Problems);
        Assert.Single(tab.Requests, address => !address.StartsWith("data:", StringComparison.Ordinal));
        Assert.Equal(9, (await tab.Texts(".chart svg[role=img]")).Length);
        Assert.All(await tab.Texts(".chart .unit.x"), label => Assert.Matches(@"\((Hz|s)\)$", label));
        Assert.True(await tab.Page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
    }

    [Fact]
    public async Task A_finding_plays_its_passage_at_equal_loudness_and_a_switch_stays_in_place()
    {
        using var folder = new TempFolder();
        await using Tab tab = await OpenFadedCopy(folder);
        Assert.Equal("Findings", (await tab.Texts("h2"))[0]);
        Assert.Contains("12 LU quieter, from 0:12 to 0:17", await tab.Texts(".findings button"));

        await tab.Page.EvaluateExpressionAsync("[...document.querySelectorAll('.findings button')].find(b => b.dataset.start > 0).click()");
        await tab.Until("!b.paused && !b.muted && a.muted && b.currentTime > 12.2");
        await tab.Page.Keyboard.PressAsync("a");
        await tab.Until("!a.muted && b.muted");

        // The passage ends at 17 s in the copy, which starts 2 s later.
        await tab.Until("a.paused && b.paused");
        Assert.InRange(await tab.Page.EvaluateExpressionAsync<double>("a.currentTime"), 14.9, 17);
        double louderLu =
            Profile(folder["audio/b #1.wav"]).Analysis.LoudnessLufs!.Value - Profile(folder["a.wav"]).Analysis.LoudnessLufs!.Value;
        Assert.Equal(-louderLu, await tab.Page.EvaluateExpressionAsync<double>("20 * Math.log10(b.volume / a.volume)"), 0.01);
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task A_page_without_its_audio_says_which_file_is_missing()
    {
        using var folder = new TempFolder();
        await using Tab tab = await OpenFadedCopy(folder);
        File.Delete(folder["audio/b #1.wav"]);
        await tab.Page.ClickAsync(".toggle");
        await tab.Until("document.querySelector('[role=status]').textContent.startsWith('Cannot play b #1.wav') && !a.paused");
    }

    [Fact]
    public void The_spectrum_of_a_sine_peaks_at_its_level_for_0_lufs()
    {
        using var folder = new TempFolder();
        var spectrum = Profile(folder.WriteWav("sine.wav", Signals.Sine(997, 3, amplitude: 0.1))).Spectrum;

        // K-weighting and the standard's offset cancel at 997 Hz, so at 0 LUFS the sine's power is 0 dB.
        Assert.Equal(0, spectrum.MinBy(point => Math.Abs(point.Hz - 997)).Db!.Value, 0.1);
    }

    private static void WritePage(TempFolder folder, string first, string second)
    {
        MixProfile reference = Profile(first);
        MixProfile[] files = [reference, Profile(second).ComparedWith(reference, new(), new(), CancellationToken.None)];
        File.WriteAllText(folder["report.html"], new MixReport(files, new AnalysisOptions()).ToPage(folder.Root));
    }

    /// <summary>Noise, and a louder copy that starts later and dips for five seconds. The page's audio elements are a and b.</summary>
    private async Task<Tab> OpenFadedCopy(TempFolder folder)
    {
        float[] noise = Signals.White(20 * 44_100).Scaled(0.1);
        float[] copy = [.. new float[2 * 44_100], .. noise.Select((sample, n) => sample * (n / 44_100 is >= 10 and < 15 ? 0.5f : 2))];
        WritePage(folder, folder.WriteWav("a.wav", noise), folder.WriteWav("audio/b #1.wav", copy));
        Tab tab = await chromium.NewTab();
        await tab.Open(folder["report.html"]);
        await tab.Page.ClickAsync("h1");
        await tab.Page.EvaluateExpressionAsync("var [a, b] = document.querySelectorAll('audio')");
        return tab;
    }

    private static string Sample(string name) => Path.Combine(Repository.Root, "samples", name);

    private static MixProfile Profile(string path) => MixProfile.Of(path, new(), new(), CancellationToken.None);
}
