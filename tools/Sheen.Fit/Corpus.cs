using System.Collections.Concurrent;
using System.Globalization;
using Sheen.Audio;

namespace Sheen.Fit;

/// <summary>The folder of reference recordings and ratings.</summary>
internal sealed class Corpus(string root)
{
    /// <summary>The rows of a plain comma-separated table.</summary>
    public Row[] Table(string path)
    {
        string file = Path.Combine(root, path);
        string[][] lines = [.. File.ReadLines(file).Where(line => line.Length > 0).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => new Row(Path.GetDirectoryName(file)!, lines[0].Zip(cells).ToDictionary()))];
    }

    public string[] Sounds(string folder) => [.. Directory.GetFiles(Path.Combine(root, folder), "*.flac").Order(StringComparer.Ordinal)];

    public string[] Folders(string folder) =>
        [.. Directory.GetDirectories(Path.Combine(root, folder)).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    /// <summary>Runs each file through a pass of its own, on all cores.</summary>
    public static Dictionary<string, T> Measure<T>(IEnumerable<string> files, Func<Pass, T> measure)
    {
        var results = new ConcurrentDictionary<string, T>();
        Parallel.ForEach(files.Distinct(), new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, file =>
        {
            using var audio = AudioFile.Open(file);
            using var pass = new Pass(audio);
            results[file] = measure(pass);
        });
        return new(results);
    }

    internal sealed class Row(string folder, Dictionary<string, string> cells)
    {
        public string this[string column] => cells[column];

        public double Number(string column) => double.Parse(cells[column], CultureInfo.InvariantCulture);

        public string File(string column = "file") => Path.Combine(folder, cells[column]);
    }
}
