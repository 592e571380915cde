using System.CommandLine;
using Sheen.Audio;
using Sheen.Web;

namespace Sheen.Cli;

/// <summary><c>sheen track</c>: curves over time, from files or from live audio.</summary>
internal sealed class TrackCommand
{
    private static readonly (string Word, CurveGroups Meaning)[] Groups =
    [
        ("cobe", CurveGroups.Cobe), ("balance", CurveGroups.Balance), ("brightness", CurveGroups.Brightness),
        ("pitch", CurveGroups.Pitch), ("cobe-pitch", CurveGroups.CobePitch), ("hearing", CurveGroups.Hearing), ("all", CurveGroups.All),
    ];

    private readonly Command command = new("track", "Follow brightness and pitch over time, in files or live.");
    private readonly MeasuresOption measures =
        new("Trackers, separated by commas, or all. [default: cobe,balance]");

    private readonly NumberOption interval = new("--interval", "MS", 0.001, 3_600_000, "The time between rows. [default: 10]");
    private readonly NumberOption response = new(
        "--response", "MS", TrackerOptions.MinResponseMs, TrackerOptions.MaxResponseMs, "How slowly cobe and balance react. [default: 20]");

    private readonly Option<string?> envelope =
        new("--envelope") { Description = "How CoBE follows the level. [default: rms]", HelpName = "rms|peak" };
    private readonly Option<int?> passes =
        new("--passes") { Description = "How many readings cobe-pitch takes. [default: 5]", HelpName = "N" };
    private readonly NumberOption gate = new("--gate", "DBFS", -280, 0, "Give no values while the level is under this. [default: -70]");
    private readonly CalibrationOptions calibration;
    private readonly TrackInput input;
    private readonly OutputOptions output;

    private TrackCommand()
    {
        Array.ForEach<Option>([measures, interval, response, envelope, passes, gate], command.Add);
        calibration = new CalibrationOptions(command);
        input = new TrackInput(command);
        output = new OutputOptions(command, "Write to this file instead of standard output. FILE.html gets the curves.")
        {
            WritesPages = true,
        };
        command.SetAction(Run);
    }

    public static Command Create() => new TrackCommand().command
        .WithSection("Measures", () =>
            from entry in Groups[..^1]
            from line in Curve.Of(entry.Meaning).Select(curve => $"  {curve.Name,-17}{curve.Meaning}").Prepend(entry.Word)
            select line)
        .WithSection("Output", () => ["A terminal shows curves, or meters for live audio. --format, -o or a pipe gives rows."])
        .WithExamples(
            "sheen track melody.wav --measures all",
            "sheen track voice.flac --measures brightness,pitch -o voice.csv",
            "sheen track take1.wav take2.wav -o takes.html",
            "sheen track corpus -o curves.parquet",
            "arecord -q -f S16_LE -r 48000 -B 20000 | sheen track -");

    private int Run(ParseResult parsed)
    {
        CurveGroups groups = measures.Words(parsed)
            .Aggregate(CurveGroups.None, (chosen, word) => chosen | Usage.Choose(measures.Name, word, Groups));
        double intervalMs = interval.Read(parsed) ?? CurveReader.DefaultIntervalMs;
        TrackerOptions options = ReadOptions(parsed);
        bool draws = output.FormatOf(parsed) == RowFormat.Table && parsed.GetResult("--format") is null && output.PathOf(parsed) is null
            && Terminal.IsOutput;

        groups = groups == CurveGroups.None ? CurveGroups.Default : groups;
        TrackRun run = input.Start(parsed, audio =>
            new CurveReader(audio, groups, intervalMs, options) { Cancellation = Interruption.Token, IsStored = audio.CanRewind });
        if (output.IsPage(parsed))
        {
            WritePage(output.PathOf(parsed)!, run);
        }
        else if (draws && !run.IsLive)
        {
            run.Each(
                (name, reader, readRow) =>
                    CurveSketch.Draw(name, CurveOverview.Of(reader, CurveSketch.Points, readRow), run.Files.Count > 1),
                showProgress: false);
        }
        else if (draws && Terminal.CanRedrawMessages)
        {
            run.Each(ShowMeters, showProgress: false);
        }
        else
        {
            WriteRows(parsed, run, Curve.Of(groups), intervalMs / 1000);
        }

        return Interruption.Token.IsCancellationRequested ? ExitCode.Interrupted : run.HasFailed ? ExitCode.Failed : ExitCode.Done;
    }

    private static void ShowMeters(string name, CurveReader reader, Func<bool> readRow)
    {
        using var meters = new LiveMeters(reader);
        while (readRow())
        {
            meters.Update();
        }
    }

    private static void WritePage(string path, TrackRun run)
    {
        if (run.Files.Count > TrackPage.MaxFiles)
        {
            throw new UsageException(
                $"a page takes up to {TrackPage.MaxFiles} files, and these paths hold {run.Files.Count:N0}; name fewer");
        }

        using var page = new Destination(path);
        List<(string, CurveOverview)> overviews = [];
        run.Each(
            (name, reader, readRow) => overviews.Add((name, CurveOverview.Of(reader, TrackPage.PointsFor(run.Files.Count), readRow))),
            showProgress: true);
        if (overviews.Count > 0)
        {
            page.Write(TrackPage.Of(overviews, run.Notes));
            page.Commit();
            Messages.Info($"Wrote {path}");
        }
    }

    private void WriteRows(ParseResult parsed, TrackRun run, Curve[] curves, double intervalSeconds)
    {
        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(intervalSeconds)), 3, 7);
        Field[] paths = input.NamesRows(parsed, run) ? [Field.Path with { Widest = run.Files.Max(file => Terminal.Cells(file.Path)) }] : [];
        Field[] fields =
        [
            .. paths,
            new("time_s", "Time s", Decimals: decimals) { Priority = Field.Essential },
            .. curves.Select(curve => new Field(curve.Name, $"{curve.Label} {curve.Unit}".TrimEnd(), Decimals: curve.Decimals)),
        ];
        fields[paths.Length + 1] = fields[paths.Length + 1] with { Priority = Field.Essential };
        var row = new Cell[fields.Length];

        // Opened with the first sound, so that a lone file which cannot be read leaves no header behind.
        RowWriter? writer = null;
        try
        {
            run.Each(WriteSound, showProgress: output.PathOf(parsed) is not null);
            writer?.Complete();
        }
        catch (Exception exception) when (exception is OperationCanceledException && run.Files.Count > 1
            || (exception is FileFailureException or OperationCanceledException && (run.IsLive || output.PathOf(parsed) is null)))
        {
            // These rows are out already, or took long, or cannot be made again, so they get a proper end.
            writer?.Complete();
            throw;
        }
        finally
        {
            writer?.Dispose();
        }

        void WriteSound(string name, CurveReader reader, Func<bool> readRow)
        {
            writer ??= output.Open(parsed, fields, endless: true);
            (reader.BeforeWaiting, row[0]) = (writer.Flush, name);
            int notes = run.Notes.Count;
            while (readRow())
            {
                row[paths.Length] = Cell.Exact(Math.Round(reader.TimeSeconds, 9));
                for (int n = 0; n < reader.Values.Length; n++)
                {
                    row[paths.Length + 1 + n] = reader.Values[n];
                }

                writer.Write(row);
            }

            writer.Flush();
            if (reader.TimeSeconds == 0 && run.Notes.Count == notes)
            {
                Messages.Info($"{name}: no rows, since the sound is shorter than one interval");
            }
        }
    }

    private TrackerOptions ReadOptions(ParseResult parsed)
    {
        TrackerOptions usual = TrackerOptions.Default;
        return new TrackerOptions
        {
            ResponseTime = response.Read(parsed) is double ms ? TimeSpan.FromMilliseconds(ms) : usual.ResponseTime,
            Calibration = calibration.Read(parsed),
            GateDbfs = gate.Read(parsed) ?? usual.GateDbfs,
            Envelope = Usage.Choose(
                envelope.Name, parsed.GetValue(envelope) ?? "rms", ("rms", CobeEnvelope.Rms), ("peak", CobeEnvelope.Peak)),
            Passes = (parsed.GetValue(passes) ?? usual.Passes) is >= 1 and <= TrackerOptions.MaxPasses and int count
                ? count
                : throw new UsageException($"--passes must be from 1 to {TrackerOptions.MaxPasses}"),
        };
    }
}
