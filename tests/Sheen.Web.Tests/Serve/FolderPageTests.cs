using Sheen.Catalog;
using Sheen.Web;

namespace Sheen.Tests;

/// <summary>Adding and removing folders from the page.</summary>
public sealed class FolderPageTests(Chromium chromium) : IAsyncLifetime
{
    private readonly TempFolder folder = new();
    private Catalogue catalogue = null!;
    private BrowserServer server = null!;

    public async ValueTask InitializeAsync()
    {
        catalogue = Catalogue.OpenOrCreate(folder["sounds.db"]);
        server = await BrowserServer.Start(catalogue, port: 0);
        Tones.Write(folder["old/Kits/low.wav"], hz: 100);
        Tones.Write(folder["new/Kits/high.wav"], hz: 3000);
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        catalogue.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Two_folders_of_one_name_are_added_told_apart_and_one_is_removed()
    {
        await using Tab tab = await chromium.Browse(server.Address.AbsoluteUri);

        await Add(tab, folder["old/Kits"]);
        await tab.UntilListed("low.wav");
        await Add(tab, folder["new/Kits"]);

        await tab.UntilListed("high.wav", "low.wav");
        await tab.UntilText("#folders", Path.Combine("new", "Kits"));
        await tab.UntilText("#rows small", Path.Combine("old", "Kits"));
        await tab.Page.EvaluateExpressionAsync("document.querySelector('#folders [aria-label^=\"Remove new\"]').click()");
        await tab.Page.ClickAsync("#folder-go");
        await tab.UntilListed("low.wav");
        await tab.UntilText("#count", "1 sound");
        Assert.True(File.Exists(folder["new/Kits/high.wav"]));
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task A_folder_that_does_not_exist_is_explained_in_the_dialog()
    {
        await using Tab tab = await chromium.Browse(server.Address.AbsoluteUri);

        await Add(tab, folder["nothing"]);

        await tab.UntilText("#folder-error", "no folder");
        Assert.Empty(catalogue.IndexedPaths);
    }

    [Fact]
    public async Task A_dropped_folder_is_offered_for_adding()
    {
        await using Tab tab = await chromium.Browse(server.Address.AbsoluteUri);
        await tab.UntilText("#list-state", "No sounds yet");

        foreach (string type in new[] { "dragEnter", "dragOver", "drop" })
        {
            var data = new { items = Array.Empty<object>(), files = new[] { folder["old/Kits"] }, dragOperationsMask = 1 };
            await tab.Page.Client.SendAsync("Input.dispatchDragEvent", new { type, x = 600, y = 400, data });
        }

        await tab.UntilText("#folder-text", "“Kits”");
        await tab.Page.Keyboard.TypeAsync(folder["old/Kits"] + "\n");
        await tab.UntilListed("low.wav");
        Assert.Empty(tab.Problems);
    }

    private static async Task Add(Tab tab, string path)
    {
        await tab.Page.ClickAsync("#add-folder");
        await tab.Page.Keyboard.TypeAsync(path + "\n");
    }
}
