using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Sheen.Audio;
using Sheen.Catalog;
using Sheen.Web;

namespace Sheen.Cli;

/// <summary><c>sheen serve</c>: the catalogue in a browser.</summary>
internal sealed class ServeCommand
{
    private const int DefaultPort = 7436;

    private readonly Argument<string[]> paths = new("PATH") { Description = "Folders or audio files to index while you browse." };
    private readonly CatalogueOption database = new();
    private readonly Option<int?> port = new("--port")
    {
        Description = $"The port, or 0 for any free one. [default: {DefaultPort}]",
        HelpName = "N",
    };
    private readonly Option<bool> noOpen = new("--no-open") { Description = "Only print the address, and open no browser." };
    private readonly Option<bool> noWatch = new("--no-watch") { Description = "Index only PATH, once, and do not follow changes." };
    private readonly JobsOption jobs = new();

    public static Command Create()
    {
        var serve = new ServeCommand();
        var command = new Command("serve", "Browse, hear and reshape your sounds on a local web page.")
        {
            serve.paths, serve.database, serve.port, serve.noOpen, serve.noWatch, serve.jobs,
        };
        command.SetAction(parsed => serve.Run(parsed).GetAwaiter().GetResult());
        return command.WithExamples("sheen serve samples", "sheen serve --db archive.db --no-open");
    }

    private static void OpenBrowser(Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Messages.Info("No browser could be started, so open that address yourself.");
        }
    }

    private async Task<int> Run(ParseResult parsed)
    {
        int number = parsed.GetValue(port) ?? DefaultPort, threads = jobs.Read(parsed);
        if (number is < 0 or > ushort.MaxValue)
        {
            throw new UsageException("--port must be from 0 to 65535");
        }

        string[] given = parsed.GetValue(paths) ?? [];
        if (given.SelectMany(AudioPaths.ExpandWildcards).FirstOrDefault(path => !Path.Exists(path)) is string missing)
        {
            throw new FileFailureException($"{missing}: {FileErrors.Describe(new FileNotFoundException())}");
        }

        using Catalogue catalogue = CatalogueOption.Open(database.Read(parsed), create: true);
        await using BrowserServer server = await BrowserServer.Start(catalogue, number);
        var messages = new IndexMessages();
        server.Indexing.Ended += messages.EndRun;
        server.Indexing.Failed += Messages.Error;
        server.Indexing.Start(
            given, new IndexOptions { MaxThreads = threads, OnProgress = messages.Show }, watch: !parsed.GetValue(noWatch));
        Console.WriteLine(server.Address);
        Messages.Info("Sheen is serving at this address. Press Ctrl-C to stop.");
        if (!parsed.GetValue(noOpen))
        {
            OpenBrowser(server.Address);
        }

        await Task.Delay(Timeout.Infinite, Interruption.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Done;
    }
}
