using System.IO.Compression;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using Sheen.Catalog;

namespace Sheen.Web;

/// <summary>The routes that send audio. Each takes ids, and none takes a path.</summary>
internal sealed class DownloadRoutes(SoundFinder sounds)
{
    public void Map(IEndpointRouteBuilder api)
    {
        api.MapReading("/sounds/{id}/file", SendFile);
        api.MapReading("/sounds/{id}/audio", SendAudio);
        api.MapReading("/archive", SendArchive);
    }

    private static FileStream Open(Sound sound) => new(sound.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>With validators, so that a player that resumes never joins pieces of two versions of a file.</summary>
    private static Task Send(HttpContext context, Sound sound, Stream content, string type, string? name = null)
    {
        var (size, modified) = sound.Stamp;
        var tag = new EntityTagHeaderValue($"\"{size:x}-{modified:x}\"");
        DateTimeOffset time = DateTimeOffset.UnixEpoch.AddTicks(modified * TimeSpan.TicksPerMicrosecond);
        return Results.Stream(content, type, name, time, tag, enableRangeProcessing: true).ExecuteAsync(context);
    }

    private Task SendFile(HttpContext context)
    {
        Sound sound = sounds.OnDisk(context);
        return Send(context, sound, Open(sound), "application/octet-stream", sound.Name);
    }

    private Task SendAudio(HttpContext context)
    {
        Sound sound = sounds.OnDisk(context);
        return Send(context, sound, new PlayableWav(sound), "audio/wav");
    }

    private async Task SendArchive(HttpContext context)
    {
        List<Sound> chosen = new Parameters(context).Sounds(id => sounds.FindOnDisk(id, context.RequestAborted));
        (context.Response.ContentType, context.Response.Headers.ContentDisposition) =
            ("application/zip", "attachment; filename=sounds.zip");
        using var archive = new ZipArchive(context.Response.BodyWriter.AsStream(), ZipArchiveMode.Create);
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (Sound sound in HttpMethods.IsHead(context.Request.Method) ? [] : chosen)
        {
            // A backslash would be a folder on Windows, and every kit has a kick.wav.
            string plain = sound.Name.Replace('\\', '_'), name = plain;
            for (int copy = 2; !names.Add(name); copy++)
            {
                name = $"{Path.GetFileNameWithoutExtension(plain)} ({copy}){Path.GetExtension(plain)}";
            }

            await using FileStream file = Open(sound);
            using Stream entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
            await file.CopyToAsync(entry, context.RequestAborted);
        }
    }
}
