using Microsoft.AspNetCore.Http;
using Sheen.Catalog;

namespace Sheen.Web;

/// <summary>The only way from a request to a file: an id in the catalogue, or among the uploads and results.</summary>
internal sealed class SoundFinder(Catalogue catalogue, Scratch scratch)
{
    public static ApiException Gone() =>
        new(StatusCodes.Status410Gone, "the file has been moved or deleted since it was indexed, or its drive is unplugged");

    public Sound Find(string id) => (SoundId.Parse(id) is SoundId parsed ? scratch.Find(parsed) ?? catalogue.Find(parsed) : null)
        ?? throw new ApiException(
            StatusCodes.Status404NotFound, "that sound is not in the catalogue; a dropped file is kept only for a while");

    public Sound OnDisk(HttpContext context) => FindOnDisk(Parameters.IdOf(context), context.RequestAborted);

    /// <summary>A readable sound as its file is now, which may not be as it was indexed.</summary>
    public Sound FindOnDisk(string id, CancellationToken cancellation)
    {
        Sound sound = Find(id);
        FileStamp stamp = FileStamp.Of(sound.Path) ?? throw Gone();
        return sound.Error is string error ? throw new AudioException(error)
            : stamp == sound.Stamp ? sound
            : catalogue.Describe(sound.Path, cancellation);
    }
}
