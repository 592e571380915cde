namespace Sheen.Audio;

/// <summary>What each format calls the common tags.</summary>
internal static class TagNames
{
    public static readonly (string Name, string Id3, string Id3Old, string Info, string Mp4, string Aiff)[] Common =
    [
        ("TITLE", "TIT2", "TT2", "INAM", "©nam", "NAME"),
        ("ARTIST", "TPE1", "TP1", "IART", "©ART", "AUTH"),
        ("ALBUM", "TALB", "TAL", "IPRD", "©alb", ""),
        ("ALBUMARTIST", "TPE2", "TP2", "", "aART", ""),
        ("COMMENT", "COMM", "COM", "ICMT", "©cmt", "ANNO"),
        ("COMPOSER", "TCOM", "TCM", "IMUS", "©wrt", ""),
        ("CONDUCTOR", "TPE3", "TP3", "", "", ""),
        ("COPYRIGHT", "TCOP", "TCR", "ICOP", "cprt", "(c) "),
        ("DATE", "TDRC", "TYE", "ICRD", "©day", ""),
        ("DATE", "TYER", "", "", "", ""),
        ("GENRE", "TCON", "TCO", "IGNR", "©gen", ""),
        ("GROUPING", "TIT1", "TT1", "", "©grp", ""),
        ("SUBTITLE", "TIT3", "TT3", "", "", ""),
        ("TRACKNUMBER", "TRCK", "TRK", "ITRK", "trkn", ""),
        ("TRACKNUMBER", "", "", "IPRT", "", ""),
        ("DISCNUMBER", "TPOS", "TPA", "", "disk", ""),
        ("BPM", "TBPM", "TBP", "IBPM", "tmpo", ""),
        ("INITIALKEY", "TKEY", "TKE", "", "", ""),
        ("ISRC", "TSRC", "TRC", "", "", ""),
        ("LYRICS", "USLT", "ULT", "", "©lyr", ""),
        ("MOOD", "TMOO", "", "", "", ""),
        ("PUBLISHER", "TPUB", "TPB", "", "", ""),
        ("ENCODEDBY", "TENC", "TEN", "ITCH", "©enc", ""),
        ("ENCODER", "TSSE", "TSS", "ISFT", "©too", ""),
        ("DESCRIPTION", "", "", "", "desc", ""),
        ("KEYWORDS", "", "", "IKEY", "keyw", ""),
        ("SUBJECT", "", "", "ISBJ", "", ""),
        ("ENGINEER", "", "", "IENG", "", ""),
        ("SOURCE", "", "", "ISRC", "", ""),
    ];

    public static bool IsLoudness(string name) =>
        name is "ITUNNORM" || name.Split('_')[0] is "REPLAYGAIN" or "R128" or "MP3GAIN"
            || name.Contains("LOUDNESS", StringComparison.Ordinal);

    /// <summary>Whether it describes how the file was encoded, which an output does anew.</summary>
    public static bool IsOfEncoding(string name) => name is "ENCODER" or "ENCODER_OPTIONS" or "ENCODING PARAMS" or "ITUNSMPB" or "ITUNPGAP"
        or "TLEN" or "TSIZ" or "TFLT" or "WAVEFORMATEXTENSIBLE_CHANNEL_MASK" or "MAJOR_BRAND" or "MINOR_VERSION" or "COMPATIBLE_BRANDS";
}
