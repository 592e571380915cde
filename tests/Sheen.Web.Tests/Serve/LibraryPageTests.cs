using System.IO.Compression;
using System.Text.Json;
using Sheen.Audio;

namespace Sheen.Tests;

/// <summary>Keeping a library from the page: kinds, tags, several sounds at once, levels and words.</summary>
public sealed class LibraryPageTests(Chromium chromium, ServedLibrary served) : IClassFixture<ServedLibrary>
{
    [Fact]
    public async Task Kinds_filter_the_list_and_colour_the_map()
    {
        await using Tab tab = await chromium.Browse(served.Address);

        await tab.Page.ClickAsync("#kinds [value=kick]");

        await tab.UntilListed("kick.wav");
        await tab.UntilText("#chips", "Kick");
        await tab.UntilText("#rows .kind", "Kick");
        await tab.Until(OnTheMap("kick", present: true));
        await tab.Until(OnTheMap("hihat", present: false));
        await tab.Page.ClickAsync("#kinds [value=hihat]");
        await tab.Until(OnTheMap("hihat", present: true));
        Assert.Empty(tab.Problems);

        static string OnTheMap(string kind, bool present) => $$"""
            (() => {
              const canvas = document.getElementById("points"), dot = document.querySelector("#kinds [value={{kind}}] .dot");
              const wanted = getComputedStyle(dot).backgroundColor.match(/\d+/g).map(c => 0.88 * c + 0.12 * 255); // on white
              const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
              const found = data.some((_, i) => i % 4 === 0 && data[i + 3] > 200 && wanted.every((c, k) => Math.abs(data[i + k] - c) < 8));
              return found === {{(present ? "true" : "false")}};
            })()
            """;
    }

    [Fact]
    public async Task Favourites_and_tags_are_set_from_the_keyboard_and_stay_text()
    {
        const string Tag = "<img src=x> \"=1+1'";
        await using Tab tab = await chromium.Browse(served.Address + "?view=list");
        await tab.ClickRow(served, "pluck.flac");

        await tab.Press("f", "t");
        await tab.Page.Keyboard.TypeAsync(Tag);
        await tab.Press("Enter");

        await tab.UntilText("#sound-tags span", Tag);
        await tab.Page.ReloadAsync();
        await tab.UntilText("#tags", Tag);
        await tab.UntilText("#rows em", Tag);
        await tab.Page.ClickAsync("#tags [value=favourite]");
        await tab.UntilText("#count", "1 of 11");
        await tab.UntilListed("pluck.flac");
        await tab.Press("f");
        await tab.UntilText("#list-state", "No sounds match");
        Assert.Empty(await tab.Texts("img[src=x]"));
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task Several_sounds_are_tagged_dragged_and_downloaded_together()
    {
        string[] names = ["hat.wav", "kick.wav", "snare.wav"];
        await using Tab tab = await chromium.Browse(served.Address + "?view=list&q=drums");
        await tab.ClickRow(served, "drums/hat.wav");

        await tab.Holding("Shift", () => tab.Press("ArrowDown"));
        await tab.Holding("Control", () => tab.ClickRow(served, "drums/snare.wav"));

        await tab.UntilText("#batch-count", "3 selected");
        Assert.Equal(names, (await Drag(tab, "drums/kick.wav", "text/plain")).Split('\n').Select(Path.GetFileName));
        using ZipArchive archive = ZipFile.OpenRead(await tab.Download("#batch-download", served.Outside("downloads/sounds.zip")));
        Assert.Equal(names, archive.Entries.Select(entry => entry.Name));
        await tab.Press("t");
        await tab.Page.Keyboard.TypeAsync("kit\n");
        await tab.UntilText("#tags [value=kit] small", "3");
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task One_sound_is_dragged_out_or_downloaded_as_it_is()
    {
        byte[] original = File.ReadAllBytes(served["pad.flac"]);
        await using Tab tab = await chromium.Browse(served.Address + "?view=list");
        await tab.ClickRow(served, "pad.flac");

        string[] dragged = (await Drag(tab, "pad.flac", "DownloadURL")).Split(':', 3);

        Assert.Equal("pad.flac", dragged[1]);
        Assert.Equal(original, await served.Client.GetByteArrayAsync(dragged[2], TestContext.Current.CancellationToken));
        Assert.Equal(original, File.ReadAllBytes(await tab.Download("#save", served.Outside("downloads/pad.flac"))));
    }

    [Fact]
    public async Task Matched_sounds_play_equally_loud_and_the_volume_turns_them_down()
    {
        await using Tab tab = await chromium.Browse(served.Address + "?view=list");
        Assert.True(Math.Abs(await Hear("pad.flac") - await Hear("bass.flac")) > 1, "the two should differ to begin with");

        await tab.Press("m");
        double matched = await Hear("pad.flac");

        Assert.Equal(matched, await Hear("bass.flac"), 0.05);
        await tab.Page.FocusAsync("#volume");
        await tab.Press([.. Enumerable.Repeat("ArrowLeft", 25)]);
        await tab.Page.ReloadAsync();
        Assert.Equal(matched - 12.04, await Hear("pad.flac"), 0.05);

        async Task<double> Hear(string name)
        {
            Analysis sound = FileAnalysis.Of(served[name], Measures.Loudness).Analysis!;
            await tab.ClickRow(served, name);
            await tab.UntilHeard(sound.DurationSeconds);
            return sound.LoudnessLufs!.Value + await tab.Page.EvaluateExpressionAsync<double>("20 * Math.log10(sounded.at(-1).gain)");
        }
    }

    [Fact]
    public async Task Shaping_by_a_word_plays_its_result_at_once()
    {
        await using Tab tab = await chromium.Browse(served.Address + "?view=list");
        await tab.ClickRow(served, "pluck.flac");
        await tab.Until("sounded.length === 1");

        await tab.Page.SelectAsync("#scale", "warmth");
        await tab.Press("[", "[", "[", "[");

        await tab.UntilText("#sides [aria-pressed=true]", "Result");
        await tab.Until("sounded.length > 1 && document.querySelector('#reshape[aria-busy=false]')");
        string file = await tab.Download("#download", served.Outside("downloads/pluck (warmth -8).wav"));
        Assert.Equal(Warmth(served["pluck.flac"]) - 8, Warmth(file), 1.0);
        Assert.Empty(tab.Problems);

        static double Warmth(string path) => FileAnalysis.Of(path, Measures.Words).Analysis!.Warmth!.Value;
    }

    [Fact]
    public async Task Like_this_but_deeper_finds_only_sounds_that_are_a_step_deeper()
    {
        await using Tab tab = await chromium.Browse(served.Address + "?view=list");
        await tab.ClickRow(served, "drums/snare.wav");
        await tab.Page.SelectAsync("#step", "10");

        await tab.Page.ClickAsync("#scale-depth .more");

        await tab.UntilText("#chips", "Like snare.wav, but deeper");
        await tab.UntilText("#count", "nearest");
        await tab.UntilText("#aside", "Depth");
        string[] paths =
            await tab.Page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('#rows .name')].map(e => e.title)");
        Assert.NotEmpty(paths);
        Assert.All(paths.Where(File.Exists), path => Assert.True(Depth(path) >= Depth(served["drums/snare.wav"]) + 9.99, path));
        Assert.Empty(tab.Problems);

        static double Depth(string path) => FileAnalysis.Of(path, Measures.Words).Analysis!.Depth!.Value;
    }

    [Theory]
    [InlineData(1440)]
    [InlineData(360)]
    public async Task No_chip_is_cut_off(int width)
    {
        await using Tab tab = await chromium.Browse(
            $"{served.Address}?like={served.IdOf("drums/snare-dark.wav")}&more=warmth&brightness=-20..90&duration_s=..30&depth=1..99"
            + "&loudness_lufs=-60..&kind=kick,snare,tone,bass",
            width);
        await tab.UntilText("#chips", "Clear all");

        Assert.Equal(6, (await tab.Texts("#chips .chip")).Length);
        Assert.Empty(await tab.Page.EvaluateExpressionAsync<string[]>(
            """
            [...document.querySelectorAll("#chips .chip > *")].filter(part => {
              const box = part.getBoundingClientRect();
              return part.scrollWidth > part.clientWidth + 1
                || !part.contains(document.elementFromPoint(box.right - 3, box.top + box.height / 2));
            }).map(part => part.outerHTML)
            """));
    }

    private Task<string> Drag(Tab tab, string name, string type) => tab.Page.EvaluateExpressionAsync<string>(
        $$"""
        (dataTransfer => {
          document.getElementById("row-{{served.IdOf(name)}}").dispatchEvent(new DragEvent("dragstart", { dataTransfer }));
          return dataTransfer.getData({{JsonSerializer.Serialize(type)}});
        })(new DataTransfer())
        """);
}
