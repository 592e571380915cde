namespace Sheen.Audio;

/// <summary>Counts of what folder walks did not take. A folder counts once, whatever it holds.</summary>
internal sealed record PassedOver
{
    /// <summary>Audio files and folders whose names start with a dot, or that the system hides or keeps for itself.</summary>
    public int Hidden { get; set; }

    public int RecycleBins { get; set; }

    public int NotAudio { get; set; }

    /// <summary>Files that would be read if ffmpeg were on the PATH.</summary>
    public int NeedFfmpeg { get; set; }

    public int Excluded { get; set; }

    /// <summary>Whether something that may be audio is among it.</summary>
    public bool MayBeAudio => Hidden + RecycleBins + NeedFfmpeg + Excluded > 0;

    /// <summary>Such as "2 hidden files or folders, 1 recycle bin". Empty if nothing was passed over.</summary>
    public override string ToString()
    {
        (int Count, string One, string Many)[] kinds =
        [
            (Hidden, "hidden file or folder", "hidden files or folders"), (RecycleBins, "recycle bin", "recycle bins"),
            (Excluded, "excluded file or folder", "excluded files or folders"),
            (NeedFfmpeg, "file that needs ffmpeg", "files that need ffmpeg"),
            (NotAudio, "file that is not audio", "files that are not audio"),
        ];
        return string.Join(
            ", ", kinds.Where(kind => kind.Count > 0).Select(kind => $"{kind.Count:N0} {(kind.Count == 1 ? kind.One : kind.Many)}"));
    }
}
