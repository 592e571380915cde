using System.Text;
using Sheen.Audio;
using Sheen.Catalog;
using Sheen.Plugin;
using Sheen.Study;

namespace Sheen.Fuzz;

/// <summary>Hands bytes to the parser that a seed's name calls for. Anything thrown but a worded refusal is a fault.</summary>
/// <param name="folder">For the parsers that want a file.</param>
internal sealed class Parsers(string folder)
{
    private const long MostFrames = 2_000_000;

    private readonly float[] block = new float[1 << 14];

    /// <returns>False if the bytes were refused.</returns>
    public bool Read(string name, byte[] bytes, Random random)
    {
        try
        {
            return Path.GetExtension(name) switch
            {
                ".csv" or ".xlsx" => ReadTable(Saved(name, bytes), random),
                ".parts" => ReadTable(Saved("book.xlsx", Tables.Pack(bytes)), random),
                ".yaml" => ResponseSheet.Read(Saved("mushra.csv", Encoding.UTF8.GetBytes(Tables.Mushra)), null, Saved(name, bytes))
                    .Responses.Count > 0,
                ".json" => double.IsFinite(SavedModel.Load(Saved(name, bytes)).Slope),
                ".state" => SavedState.Read(bytes, new()) is null,
                ".txt" => ReadWords(bytes),
                _ => ReadAudio(name, bytes, random),
            };
        }
        catch (Exception exception) when (exception is AudioException or FileFailureException or OutputException)
        {
            return false;
        }
    }

    private static bool ReadTable(string path, Random random)
    {
        if (random.Next(2) == 0)
        {
            return ResponseSheet.Read(path).Responses.Count > 0;
        }

        var table = InputTable.Read(path, "file", "rating");
        int column = table.Column("rating");
        return table.Rows.Sum(row => table.Number(row, column)) is not double.NaN;
    }

    private static bool ReadWords(byte[] bytes)
    {
        foreach (string line in Encoding.UTF8.GetString(bytes).Split('\n'))
        {
            _ = (Folding.Of(line), MusicalNames.TempoIn(line, seconds: 4), MusicalNames.KeyIn(line, true), FileText.ParseKey(line));
            Array.ForEach(Parameter.All, parameter => ParameterText.TryRead(parameter, Encoding.UTF8.GetBytes(line), out _));
        }

        return true;
    }

    private bool ReadAudio(string name, byte[] bytes, Random random)
    {
        using (var input = new ByteReader(new MemoryStream(bytes), leaveOpen: false))
        {
            Metadata metadata = MetadataReader.Read(input);
            HashSet<string> dropped = [];
            _ = (FileText.Of(metadata), RiffMetadata.ForWav(metadata, 48_000, dropped), AiffMetadata.ForAiff(metadata, dropped));
            XiphMetadata.ForFlac(metadata, new(48_000, 2), dropped);
        }

        using var audio = AudioFile.Open(random.Next(20) == 0 ? new OneWayStream(bytes) : new MemoryStream(bytes));
        long total = 0;
        while (total < MostFrames && audio.Read(block) is > 0 and int frames)
        {
            total += frames;
        }

        // Loop points from a damaged file also steer the repair of seams. Long or wide sounds rightly take more memory there.
        if (random.Next(100) == 0 && total < 20_000 && audio.Format is { Channels: <= 3, SampleRate: <= 48_000 })
        {
            string output = Path.Combine(folder, "out" + random.GetItems([".wav", ".aiff", ".flac"], 1)[0]);
            AudioEffects.Shape(Saved(name, bytes), output, ShapeTarget.By(3), new() { Overwrite = true });
            File.Delete(output);
        }

        return true;
    }

    private string Saved(string name, byte[] bytes)
    {
        string path = Path.Combine(folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private sealed class OneWayStream(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;
    }
}
