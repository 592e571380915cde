using System.Net.Http.Json;
using System.Text.Json;
using Sheen.Catalog;
using Sheen.Web;

namespace Sheen.Tests;

/// <summary>A server on a free port, over a copy of the project's samples and a few awkward files.</summary>
public sealed class ServedLibrary : IAsyncLifetime
{
    public const string Markup = "<img src=x onerror=alert(1)>.wav";

    private readonly TempFolder folder = new();

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public string Address => Server.Address.AbsoluteUri;

    internal BrowserServer Server { get; private set; } = null!;

    internal Catalogue Catalogue { get; private set; } = null!;

    public string this[string name] => folder[Path.Combine("library", name)];

    public static string Sample(string name) => Path.Combine(Repository.Root, "samples", name);

    public string Outside(string name) => folder[name];

    public string IdOf(string name) => SoundId.Of(Folders.Canonical(this[name])).ToString();

    /// <summary>A route with each {name} replaced by that sound's id.</summary>
    public string WithIds(string route) => string.Concat(route.Split('{', '}').Select((part, i) => i % 2 == 1 ? IdOf(part) : part));

    public Task<JsonElement> Get(string route) => Client.GetFromJsonAsync<JsonElement>(route, TestContext.Current.CancellationToken);

    public async ValueTask InitializeAsync()
    {
        foreach (string name in new[] { "kick.wav", "snare.wav", "snare-dark.wav", "hat.wav" })
        {
            File.Copy(Sample(name), this[Path.Combine("drums", name)]);
        }

        Array.ForEach(["bass.flac", "pad.flac", "pluck.flac"], name => File.Copy(Sample(name), this[name]));
        Tones.Write(this["long.wav"], hz: 200, seconds: 40);
        Tones.Write(this["deleted.wav"]);
        Tones.Write(this["silent.wav"], amplitude: 0);
        Tones.Write(this[OperatingSystem.IsWindows() ? "markup.wav" : Markup], hz: 3000);
        await File.WriteAllTextAsync(this["broken.wav"], "this is not audio");

        Catalogue = Catalogue.OpenOrCreate(folder["sounds.db"]);
        Server = await BrowserServer.Start(Catalogue, port: 0);
        Client.BaseAddress = new Uri(Server.Address, "api/v1/");
        Server.Indexing.Start([this[""]], new IndexOptions());
        await Server.Indexing.Completion;
        File.Delete(this["deleted.wav"]);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Server.DisposeAsync();
        Catalogue.Dispose();
        folder.Dispose();
    }
}
