namespace Sheen.Audio;

/// <summary>The names that a folder walk takes for audio.</summary>
internal static class Extensions
{
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Own = Set(
        ".wav .wave .bwf .rf64 .w64 .aif .aiff .aifc .flac .mp3 .mp2 .mp1 .mpa .ogg .oga .opus .m4a .m4b .m4r .mp4 .m4v .mov .aac .adts "
        + ".caf .wv .ape .wma .au .snd");

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> ThroughFfmpeg = Set(
        ".ac3 .eac3 .ec3 .dts .dtshd .thd .mlp .mka .mkv .webm .weba .avi .ts .m2ts .mts .mpg .mpeg .vob .flv .wmv .asf .mxf .ogv .3gp "
        + ".3g2 .amr .awb .spx .tta .tak .dsf .dff .mpc .shn .sph .voc .ra .rm .oma .xwma .8svx .ircam .sox .adx .loas .latm .qcp");

    public static bool IsAudio(ReadOnlySpan<char> path) =>
        Own.Contains(Path.GetExtension(path)) || (NeedsFfmpeg(path) && FfmpegDecoder.Program is not null);

    public static bool NeedsFfmpeg(ReadOnlySpan<char> path) => ThroughFfmpeg.Contains(Path.GetExtension(path));

    /// <summary>TypeScript shares two extensions with MPEG transport streams, whose packets all start with one byte.</summary>
    public static bool IsTypeScript(ref System.IO.Enumeration.FileSystemEntry entry)
    {
        if (Path.GetExtension(entry.FileName) is not (".ts" or ".mts"))
        {
            return false;
        }

        try
        {
            using ByteReader? input = entry.Length > 0 ? new(AudioFile.OpenStream(entry.ToFullPath()), leaveOpen: false) : null;
            return input is null || !IsTransportStream(input.Peek(200));
        }
        catch (Exception exception) when (FileErrors.IsExpected(exception))
        {
            return false;
        }
    }

    public static bool IsTransportStream(ReadOnlySpan<byte> head) =>
        head.Length > 196 && ((head[0] == 'G' && head[188] == 'G') || (head[4] == 'G' && head[196] == 'G'));

    private static HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Set(string names) =>
        new HashSet<string>(names.Split(' '), StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
}
