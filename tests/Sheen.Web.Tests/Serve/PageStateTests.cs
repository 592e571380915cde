using Sheen.Catalog;
using Sheen.Web;

namespace Sheen.Tests;

/// <summary>The page over catalogues that are empty, growing, huge or gone.</summary>
public sealed class PageStateTests(Chromium chromium) : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_empty_page_shows_progress_fills_by_itself_and_notices_when_the_server_stops()
    {
        using var catalogue = Catalogue.OpenOrCreate(folder["sounds.db"]);
        using var proceed = new ManualResetEventSlim();
        BrowserServer server = await BrowserServer.Start(catalogue, port: 0);
        await using Tab tab = await chromium.Browse(server.Address.AbsoluteUri);
        await using (server)
        {
            await tab.UntilText("#list-state", "No sounds yet");

            server.Indexing.Start(
                [Tones.Write(folder["tone.wav"])], new IndexOptions { OnProgress = _ => proceed.Wait(TimeSpan.FromMinutes(1)) });
            await tab.UntilText("#indexing", "Indexing 0 of 1");
            proceed.Set();
            await tab.UntilListed("tone.wav");
            await tab.Until("document.getElementById('indexing').hidden && document.getElementById('list-state').hidden");
            Assert.Empty(tab.Problems);
        }

        await tab.UntilText("#list-state", "No connection");
    }

    [Fact]
    public async Task A_hundred_thousand_sounds_need_only_a_screenful_of_rows()
    {
        using var catalogue = Catalogue.OpenOrCreate(folder["sounds.db"]);
        string root = folder.Root;
        catalogue.Write(writer => writer.Put([.. Enumerable.Range(0, 100_000).Select(Invent)]));
        await using BrowserServer server = await BrowserServer.Start(catalogue, port: 0);
        await using Tab tab = await chromium.Browse(server.Address.AbsoluteUri);
        await tab.UntilText("#count", "100,000 sounds");

        await tab.Page.EvaluateExpressionAsync("document.getElementById('list').scrollTop = 1e9");

        await tab.UntilText("#rows .row:last-child", "099999.wav");
        Assert.InRange((await tab.Texts("#rows .row")).Length, 5, 40);
        Assert.Empty(tab.Problems);

        Sound Invent(int number) => new(Path.Combine(root, $"{number:000000}.wav"))
        {
            Analysis = new Analysis(new AudioFormat(44_100, 1), 1000 + number, isSilent: false) { [BrightnessMeasure.Score] = number % 80 },
        };
    }
}
