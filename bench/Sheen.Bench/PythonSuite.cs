using System.Diagnostics;
using System.Globalization;

namespace Sheen.Bench;

/// <summary>The package as pip installs it. The variable PYTHON may name an interpreter that has numpy, pip and hatchling.</summary>
internal sealed class PythonSuite : ISuite
{
    private const int Copies = 300;

    private const string FirstResult = """
        import sys, time, numpy
        start = time.perf_counter()
        import sheen
        sheen.analyze(sys.argv[1])
        print(1000 * (time.perf_counter() - start))
        """;

    private const string OneSecond = """
        import statistics, timeit, numpy, sheen
        noise = numpy.random.default_rng(1).uniform(-1, 1, 48_000)
        print(1000 * statistics.median(timeit.repeat(lambda: sheen.analyze(noise, 48_000, measures="brightness"), number=1, repeat=2000)))
        """;

    private static readonly string Python = Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";

    public string Name => "python";

    public string Description => "the Python package: its start, a short array, and a corpus beside the command";

    public void Run(Workbench bench)
    {
        string site = Path.Combine(bench.Folder, "python"), samples = Path.Combine(Workbench.Root, "samples");
        Timing.Execute(
            Python, "-m", "pip", "install", "--no-build-isolation", "--no-deps", "--upgrade", "--target", site,
            Path.Combine(Workbench.Root, "python"));
        Environment.SetEnvironmentVariable("PYTHONPATH", site);

        double first = Enumerable.Range(0, 9).Select(_ => Ask(FirstResult, Path.Combine(samples, "snare.wav"))).Order().ElementAt(4);
        bench.Target("import and first result within 100 ms beyond numpy's import", $"{first:0} ms", first <= 100);
        double call = Ask(OneSecond);
        bench.Target("brightness of a one-second array within 0.5 ms", $"{call:0.00} ms", call <= 0.5);

        string corpus = Directory.CreateDirectory(Path.Combine(bench.Folder, "python-corpus")).FullName;
        foreach (string file in Directory.GetFiles(samples))
        {
            for (int copy = 0; copy < Copies; copy++)
            {
                File.Copy(file, Path.Combine(corpus, $"{copy}-{Path.GetFileName(file)}"), overwrite: true);
            }
        }

        Timing command = Timing.Of(bench.Sheen, "analyze", corpus, "--format", "csv");
        Timing package = Timing.Of(Python, "-c", "import sheen, sys; sheen.analyze_many(sys.argv[1])", corpus);
        Workbench.Figure($"sheen analyze, {Directory.GetFiles(corpus).Length} files", command);
        Workbench.Figure("analyze_many, the whole process", package);
        double rate = 100 * command.CpuSeconds / package.CpuSeconds;
        bench.Target("analyze_many at 80 % of the command's rate or more", $"{rate:0} %", rate >= 80);
        Directory.Delete(corpus, recursive: true);
    }

    private static double Ask(string code, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(Python, ["-c", code, .. arguments]) { RedirectStandardOutput = true })!;
        return double.TryParse(process.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture, out double answer)
            ? answer
            : throw new BenchException("the package gave no figure");
    }
}
