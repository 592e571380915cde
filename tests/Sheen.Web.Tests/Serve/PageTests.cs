using PuppeteerSharp;
using Sheen.Audio;

namespace Sheen.Tests;

public sealed class PageTests(Chromium chromium, ServedLibrary served) : IClassFixture<ServedLibrary>
{
    [Fact]
    public async Task A_search_narrows_the_list_and_lives_in_the_address()
    {
        await using Tab tab = await chromium.Browse(served.Address);
        await tab.Press("/");
        await tab.Page.Keyboard.TypeAsync("snare");
        await tab.UntilListed("snare-dark.wav", "snare.wav");
        await tab.Page.ClickAsync("#headings .brightness");
        await tab.Until("location.search === '?q=snare&sort=brightness&desc=true'");

        await tab.Page.ReloadAsync();

        await tab.UntilListed("snare.wav", "snare-dark.wav");
        await tab.UntilText("#count", "2 of 11 sounds");
        await tab.Page.TypeAsync("#words", "zzz");
        await tab.UntilText("#list-state", "No sounds match");
        Assert.Empty(tab.Problems);
        Assert.All(tab.Requests, address => Assert.StartsWith(served.Address, address));
    }

    [Fact]
    public async Task Sliders_and_folders_filter()
    {
        await using Tab tab = await chromium.Browse(served.Address + "?view=list");
        await tab.Until("document.querySelector('#filter-duration_s .histogram i').style.height");
        await tab.Page.FocusAsync("#filter-duration_s input");
        await tab.Press([.. Enumerable.Repeat("PageUp", 8), "ArrowRight", "ArrowRight"]);
        await tab.UntilText("#count", "1 of 11");
        await tab.UntilListed("long.wav");
        await tab.UntilText("#chips", "Length ≥");

        await tab.Page.ClickAsync("#chips [aria-label^=Remove]");
        await tab.Page.ClickAsync("#folders [title=drums]");

        await tab.UntilListed("hat.wav", "kick.wav", "snare-dark.wav", "snare.wav");
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task A_click_and_the_arrow_keys_play()
    {
        await using Tab tab = await chromium.Browse(served.Address + "?view=list");

        await tab.ClickRow(served, "pad.flac");
        await tab.UntilHeard(Measure(served["pad.flac"]).DurationSeconds);
        await tab.Until("document.querySelector('#spectrum .line') && document.querySelector('#curve .line')");
        await tab.Press("ArrowDown");
        await tab.UntilHeard(Measure(served["pluck.flac"]).DurationSeconds);
        await tab.Press("ArrowUp", "ArrowUp");
        await tab.Until("window.streaming?.currentTime > 0 && Math.abs(streaming.duration - 40) < 0.001");
        await tab.Page.ClickAsync("#waveform");
        await tab.Until("streaming.currentTime > 20.1 && streaming.currentTime < 30");
        await tab.Press("Space");
        await tab.Until("streaming.paused");

        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task A_point_on_the_map_plays()
    {
        string id = served.IdOf("drums/hat.wav");
        await using Tab tab = await chromium.Browse($"{served.Address}?view=map&sound={id}");
        await tab.Until("!document.getElementById('map-selected').hidden && document.getElementById('points').width > 300");
        BoundingBox ring = await (await tab.Page.QuerySelectorAsync("#map-selected")).BoundingBoxAsync();

        await tab.Page.Mouse.ClickAsync(ring.X + (ring.Width / 2), ring.Y + (ring.Height / 2));

        await tab.UntilHeard(Measure(served["drums/hat.wav"]).DurationSeconds);
        await tab.Press("ArrowLeft");
        await tab.Until($"sounded.length === 2 && location.search.includes('sound=') && !location.search.includes('{id}')");
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task Darker_and_brighter_relatives_are_found_and_back_returns()
    {
        await using Tab tab = await chromium.Browse(served.Address + "?q=drums");
        await tab.ClickRow(served, "drums/snare.wav");

        await tab.Page.ClickAsync("#find [value=darker]");
        await tab.UntilListed("snare-dark.wav");
        await tab.UntilText("#chips", "Like snare.wav, but darker");
        await tab.Press("b");
        await tab.UntilListed("hat.wav");
        await tab.Press("s");
        await tab.UntilText("#count", "9 nearest");
        await tab.Page.EvaluateExpressionAsync("history.go(-3)");

        await tab.UntilText("#count", "4 of 11");
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task A_dropped_file_finds_its_like_and_one_that_is_no_audio_gets_a_message()
    {
        await using Tab tab = await chromium.Browse(served.Address);

        await tab.Drop(ServedLibrary.Markup, File.ReadAllBytes(ServedLibrary.Sample("pluck.flac")));
        await tab.UntilListed("pluck.flac");
        await tab.UntilText("#chips", $"Like {ServedLibrary.Markup}");
        Assert.Empty(tab.Problems);

        await tab.Drop("notes.txt", "only words"u8.ToArray());
        await tab.UntilText("#toast", "notes.txt: ");
    }

    [Fact]
    public async Task The_slider_reshapes_at_equal_loudness_and_the_download_has_the_new_brightness()
    {
        string original = served.Outside("square.wav");

        // Any filter makes a full-scale square wave clip, so the result is turned down and the page must level the two.
        using (var writer = AudioWriter.Create(original, new AudioFormat(44_100, 1), SampleEncoding.Int24))
        {
            writer.Write([.. Signals.Sine(200, 0.5).Select(sample => MathF.CopySign(0.99f, sample))]);
            writer.Commit();
        }

        await using Tab tab = await chromium.Browse(served.Address);
        await tab.Drop("square.wav", File.ReadAllBytes(original));
        await tab.UntilHeard(0.5);
        Analysis before = Measure(original);

        await tab.Press([.. Enumerable.Repeat("[", 10)]);
        await tab.Until(
            "document.querySelector('#reshape[aria-busy=false] #download[href]') && document.querySelector('#spectrum .other')");
        await tab.Page.EvaluateExpressionAsync("sounded.length = 0");
        await tab.Press("a");
        await tab.Until("sounded.length === 1");
        await tab.Press("a");
        await tab.Until("sounded.length === 2");

        Analysis after = Measure(await tab.Download("#download", served.Outside("downloads/square (darker 20).wav")));
        double[] gains = await tab.Page.EvaluateExpressionAsync<double[]>("sounded.map(sound => 20 * Math.log10(sound.gain))");
        Assert.Equal(before.Brightness!.Value - 20, after.Brightness!.Value, 0.5);
        Assert.True(after.LoudnessLufs < before.LoudnessLufs - 1, "this sound should have had to be turned down");
        Assert.Equal(before.LoudnessLufs!.Value + gains[0], after.LoudnessLufs!.Value + gains[1], 0.05);
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task The_exciter_is_for_pitched_sounds()
    {
        await using Tab tab = await chromium.Browse(served.Address + "?view=list");
        await tab.ClickRow(served, "drums/snare.wav");
        await tab.Until("document.querySelector('#effects [value=excite]').disabled");

        await tab.ClickRow(served, "pluck.flac");
        await tab.Page.ClickAsync("#effects [value=excite]");

        await tab.UntilText("#amount-text", "→");
        await tab.UntilText("#sides [aria-pressed=true]", "Result");
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task A_name_with_markup_stays_text()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows allows no such name");
        await using Tab tab = await chromium.Browse(served.Address + "?q=img");

        await tab.ClickRow(served, ServedLibrary.Markup);
        await tab.Press("s");

        await tab.UntilText("#sound-name", ServedLibrary.Markup);
        await tab.UntilText("#chips", ServedLibrary.Markup);
        Assert.Empty(await tab.Texts("img[src=x]"));
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task Deleted_broken_and_silent_files_each_say_what_they_are()
    {
        await using Tab tab = await chromium.Browse(served.Address + "?view=list");

        await tab.ClickRow(served, "deleted.wav");
        await tab.UntilText("#sound-error", "moved or deleted");
        await tab.ClickRow(served, "silent.wav");
        await tab.UntilText("#sound-facts", "silent");
        await tab.UntilText("#curve", "no such curve");
        await tab.Page.ClickAsync("#library-notes button");
        await tab.UntilListed("broken.wav");

        // The browser itself logs every reply that is an error.
        Assert.All(tab.Problems, problem => Assert.Contains("410", problem));
    }

    [Fact]
    public async Task A_phone_gets_the_whole_page_without_scrolling_sideways()
    {
        await using Tab tab = await chromium.Browse(served.Address + "?q=drums", width: 360, height: 700);

        await tab.ClickRow(served, "drums/hat.wav");
        await tab.Page.ClickAsync("#expand");
        await tab.Page.ClickAsync("#show-sidebar");

        await tab.UntilText("#figures", "Brightness");
        await tab.UntilText("#filters", "Warmth");
        Assert.Empty(await tab.Page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('button, a, input, .row')].filter(e => e.getBoundingClientRect().right > 360).map(String)"));
        Assert.Empty(tab.Problems);
    }

    private static Analysis Measure(string path) => FileAnalysis.Of(path, Measures.Brightness | Measures.Loudness).Analysis!;
}
