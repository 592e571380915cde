using System.Diagnostics;
using System.Text;
using Sheen.Audio;
using Sheen.Plugin;
using Sheen.Study;

namespace Sheen.Fuzz;

/// <summary>Short files from Sheen's own writers with every kind of metadata, and what ffmpeg and wavpack make of those.</summary>
internal static class Seeds
{
    private static readonly string[] Conversions =
    [
        "ms.wav -c:a adpcm_ms", "ima.wav -c:a adpcm_ima_wav", "mp3.wav -c:a libmp3lame", "rf64.wav -rf64 always -write_bext 1", "a.w64",
        "ima.aifc -c:a adpcm_ima_qt", "a.caf", "alac.caf -c:a alac", "a.au -c:a pcm_s32be", "v3.mp3 -id3v2_version 3 -write_id3v1 1",
        "a.mp2", "a.aac -write_apetag 1", "a.m4a", "low.m4a -ac 1 -ar 22050", "alac.m4a -c:a alac -movflags faststart",
        "pcm.mov -ac 6 -c:a pcm_s24le", "a.ogg", "a.opus", "flac.oga -c:a flac", "a.wv", "a.wma",
    ];

    public static List<(string Name, byte[] Bytes)> Make()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("sheen-seeds-");
        string At(string name) => Path.Combine(folder.FullName, name);
        foreach (string extension in (string[])["wav", "aiff", "flac"])
        {
            Write(At($"own.{extension}"), new AudioFormat(48_000, 2), SampleEncoding.Int16);
            Write(At($"tracks.{extension}"), new AudioFormat(8000, 3, AudioFormat.NoSpeakers), SampleEncoding.Float32);
        }

        foreach (string[] words in Conversions.Select(conversion => conversion.Split(' ')))
        {
            Run("ffmpeg", ["-v", "fatal", "-i", At("own.flac"), "-vn", .. words[1..], "-bitexact", At(words[0])]);
        }

        Run("wavpack", ["-q", At("own.wav"), "-o", At("wrapped.wv")]);
        Run("wavpack", ["-q", At("tracks.wav"), "-o", At("tracks.wv")]);
        File.WriteAllBytes(At("tagged.mp2"), [.. Id3Tag.Write(Everything(), Family.None)!, .. File.ReadAllBytes(At("a.mp2"))]);
        Tables.Write(At);
        File.WriteAllText(At("model.json"), new SavedModel(Metric.Published, 1.5, 20).ToJson(48, new(0.8, 0.7, 9), new(0.7, 0.6, 11)));
        File.WriteAllText(At("words.txt"), "Trống_120bpm_F#m.wav\nkey Bb minor 87.5 BPM\n8A\nA♭\n-3,5 dB\nwarm\n");
        byte[] state = new byte[SavedState.MaxBytes];
        File.WriteAllBytes(At("plugin.state"), state[..SavedState.Write(new(), state)]);
        List<(string, byte[])> seeds =
            [.. folder.GetFiles().OrderBy(file => file.Name, StringComparer.Ordinal).Select(file =>
                (file.Name, File.ReadAllBytes(file.FullName)))];
        folder.Delete(recursive: true);
        return seeds;
    }

    private static Metadata Everything()
    {
        var metadata = new Metadata { RootNote = 45.25, Zone = [0, 1, 100, 1, 127] };
        Array.ForEach(["TITLE", "COMMENT", "BPM", "INITIALKEY", "TRACKNUMBER", "OTHER"], name => metadata.AddTag(name, "12"));
        metadata.AddTag("ARTIST", "Trống");
        metadata.Loops.AddRange(new Loop(100, 500), new Loop(600, 900, LoopKind.Alternating));
        metadata.Markers.Add(new Marker(77, "hit"));
        metadata.Pictures.Add(new Picture(3, "image/x-none", "cover", [0xFF, 0, 0xFF, 0xD8]));
        const string Xml = "<BWFXML><NOTE>a &amp; b</NOTE><LOUDNESS><X/></LOUDNESS><TRACK_LIST><NAME>Boom</NAME></TRACK_LIST>"
            + "<ATTR_LIST><NAME>Tempo</NAME><VALUE>90</VALUE></ATTR_LIST></BWFXML>";
        metadata.Chunks.AddRange(
            new Chunk(Family.Riff, "bext", [.. "Take"u8, .. new byte[342], 2, .. new byte[255]]),
            new Chunk(Family.Riff, "iXML", Encoding.UTF8.GetBytes(Xml)),
            new Chunk(Family.Riff, "acid", [2, .. new byte[19], .. BitConverter.GetBytes(120f)]),
            new Chunk(Family.Aiff, "basc", [0, 0, 0, 1, 0, 0, 0, 4, 0, 48, 0, 1]),
            new Chunk(Family.Aiff, "COMT", [0, 1, 0, 0, 0, 0, 0, 0, 0, 2, .. "hi"u8]),
            new Chunk(Family.Id3, "GEOB", [1, 2, 3]),
            new Chunk(Family.Id3, "TXXX", [1, 0xFF, 0xFE, 65, 0, 0, 0, 0xFE, 0xFF, 0, 66]));
        return metadata;
    }

    private static void Write(string path, AudioFormat format, SampleEncoding encoding)
    {
        using var writer = AudioWriter.Create(path, format, encoding, metadata: Everything());
        writer.Write([.. Enumerable.Range(0, format.Channels * format.SampleRate / 16).Select(n => 0.4f * MathF.Sin(n * n * 1e-5f))]);
        writer.Commit();
    }

    private static void Run(string program, string[] arguments)
    {
        using Process process = Process.Start(program, arguments);
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed.");
        }
    }
}
