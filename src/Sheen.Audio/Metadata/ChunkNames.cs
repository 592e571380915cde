namespace Sheen.Audio;

/// <summary>What a user loses with a chunk that an output's format has no place for.</summary>
internal static class ChunkNames
{
    /// <summary>Nothing, for a chunk whose content has become loops, markers or tags.</summary>
    public static IEnumerable<string> LostAbroad(Chunk chunk) => (chunk.Family, chunk.Id) switch
    {
        (Family.Riff, "LIST") when chunk.Body.Has(0, "adtl"u8) =>
            chunk.Body.AsSpan().IndexOf("ltxt"u8) >= 0 || chunk.Body.AsSpan().IndexOf("note"u8) >= 0 ? ["the markers' lengths and notes"]
                : [],
        (Family.Riff, "LIST") when RiffMetadata.IsInfo(chunk) => [],
        (Family.Riff, "smpl" or "inst" or "cue ") or (Family.Aiff, "MARK" or "INST" or "NAME" or "AUTH" or "ANNO" or "(c) " or "COMT") =>
            [],
        (Family.Riff, "bext") => ["the time stamp and history in 'bext'"],
        (Family.Riff, "acid") or (Family.Aiff, "basc") => ["the loop's beat count and metre"],
        (Family.Id3, _) => [$"the ID3 tag '{chunk.Id}'"],
        (Family.Flac, _) => [$"FLAC's {chunk.Id}"],
        _ => [$"the chunk '{chunk.Id.Trim()}'"],
    };
}
