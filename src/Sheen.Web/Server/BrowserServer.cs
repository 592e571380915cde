using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Sheen.Catalog;

namespace Sheen.Web;

/// <summary>The sample browser's page and API, on this machine's loopback address only.</summary>
internal sealed class BrowserServer : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly Scratch scratch = new();

    private BrowserServer(Catalogue catalogue, int port)
    {
        // The empty builder reads no settings from the environment, so nothing there can open another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = SoundRoutes.MaxUploadBytes;

            // A paused player stops reading in the middle of a response.
            kestrel.Limits.MinResponseDataRate = null;
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CallerLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        app = builder.Build();
        Indexing = new BackgroundIndex(catalogue);

        var sounds = new SoundFinder(catalogue, scratch);
        app.Use(RequestGuard.Run);
        app.Use(ApiErrors.Run);
        app.UseRouting();
        var api = app.MapGroup("/api/v1");
        new CatalogueRoutes(catalogue, sounds, Indexing).Map(api);
        new SoundRoutes(sounds, scratch).Map(api);
        new DownloadRoutes(sounds).Map(api);
        new LibraryRoutes(catalogue, sounds, Indexing).Map(api);
        PageFiles.Map(app);
    }

    public Uri Address => new(app.Urls.Single());

    public BackgroundIndex Indexing { get; }

    /// <param name="catalogue">It stays the caller's to dispose.</param>
    /// <param name="port">0 picks a free one.</param>
    /// <exception cref="IOException">The port cannot be used.</exception>
    public static async Task<BrowserServer> Start(Catalogue catalogue, int port)
    {
        var server = new BrowserServer(catalogue, port);
        try
        {
            await server.app.StartAsync();
            return server;
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            await server.DisposeAsync();
            string cause = exception.InnerException is AddressInUseException
                ? "is in use, perhaps by another 'sheen serve'"
                : "may not be used";
            throw new IOException($"port {port} {cause}; choose another with --port N, or any free one with --port 0", exception);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Indexing.DisposeAsync();
        await app.StopAsync();
        await app.DisposeAsync();
        scratch.Dispose();
    }

    /// <summary>Leaves Ctrl-C to the command, which the host would otherwise take over.</summary>
    private sealed class CallerLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
